// A short form has no room for more. These write it in full, and it then means the same.
import { deref } from '../schema';
import { deepenBlock } from './blocks';
import { retold, word, type Draft } from './draft';
import { insertion } from './lines';
import { wordsOf, type Head, type Written } from './outline';
import { DeadEnd, type SourceText } from './source-text';
import { inBrackets, isCollection, isNothing, origin, type Collection, type ValueRange } from './syntax';

const isBlock = ({ value }: ValueRange): boolean => isCollection(value) && value.style === 'block';
const contentOf = (sheet: SourceText, slot: ValueRange): Draft => ({
  ...retold(slot, sheet.lines),
  anchor: undefined,
});

/** `[text: Hi]` to `[{ text: Hi }]`. */
export function addBraces(sheet: SourceText, map: Collection): SourceText {
  const { braces } = sheet.habits(map.holder);
  return sheet.with([insertion(map.from, `{${braces}`), insertion(map.to, `${braces}}`)]);
}

/** `palette: ember` to `palette:` with `extends: ember` beneath it. */
export function nameMain(
  sheet: SourceText,
  holder: ValueRange,
  main: string,
  { flow = false } = {},
): SourceText {
  const slot = origin(holder);
  if (!isBlock(slot))
    return sheet.fill(slot, { kind: 'map', entries: [[main, contentOf(sheet, slot)]], flow });

  // Dashes may stand right under their key, where a key of the same group could not.
  const { step, listStep } = sheet.habits(slot);
  const margin = sheet.lines.before(slot.value.from);
  const deeper = margin === sheet.lines.margin(slot) ? step : '';
  const over = `${deeper}${main}:\n${margin}${deeper}${listStep}`;
  return sheet.with(deepenBlock(sheet.lines, slot, over, deeper + listStep));
}

/** `text: Hi` to `type: text` and `text: Hi`, and a bare `clock` to `type: clock`. */
export function nameKind(sheet: SourceText, { tag, schema, slot, form, body }: Head): SourceText {
  const { key, owner } = slot;
  if (form === 'bare') {
    const { flow } = sheet.habits(body).kinds(tag);
    return sheet.fill(body, { kind: 'map', entries: [[tag, contentOf(sheet, body)]], flow });
  }
  if (!key || !owner) throw new DeadEnd();
  if (owner.style === 'pair') return addBraces(sheet, owner);

  const named = `${tag}: ${sheet.lines.slice(key)}`;
  if (isNothing(slot.value)) return sheet.with([{ from: key.from, to: slot.mark, text: named }]);
  const between = inBrackets(slot) ? ', ' : `\n${sheet.lines.margin(slot)}`;
  return sheet.with([{ ...key, text: named + between + schema['x-main'] }]);
}

/** `kind: image` to `kind: [image]`, `png, jpg` to `[png, jpg]`, and a lone group to a list's first entry. */
export function makeList(sheet: SourceText, list: Written): SourceText {
  const slot = origin(list.slot);
  const each = deref(list.schema.items ?? {});
  if (isBlock(slot) && sheet.lines.startsLine(slot.value.from)) {
    const { dash } = sheet.habits(slot);
    return sheet.with(deepenBlock(sheet.lines, slot, dash, dash.replace('-', ' ')));
  }
  const words = wordsOf(slot, each)?.map(word);
  const flow = Boolean(words) || each.type !== 'object';
  return sheet.fill(slot, { kind: 'list', items: words ?? [contentOf(sheet, slot)], flow });
}

/** Gives the word that is one of several in a text an entry of its own. */
export function splitWords(sheet: SourceText, { slot, schema, parent }: Written): SourceText {
  if (parent?.slot === slot) return makeList(sheet, parent);

  const { owner, value } = slot;
  const layout = sheet.layout(slot);
  const words = (wordsOf(slot, schema) ?? []).map((text) => layout.inline(word(text), { inBrackets: true }));
  const between = owner?.style === 'block' ? `\n${sheet.lines.margin(slot)}- ` : ', ';
  return sheet.with([{ ...value, text: words.join(between) }]);
}

/** Changes "png, jpg" as the text that it is. Undefined means that the list, or what it would become, is not such. */
export function reword(
  sheet: SourceText,
  list: Written,
  change: (words: string[]) => Draft[],
): SourceText | undefined {
  const slot = origin(list.slot);
  const old = wordsOf(slot, deref(list.schema.items ?? {}));
  if (!old || slot.value.kind !== 'text') return undefined;

  const words = change(old).map((draft) => (draft.kind === 'text' ? draft.text : ''));
  if (!words.length || words.some((text) => !/^[^\s,;]+$/.test(text))) return undefined;
  return sheet.fill(slot, word(words.join(/[,;]\s*|\s+/.exec(slot.value.text)?.[0] ?? ', ')));
}
