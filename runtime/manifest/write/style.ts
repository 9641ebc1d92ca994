import { indentOf, type Lines } from './lines';
import { isCollection, withDescendants, type Collection, type SyntaxEntry } from './syntax-tree';
import { childrenOf, variantNameOf, type ValueNode } from './value-tree';

/** How the widgets, or the actions, near a place are written. */
export interface VariantStyle {
  /** With no options: "clock", and not "type: clock". */
  bare: boolean;
  /** With only the main option: "text: Hi". */
  short: boolean;
  /** With more options: they go beneath the name, and not beside "type:". */
  keyed: boolean;
  /** The options go in braces. */
  flow: boolean;
}

/** The formatting of a file, which new text follows. */
export interface FileStyle {
  /** What an entry of a map is indented by. */
  indent: string;
  /** What the dashes of a list are indented by, which may be nothing. */
  listIndent: string;
  /** A dash with the space after it. */
  dash: string;
  quote: string;
  /** Even the keys are in quotes, and the file is one pair of braces. */
  json: boolean;
  /** The space inside braces, and that inside square brackets. */
  braces: string;
  brackets: string;
  /** "25 minutes", and not "25m". */
  longUnits: boolean;
  /** For widgets if the tag is "type", and otherwise for actions. */
  variants: (tag: string) => VariantStyle;
}

const allValues = (node: ValueNode): ValueNode[] =>
  // The value behind an alias is counted at its anchor.
  node.entry.value.kind === 'alias' ? [] : [node, ...childrenOf(node).flatMap(allValues)];

/** The part of the style that can be told from one widget or action. */
function variantStyleOf(node: ValueNode): Partial<VariantStyle> {
  const head = variantNameOf(node);
  const options = childrenOf(node).slice(1);
  if (!head) return {};
  if (!options.length) return { bare: head.form !== 'typed' };

  const { value } = head.form === 'keyed' ? head.entry : head.body;
  const keyed = head.form === 'keyed';
  const flow = isCollection(value) && value.style === 'flow' && !options.some(({ role }) => role === 'main');
  // A widget that holds other widgets needs several lines anyway, so block style there proves nothing.
  const holdsVariants = options.some(({ schema }) => schema.items?.$ref);
  if (holdsVariants) return { keyed: keyed || undefined, flow: flow || undefined };

  const onlyMain = options.length === 1 && options[0]?.key === head.schema['x-main'];
  if (!onlyMain) return { keyed, flow };
  return keyed ? { short: options[0]?.role === 'main' } : { short: false, keyed, flow };
}

/** Each part of the style is taken from the example that is closest to `near`, where the new text goes. */
export function detectStyle(lines: Lines, root: ValueNode, near: SyntaxEntry): FileStyle {
  const distance = ({ from, to }: SyntaxEntry): number =>
    Math.min(Math.abs(from - near.to), Math.abs(to - near.to));
  const closest = (a: SyntaxEntry, b: SyntaxEntry): number =>
    Number(b.owner === near.owner) - Number(a.owner === near.owner) || distance(a) - distance(b);
  const entries = withDescendants(root.entry).sort(closest);
  const values = allValues(root).sort((a, b) => closest(a.entry, b.entry));

  const collections = entries.flatMap(({ value }) =>
    isCollection(value) && value.entries.length ? value : [],
  );
  const indentOfKind = (kind: Collection['kind']): string | undefined => {
    const model = collections.find(
      (one) => one.kind === kind && one.style === 'block' && one.parentEntry.key,
    );
    if (!model) return undefined;

    const outer = lines.margin(model.parentEntry);
    const inner = indentOf(lines.before(model.from));
    return inner.startsWith(outer) ? inner.slice(outer.length) : inner.endsWith('\t') ? '\t' : undefined;
  };
  const padding = (kind: Collection['kind']): string | undefined =>
    collections
      .filter((one) => one.kind === kind && one.style === 'flow' && lines.sameLine(one.from, one.to))
      .map(({ from }) => (lines.text[from + 1] === ' ' ? ' ' : ''))[0];
  const scalarText = (entry: SyntaxEntry): string =>
    entry.value.kind === 'text' ? lines.slice(entry.value) : '';

  const json = /^\{\s*"/.test(lines.slice(root.entry.value));
  const indent = indentOfKind('map') || indentOfKind('list') || '  ';
  const dashes = entries.filter(({ owner }) => owner?.kind === 'list' && owner.style === 'block');
  const duration = values.find(({ schema }) => schema['x-kind'] === 'duration');
  return {
    indent,
    listIndent: indentOfKind('list') ?? indent,
    dash: dashes.flatMap(({ from }) => /^- {1,3}(?=\w)/.exec(lines.after(from)) ?? [])[0] ?? '- ',
    quote: entries.flatMap((entry) => /^["'](?=[^"'\\]*["']$)/.exec(scalarText(entry)) ?? [])[0] ?? "'",
    json,
    braces: padding('map') ?? ' ',
    brackets: padding('list') ?? '',
    longUnits: Boolean(duration && /\d [a-z]{3}/i.test(scalarText(duration.entry))),
    variants(tag) {
      const shown = values
        .filter(({ schema }) => schema.discriminator?.propertyName === tag)
        .map(variantStyleOf);
      const nearest = (name: keyof VariantStyle): boolean | undefined =>
        shown.find((one) => one[name] !== undefined)?.[name];

      // Only a widget can be written with its tag.
      if (tag !== 'type') return { bare: true, short: true, keyed: true, flow: nearest('flow') ?? false };
      const keyed = nearest('keyed') ?? false;
      return {
        bare: nearest('bare') ?? true,
        short: nearest('short') ?? keyed,
        keyed,
        flow: nearest('flow') ?? false,
      };
    },
  };
}

/** For a value that is only read, and not written into a file. */
export const DEFAULT_STYLE: FileStyle = {
  indent: '  ',
  listIndent: '  ',
  dash: '- ',
  quote: "'",
  json: false,
  braces: ' ',
  brackets: '',
  longUnits: false,
  variants: (tag) => ({ bare: true, short: false, keyed: tag !== 'type', flow: false }),
};
