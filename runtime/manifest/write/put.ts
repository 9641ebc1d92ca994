import type { Path } from '../../base/edits';
import type { Schema } from '../../base/schema-types';
import { sameWord } from '../../base/suggest';
import { childSchema, keysOf } from '../schema';
import { handOver } from './anchors';
import { draftOf, pair, word, type Draft } from './draft';
import { childrenOf, follow, groupOf, headOf, holdsNothing, type Head, type Written } from './outline';
import { DeadEnd, neighbour, type SourceText } from './source-text';
import { addBraces, makeList, nameKind, nameMain, reword, splitWords } from './spell-out';
import { inBrackets, isNothing, origin, slotsIn, type Collection, type ValueRange } from './syntax';

/** A sheet that is not yet what was asked for, but has room for it. */
type Step = SourceText | { retry: SourceText };

interface Option {
  key: string;
  /** Of the group that it goes into. */
  group: Schema;
  draft: Draft;
}

function settle(sheet: SourceText, step: (sheet: SourceText) => Step): SourceText {
  const next = step(sheet);
  return 'retry' in next ? settle(next.retry, step) : next;
}

/** In the schema's order as far as the others keep it, and a short option before the long ones. Never first. */
function placeFor(sheet: SourceText, { slots, holder }: Collection, { key, group, draft }: Option): number {
  const order = keysOf(group);
  const rank = (slot: ValueRange): number => order.indexOf(sameWord(slot.key?.text ?? '', order) ?? '');
  const isLater = (slot: ValueRange): boolean => rank(slot) > order.indexOf(key);
  const isLong = (slot: ValueRange): boolean => !sheet.lines.sameLine(slot.from, slot.to);
  const isShort = draft.kind === 'text' || Boolean(draft.flow);
  const goesBefore = (slot: ValueRange): boolean =>
    isShort ? isLater(slot) || isLong(slot) : isLater(slot) && (isLong(slot) || !holder.owner);

  // Whatever order the file has, `pages` belongs below `home`.
  const lastEarlier = isShort ? 0 : slots.findLastIndex((slot) => rank(slot) >= 0 && !isLater(slot));
  const found = slots.findIndex((slot, index) => index > Math.max(0, lastEarlier) && goesBefore(slot));
  return found < 0 ? slots.length : found;
}

function addToGroup(sheet: SourceText, holder: ValueRange, option: Option, { flow = false } = {}): Step {
  const slot = origin(holder);
  const { value } = slot;
  const { key, group, draft } = option;
  const main = group['x-main'];
  const isVacant =
    isNothing(value) || (value.kind === 'map' && !value.slots.length && slot.owner && !inBrackets(slot));
  if (isVacant) {
    const standsAlone = key === main && draft.kind !== 'map';
    return sheet.fill(slot, standsAlone ? draft : { kind: 'map', entries: [[key, draft]], flow });
  }
  if (value.kind === 'map') {
    if (value.style === 'pair') return { retry: addBraces(sheet, value) };
    return sheet.insert(value, placeFor(sheet, value, option), draft, key);
  }
  if (main) return { retry: nameMain(sheet, slot, main, { flow }) };

  // Options with a dash before each are forgiven.
  const last = value.kind === 'list' ? value.slots.at(-1) : undefined;
  if (value.kind !== 'list' || !last) return sheet.fill(slot, pair(key, draft));
  return sheet.insert(value, value.slots.length, pair(key, draft));
}

function addToKind(sheet: SourceText, head: Head, option: Option): Step {
  const habits = sheet.habits(head.body).kinds(head.tag);
  const isShort = habits.short && option.key === head.schema['x-main'] && option.draft.kind !== 'map';
  if (head.form === 'bare') {
    if (!isShort && !habits.keyed) return { retry: nameKind(sheet, head) };

    const options: Draft = { kind: 'map', entries: [[option.key, option.draft]], flow: habits.flow };
    const name = head.body.value.kind === 'text' ? head.body.value.text : head.name;
    return sheet.fill(head.body, pair(name, isShort ? option.draft : options));
  }
  const inner = origin(head.slot).value;
  const hasSiblings = (head.slot.owner?.slots.length ?? 0) > 1;
  if (head.form === 'typed' || (hasSiblings && inner.kind !== 'map'))
    return addToGroup(sheet, head.body, option);

  const staysKeyed = habits.keyed || inner.kind === 'map' || isNothing(inner);
  return staysKeyed ? addToGroup(sheet, head.slot, option, habits) : { retry: nameKind(sheet, head) };
}

function addOption(sheet: SourceText, written: Written, [key = '', ...keep]: string[], value: unknown): Step {
  const head = headOf(written);
  const group = groupOf(written);
  const near = childrenOf(written).at(-1)?.slot ?? written.slot;
  const draft = draftOf(value, childSchema(group, key) ?? {}, { habits: sheet.habits(near), keep });

  if (group.discriminator) throw new DeadEnd();
  const option = { key, group, draft };
  return head ? addToKind(sheet, head, option) : addToGroup(sheet, written.slot, option);
}

function replace(sheet: SourceText, written: Written, value: unknown, keep: string[]): Step {
  const { slot, role, schema, parent } = written;
  const old = slot.value.kind === 'text' ? slot.value.text : sheet.lines.slice(slot.value);
  const draft = draftOf(value, schema, { habits: sheet.habits(slot), old, keep });
  if (role === 'name' && slot.key && parent && headOf(parent)?.form === 'keyed')
    return sheet.with([{ ...slot.key, text: String(value) }]);

  if (role === 'word' && parent) {
    const change = (words: string[]): Draft[] => words.map(word).with(Number(written.key), draft);
    return reword(sheet, parent, change) ?? { retry: splitWords(sheet, written) };
  }
  const isAmbiguous = role === 'only' && (draft.kind !== 'text' || sheet.options.wary);
  if (isAmbiguous && parent && (parent.role === 'main' || sheet.options.wary))
    return { retry: makeList(sheet, parent) };

  const handed = handOver(sheet, slotsIn(slot).slice(1));
  return handed ? { retry: handed } : sheet.fill(role === 'own' ? slot : origin(slot), draft);
}

/**
 * Writes a value. `valueAt(depth)` is what to write where the path is in the file for only that many steps:
 * the value itself, inside the groups that are missing.
 */
export function put(start: SourceText, path: Path, valueAt: (depth: number) => unknown): SourceText {
  return settle(start, (sheet) => {
    const { written, rest } = follow(sheet.top, path);
    const depth = path.length - rest.length;
    const { parent } = written;
    // What "<<" brings in is overridden here, and stays as it is for the others.
    if (!rest.length && written.merged && parent && written.role === 'own')
      return addOption(sheet, parent, [written.key], valueAt(depth));

    if (!rest.length || holdsNothing(written)) return replace(sheet, written, valueAt(depth), rest);
    if (written.role === 'word') return { retry: splitWords(sheet, written) };
    // A group could not be told from the options of the one that holds it.
    if (written.role === 'only' && parent?.role === 'main') return { retry: makeList(sheet, parent) };
    return addOption(sheet, written, rest, valueAt(depth + 1));
  });
}

/** Adds to a list that is in the file. */
export function insert(start: SourceText, path: Path, index: number, value: unknown): SourceText {
  return settle(start, (sheet) => {
    const list = sheet.at(path);
    if (!list?.schema.items) throw new DeadEnd();

    const slot = origin(list.slot);
    const into = slot.value;
    const items = childrenOf(list);
    const next = items[index];
    const at = into.kind === 'list' ? (next ? into.slots.indexOf(next.slot) : into.slots.length) : 0;
    const habits = sheet.habits(into.kind === 'list' ? neighbour(into, at) : slot);
    const draft = draftOf(value, list.schema.items, { habits });

    if (into.kind !== 'list') {
      const change = (words: string[]): Draft[] => words.map(word).toSpliced(index, 0, draft);
      return reword(sheet, list, change) ?? { retry: makeList(sheet, list) };
    }
    if (next?.role === 'word') return { retry: splitWords(sheet, next) };
    // "[]" is the only way to write an empty list, so it shows no liking for brackets.
    if (!into.slots.length && list.schema.items.$ref && !inBrackets(slot))
      return sheet.fill(slot, { kind: 'list', items: [draft] });
    return sheet.insert(into, at, draft);
  });
}
