// The rules that runtime/layers.json stands for, as dependency-cruiser takes them.
import { cruise, type ICruiseResult, type IForbiddenRuleType } from 'dependency-cruiser';

export type Layers = Record<string, { knowsPlatform?: boolean }>;

const within = (folders: string[]): string => `^(${folders.join('|')})(/|$)`;

/** Widgets stand on their API, and the processes on the widgets. */
function orderOf(layers: Layers): string[] {
  const runtime = Object.keys(layers).flatMap((layer) => [
    `runtime/${layer}`,
    ...(layer === 'widget-api' ? ['widgets'] : []),
  ]);
  return ['native', ...runtime, 'runtime/index.ts', 'scripts'];
}

function rulesFor(layers: Layers): IForbiddenRuleType[] {
  const order = orderOf(layers);
  const nearSystem = Object.keys(layers).flatMap((layer) =>
    layers[layer]?.knowsPlatform ? `runtime/${layer}` : [],
  );

  return [
    ...order.slice(0, -1).map((layer, at) => ({
      name: `${layer} may import only from the layers before it`,
      from: { path: within([layer]) },
      to: { path: within(order.slice(at + 1)) },
    })),
    {
      name: 'a widget sees only its own folder and the widget API',
      from: { path: '^widgets/([^/]+)/' },
      to: { pathNot: '^widgets/$1/|^runtime/widget-api/(host|view|job)\\.ts$' },
    },
    {
      name: 'a policy layer is given what it needs to know of the platform',
      from: { path: '^runtime/', pathNot: within(nearSystem) },
      to: { path: '^runtime/os/platform\\.ts$' },
    },
    { name: 'no files may import each other in a circle', from: {}, to: { circular: true } },
  ];
}

/** Every breach of the layout, in a sentence. Type imports and lazy ones count too. */
export async function breaches(baseDir: string, folders: string[], layers: Layers): Promise<string[]> {
  const { output } = await cruise(folders, {
    baseDir,
    validate: true,
    ruleSet: { forbidden: rulesFor(layers) },
    tsPreCompilationDeps: true,
    includeOnly: within(folders),
    exclude: '\\.(test\\.ts|json|css|js|node)$',
  });
  const { modules, summary } = output as ICruiseResult;
  const listed = new RegExp(within(orderOf(layers)));

  return [
    ...modules.flatMap(({ source }) =>
      listed.test(source) ? [] : `${source} needs a place in runtime/layers.json.`,
    ),
    ...summary.violations.map(({ from, to, cycle, rule }) => {
      const way = cycle?.map(({ name }) => name) ?? [to];
      return `${[from, ...way].join(' -> ')}: ${rule.name}.`;
    }),
  ];
}
