import { t } from '../../../base/messages';
import type { StateAudit } from '../../../palette/audit';
import type { Slot, TextSlot } from '../../../palette/theme';
import { definition } from '../forms/schema';
import { titleOf } from '../forms/labels';
import type { PaletteScope } from './changes';

/** Short enough for a segment or the head of a column. */
export function scopeName(scope: PaletteScope | StateAudit['surface']): string {
  if (scope === 'both') return t('Both');
  if (scope === 'solid') return t('Solid');
  return scope === 'reducedTransparency' ? t('Reduced') : titleOf(definition('palette').properties?.[scope]);
}

export const slotName = (slot: Slot | TextSlot): string =>
  slot === 'onAccent' ? t('Text on accent') : titleOf(definition('slots').properties?.[slot]);

export const stateName = ({ scheme, surface }: StateAudit): string =>
  t(
    '{surface, select, solid {{scheme}, solid} translucent {{scheme}, translucent} other {{scheme}, reduced transparency}}',
    { scheme: scopeName(scheme), surface },
  );

/** Rounded down, so that what fails never reads as enough. */
export const ratioText = (ratio: number): string => (Math.floor(ratio * 10) / 10).toFixed(1);
