import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { root } from '../harness/files';
import { CLI, user } from '../harness/user';
import { ms, race, report, timed } from './measure';

const widgets = (count) =>
  `home:\n${Array.from({ length: count }, (_, at) => `  - type: text\n    icon: star\n    text: "${at} {{ date }}"\n`).join('')}`;

export default async function () {
  const { env, home } = user({
    '500.yaml': widgets(500),
    '2000.yaml': widgets(2000),
    'size.yaml': `#${'x'.repeat(5_000_000)}`,
    'widgets.yaml': `home:\n${'  - clock\n'.repeat(19_000)}`,
    'listed.yaml': `home: [${'clock, '.repeat(19_000)}]`,
    'values.yaml': `home: [${'a,'.repeat(490_000)}]`,
    'depth.yaml': `home: ${'['.repeat(900_000)}`,
    'aliases.yaml': Array.from(
      { length: 30 },
      (_, at) => `k${at}: &k${at} [${at ? `*k${at - 1}, *k${at - 1}` : 'x'}]`,
    ).join('\n'),
    'quotes.yaml': `name: ${'"'.repeat(900_000)}`,
    'keys.yaml': '? '.repeat(450_000),
    'templates.yaml': `home:\n${Array.from({ length: 95 }, (_, at) => `  - text: "${at}${'{{date}}'.repeat(1240)}"\n`).join('')}`,
    'parts.yaml': `home:\n${'  - use: weather\n'.repeat(200)}`,
    'settled.yaml': `home:\n${Array.from({ length: 1900 }, (_, at) => `  - { use: ./long.yaml, with: { word: w${at} } }\n`).join('')}`,
    'long.yaml': `inputs: { word: { default: a } }\nhome: [text: "${'{{input.word|slice:0,0}}'.repeat(400)}"]`,
    'cycle.yaml': 'extends: cycle.yaml',
  });
  // Extra certificates slow every start of Node, which would flatter the ratio.
  Reflect.deleteProperty(env, 'NODE_EXTRA_CA_CERTS');
  const node =
    (args, wanted = 0) =>
    () =>
      timed(() => {
        const { status, stdout, stderr } = spawnSync(process.execPath, args, { env, cwd: home });
        if (status !== wanted || stderr.length)
          throw new Error(`${args.join(' ')} gave ${status}: ${stdout}${stderr}`);
      });
  const check = (file, wanted) => node([CLI, 'check', file], wanted);
  const configs = ['starter', 'desk'];
  const [bare, ...times] = await race(
    21,
    node(['-e', '0']),
    ...configs.map((name) => check(join(root, `configs/${name}.yaml`))),
  );
  configs.forEach((name, at) =>
    report(
      `nook check ${name}, against node -e 0`,
      times[at] / bare,
      { most: 2.2 },
      `${ms(times[at])} / ${ms(bare)}`,
    ),
  );

  const [few, many] = await race(5, check('500.yaml'), check('2000.yaml'));
  report(
    'check time per widget, 2,000 against 500',
    (many - times[1]) / 4 / (few - times[1]),
    { most: 1.25 },
    `${ms(many)}, ${ms(few)}`,
  );
  const limits = [
    'size',
    'widgets',
    'listed',
    'values',
    'depth',
    'aliases',
    'quotes',
    'keys',
    'templates',
    'parts',
    'settled',
    'cycle',
  ];
  const refusals = await race(3, ...limits.map((name) => check(`${name}.yaml`, 1)));
  const slowest = Math.max(...refusals);
  report(
    'slowest refusal of a limit',
    slowest,
    { most: 1000, unit: ' ms' },
    limits[refusals.indexOf(slowest)],
  );
}
