import type { Path } from '../../base/edits';
import { handOver, writeOut } from './anchors';
import { liftBlock } from './blocks';
import { retold, word, type Draft } from './draft';
import { below, insertion } from './lines';
import { headOf, type Written } from './outline';
import { DeadEnd, EMPTY_LIST, EMPTY_MAP, type SourceText } from './source-text';
import { makeList, reword, splitWords } from './spell-out';
import { inBrackets, origin, slotsIn, type ValueRange } from './syntax';

/** `move: ~/x` without its last option is `move`. */
function leaveName(sheet: SourceText, { slot, role, parent }: Written): SourceText | undefined {
  const head = parent && headOf(parent);
  if (head?.form !== 'keyed' || head.slot.owner?.slots.length !== 1) return undefined;

  const isLast = role === 'main' || (slot.owner === head.slot.value && slot.owner.slots.length === 1);
  const losesNothing = !head.slot.anchor && !sheet.lines.comments(head.body, head.body).length;
  return isLast && losesNothing ? sheet.fill(head.body, word(head.slot.key?.text ?? head.name)) : undefined;
}

/** Takes out what is written at a path. `moving` is for a value that comes back, with its comments and anchors. */
export function take(sheet: SourceText, path: Path, { moving = false } = {}): SourceText {
  const written = sheet.at(path);
  if (!written?.parent || written.role === 'name') throw new DeadEnd();

  const { slot, role, parent } = written;
  if (role === 'word') {
    const change = (words: string[]): Draft[] => words.map(word).toSpliced(Number(written.key), 1);
    return reword(sheet, parent, change) ?? take(splitWords(sheet, written), path, { moving });
  }
  const handed = moving ? undefined : handOver(sheet, slotsIn(slot).slice(role === 'own' ? 0 : 1));
  if (handed) return take(handed, path);

  const named = leaveName(sheet, written);
  if (named) return named;
  if (role === 'own') return sheet.delete(slot, { withComments: moving });
  return sheet.fill(origin(slot), role === 'only' ? EMPTY_LIST : EMPTY_MAP);
}

/** A value on its way to another place, as its author wrote it. */
export interface MovedValue {
  /** Its own lines, if it is an entry with a dash. */
  lines?: string[];
  draft: Draft;
  /** The comment at the end of a value that takes one line. */
  beside?: string;
  comments: string[];
}

const hasDash = ({ owner }: ValueRange): boolean => owner?.kind === 'list' && owner.style === 'block';

/** Cuts the ties between a value and the anchors and aliases outside it, so that it can go anywhere. */
export function untie(sheet: SourceText, path: Path): SourceText {
  const written = sheet.at(path);
  const moving = written ? slotsIn(written.slot) : [];
  const freer = handOver(sheet, moving) ?? writeOut(sheet, moving);
  return freer ? untie(freer, path) : sheet;
}

/** A list's only entry may have no dash. With one, it has lines and comments of its own to take along. */
export function withDash(sheet: SourceText, path: Path): SourceText {
  const written = sheet.at(path);
  const isBeneath = written?.role === 'only' && sheet.lines.startsLine(written.slot.value.from);
  return isBeneath && written.parent ? makeList(sheet, written.parent) : sheet;
}

export function lift({ lines }: SourceText, { slot, role }: Written): MovedValue | undefined {
  if (role === 'word') return undefined;

  const isAlone = role === 'own' && lines.startsLine(slot.from) && /^[\s,]*(#|$)/.test(lines.after(slot.to));
  const range = isAlone
    ? { from: lines.top(slot), to: inBrackets(slot) ? lines.end(slot.to) : lines.bottom(slot) }
    : slot.value;
  const comments = lines.comments(slot, range);
  const beside =
    isAlone && lines.sameLine(slot.from, slot.to) ? /#.*/.exec(lines.after(slot.to))?.[0] : undefined;
  return {
    lines: role === 'own' && hasDash(slot) ? liftBlock(lines, slot) : undefined,
    draft: retold(role === 'own' ? slot : origin(slot), lines),
    beside,
    comments: beside ? comments.toSpliced(comments.lastIndexOf(beside), 1) : comments,
  };
}

/** Puts the author's own text in place of the same value, freshly written. */
export function unload(sheet: SourceText, path: Path, cargo: MovedValue): SourceText {
  const written = sheet.at(path);
  if (!written) throw new DeadEnd();

  const { slot, role } = written;
  const { lines } = sheet;
  if (cargo.lines && role === 'own' && hasDash(slot) && lines.startsLine(slot.from)) {
    const text = below(cargo.lines, lines.margin(slot)).slice(1);
    return sheet.with([{ from: lines.start(slot.from), to: slot.to, text }]);
  }
  const filled = role === 'own' ? sheet.fill(slot, cargo.draft) : sheet;
  const { from, to } = filled.at(path)?.slot ?? slot;
  const staysBeside = cargo.beside && /^,?$/.test(filled.lines.after(to));
  const above = staysBeside || !cargo.beside ? cargo.comments : [...cargo.comments, cargo.beside];

  // In brackets that hold several entries on a line, the comments go above that line.
  const start = filled.lines.start(from);
  const margin = /^\s*/.exec(filled.lines.before(from))?.[0] ?? '';
  return filled.with([
    insertion(start, above.map((comment) => `${margin}${comment}\n`).join('')),
    insertion(filled.lines.end(to), staysBeside ? ` ${cargo.beside}` : ''),
  ]);
}
