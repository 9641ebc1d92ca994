// A short form has no room for another option or entry. These functions expand one without changing its meaning.
import { deref } from '../schema';
import { nestBlock } from './block-splices';
import { insertion } from './lines';
import { copyAsWritten, scalar, type OutputNode } from './output-node';
import { SpliceFailure, type SourceText } from './source-text';
import {
  inFlow,
  isCollection,
  isEmptyScalar,
  resolveAlias,
  type Collection,
  type SyntaxEntry,
} from './syntax-tree';
import { wordsOf, type ValueNode, type VariantName } from './value-tree';

const isBlock = ({ value }: SyntaxEntry): boolean => isCollection(value) && value.style === 'block';
const contentOf = (source: SourceText, entry: SyntaxEntry): OutputNode => ({
  ...copyAsWritten(entry, source.lines),
  anchor: undefined,
});

/** `[text: Hi]` to `[{ text: Hi }]`. */
export function addBraces(source: SourceText, map: Collection): SourceText {
  const { braces } = source.style(map.parentEntry);
  return source.splice([insertion(map.from, `{${braces}`), insertion(map.to, `${braces}}`)]);
}

/** `palette: ember` to `palette:` with `extends: ember` beneath it. */
export function expandMainOption(
  source: SourceText,
  parentEntry: SyntaxEntry,
  main: string,
  { flow = false } = {},
): SourceText {
  const entry = resolveAlias(parentEntry);
  if (!isBlock(entry))
    return source.replace(entry, { kind: 'map', entries: [[main, contentOf(source, entry)]], flow });

  // Dashes may be level with their key, but the new key has to be indented beneath it.
  const { indent, listIndent } = source.style(entry);
  const margin = source.lines.before(entry.value.from);
  const deeper = margin === source.lines.margin(entry) ? indent : '';
  const over = `${deeper}${main}:\n${margin}${deeper}${listIndent}`;
  return source.splice(nestBlock(source.lines, entry, over, deeper + listIndent));
}

/** `text: Hi` to `type: text` and `text: Hi`, and a bare `clock` to `type: clock`. */
export function expandVariantName(
  source: SourceText,
  { tag, schema, entry, form, body }: VariantName,
): SourceText {
  const { key, owner } = entry;
  if (form === 'bare') {
    const { flow } = source.style(body).variants(tag);
    return source.replace(body, { kind: 'map', entries: [[tag, contentOf(source, body)]], flow });
  }
  if (!key || !owner) throw new SpliceFailure();
  if (owner.style === 'pair') return addBraces(source, owner);

  const named = `${tag}: ${source.lines.slice(key)}`;
  if (isEmptyScalar(entry.value))
    return source.splice([{ from: key.from, to: entry.indicatorEnd, text: named }]);
  const between = inFlow(entry) ? ', ' : `\n${source.lines.margin(entry)}`;
  return source.splice([{ ...key, text: named + between + schema['x-main'] }]);
}

/** `kind: image` to `kind: [image]`, `png, jpg` to `[png, jpg]`, and a lone group to a list's first entry. */
export function expandToList(source: SourceText, list: ValueNode): SourceText {
  const entry = resolveAlias(list.entry);
  const each = deref(list.schema.items ?? {});
  if (isBlock(entry) && source.lines.startsLine(entry.value.from)) {
    const { dash } = source.style(entry);
    return source.splice(nestBlock(source.lines, entry, dash, dash.replace('-', ' ')));
  }
  const words = wordsOf(list, list.entry)?.map(scalar);
  const flow = Boolean(words) || each.type !== 'object';
  return source.replace(entry, { kind: 'list', items: words ?? [contentOf(source, entry)], flow });
}

/** Gives each word of an entry such as "png, jpg" an entry of its own. */
export function expandWords(source: SourceText, { entry, parent }: ValueNode): SourceText {
  if (!parent) throw new SpliceFailure();
  if (parent.entry === entry) return expandToList(source, parent);

  const { owner, value } = entry;
  const printer = source.printer(entry);
  const words = (wordsOf(parent, entry) ?? []).map((text) => printer.inline(scalar(text), { inFlow: true }));
  const between = owner?.style === 'block' ? `\n${source.lines.margin(entry)}- ` : ', ';
  return source.splice([{ ...value, text: words.join(between) }]);
}

/** Edits "png, jpg" and keeps it one text. Returns undefined if the list is no such text, or could not stay one. */
export function editWords(
  source: SourceText,
  list: ValueNode,
  change: (words: string[]) => OutputNode[],
): SourceText | undefined {
  const entry = resolveAlias(list.entry);
  const old = wordsOf(list, list.entry);
  if (!old || entry.value.kind !== 'text') return undefined;

  const words = change(old).map((output) => (output.kind === 'text' ? output.text : ''));
  if (!words.length || words.some((text) => !/^[^\s,;]+$/.test(text))) return undefined;

  // The search starts after the first word, since an app's name may hold a space.
  const afterFirst = entry.value.text.trim().slice(old[0]?.length);
  return source.replace(entry, scalar(words.join(/[,;]\s*|\s+/.exec(afterFirst)?.[0] ?? ', ')));
}
