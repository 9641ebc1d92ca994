// What to write for each change to a palette. Paths start at the palette.
import type { Edit, Path, Value } from '../../../base/edits';
import type { Palette, Slots } from '../../../base/types';
import { auditStates, type Measure, type StateAudit } from '../../../palette/audit';
import type { Slot } from '../../../palette/theme';
import type { OpenPalette } from '../../../protocol/editor-state';

export type PaletteBlock = 'dark' | 'light' | 'translucent' | 'reducedTransparency';
/** Where a colour is written: in a block, or at the top, for both schemes. */
export type PaletteScope = PaletteBlock | 'both';

const SCHEMES = ['dark', 'light'] as const;
const METADATA_KEYS = ['nook', 'name', 'author', 'extends'];

export const slotsIn = (palette: Palette, scope: PaletteScope): Slots =>
  scope === 'both' ? palette : (palette[scope] ?? {});

export const pathTo = (scope: PaletteScope, slot: Slot): Path => (scope === 'both' ? [slot] : [scope, slot]);

export const isShownIn = (scope: PaletteScope, { scheme, surface }: StateAudit): boolean =>
  scope === 'both' || scope === scheme || scope === surface;

/** As it is written, which may be "system". */
export const accentIn = (whole: Palette, { scheme, surface }: StateAudit): string | undefined =>
  (surface === 'solid' ? undefined : whole[surface]?.accent) ?? whole[scheme]?.accent ?? whole.accent;

/** The places where the file itself gives a slot its colour in this scope. */
export function writtenIn(own: Palette, scope: PaletteScope, slot: Slot): PaletteScope[] {
  const scopes: PaletteScope[] = scope === 'both' ? [scope, ...SCHEMES] : [scope];
  return scopes.filter((one) => slotsIn(own, one)[slot] !== undefined);
}

/** A colour for both schemes takes out each scheme's own, which would hide it. No value takes out all. */
export function colorEdits(own: Palette, scope: PaletteScope, slot: Slot, value: Value | undefined): Edit[] {
  const removals = writtenIn(own, scope, slot)
    .filter((one) => value === undefined || one !== scope)
    .map((one): Edit => ({ op: 'remove', path: pathTo(one, slot) }));
  return value === undefined ? removals : [{ op: 'set', path: pathTo(scope, slot), value }, ...removals];
}

/** The palette as it would be with this colour, for a look at it before it is written. */
export function withColor(whole: Palette, scope: PaletteScope, slot: Slot, value: Slots[Slot]): Palette {
  const tried: Palette = scope === 'both' ? { ...whole, [slot]: value } : { ...whole };
  for (const block of scope === 'both' ? SCHEMES : [scope]) tried[block] = { ...whole[block], [slot]: value };
  return tried;
}

/** Takes out every colour and token that the file itself gives. */
export const startOverEdits = (own: Palette): Edit[] =>
  Object.keys(own)
    .filter((key) => !METADATA_KEYS.includes(key))
    .map((key) => ({ op: 'remove', path: [key] }));

/** The failures that another colour in this slot would fix, worst first. */
export const failuresOf = (states: StateAudit[], slot: Slot): (Measure & { in: StateAudit })[] =>
  states
    .flatMap((state) => state.measures.map((measure) => ({ ...measure, in: state })))
    .filter((measure) => measure.fix?.slot === slot)
    .sort((one, other) => one.ratio - other.ratio);

/** Gives a slot the nearest passing colour in these states, and leaves alone those where it passes. */
export function fixEdits({ whole, systemAccent }: OpenPalette, states: StateAudit[], slot: Slot): Edit[] {
  const fixes = new Map<PaletteBlock, string>();
  for (const { fix, in: state } of failuresOf(states, slot)) {
    const { scheme, surface } = state;
    const block = surface !== 'solid' && whole[surface]?.[slot] ? surface : scheme;
    if (fix && !fixes.has(block)) fixes.set(block, fix.color);
  }

  // The schemes share a surface's block, so a colour there may suit one and spoil the other.
  const count = (palette: Palette): number =>
    failuresOf(auditStates(palette, { accent: systemAccent }), slot).length;
  const fixed = { ...whole };
  for (const [block, color] of fixes) fixed[block] = { ...whole[block], [slot]: color };
  if (!fixes.size || count(fixed) >= count(whole)) return [];

  const isAlike = fixes.has('dark') && fixes.get('dark') === fixes.get('light');
  const isShared = isAlike && fixes.size === 2 && SCHEMES.every((scheme) => !whole[scheme]?.[slot]);
  if (isShared) return [{ op: 'set', path: [slot], value: fixes.get('dark') ?? '' }];
  return [...fixes].map(([block, value]) => ({ op: 'set', path: [block, slot], value }));
}
