import type { Path } from '../../base/edits';
import { retold } from './draft';
import { follow, type Written } from './outline';
import type { SourceText } from './source-text';
import { origin, slotsIn, type ValueRange } from './syntax';

const targetOf = ({ value }: ValueRange): ValueRange | undefined =>
  value.kind === 'alias' ? value.target : undefined;

/**
 * Before slots go: the first alias that needs one of them takes over its value and its anchor.
 * Undefined means that none does.
 */
export function handOver(sheet: SourceText, going: ValueRange[]): SourceText | undefined {
  if (!going.some(({ anchor }) => anchor)) return undefined;

  const gone = new Set<ValueRange | undefined>(going);
  const heir = slotsIn(sheet.top.slot).find((slot) => !gone.has(slot) && gone.has(targetOf(slot)));
  return heir && sheet.fill(heir, retold(origin(heir), sheet.lines));
}

/** Before slots move to where their anchors may not reach: writes out the first alias among them. */
export function writeOut(sheet: SourceText, moving: ValueRange[]): SourceText | undefined {
  const alias = moving.find((slot) => targetOf(slot) && !moving.includes(origin(slot)));
  return alias && sheet.fill(alias, { ...retold(origin(alias), sheet.lines), anchor: undefined });
}

function around(slot: ValueRange | undefined): ValueRange[] {
  return slot ? [slot, ...around(slot.owner?.holder)] : [];
}

/** The anchors by which a change at this path also shows elsewhere. */
export function anchorsOver(sheet: SourceText, path: Path): string[] {
  const slots: ValueRange[] = [];
  for (let at: Written | undefined = follow(sheet.top, path).written; at; at = at.parent)
    slots.push(...around(at.slot), ...around(origin(at.slot)));

  const repeated = new Set(slotsIn(sheet.top.slot).map(targetOf));
  return [...new Set(slots)].flatMap((slot) => (slot.anchor && repeated.has(slot) ? slot.anchor : []));
}
