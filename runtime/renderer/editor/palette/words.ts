import type { StateAudit } from '../../../palette/audit';
import type { Slot, TextSlot } from '../../../palette/theme';
import { spaced } from '../forms/words';
import type { PaletteScope } from './changes';

const SLOT_NAMES: Partial<Record<Slot | TextSlot, string>> = {
  primaryLabel: 'Text',
  secondaryLabel: 'Captions',
  tertiaryLabel: 'Hints',
  quaternaryLabel: 'Outlines',
  subtleFill: 'Cards',
  subtleStroke: 'Hairlines',
  headerInactiveIcon: 'Top bar icons',
  onAccent: 'Text on accent',
};

export const SURFACE_NAMES = { solid: 'Solid', translucent: 'Translucent', reducedTransparency: 'Reduced' };

export const SCOPE_NAMES: Record<PaletteScope, string> = {
  both: 'Both',
  dark: 'Dark',
  light: 'Light',
  translucent: SURFACE_NAMES.translucent,
  reducedTransparency: SURFACE_NAMES.reducedTransparency,
};

export const slotName = (slot: Slot | TextSlot): string => SLOT_NAMES[slot] ?? spaced(slot);

export const stateName = ({ scheme, surface }: StateAudit): string =>
  `${spaced(scheme)}, ${spaced(surface).toLowerCase()}`;

/** Rounded down, so that what fails never reads as enough. */
export const ratioText = (ratio: number): string => (Math.floor(ratio * 10) / 10).toFixed(1);
