import type { Chip, ViewState } from './view-state';

/**
 * Electron copies objects one by one on each of two bridges, so ten thousand chips travel far quicker as text.
 * The editor's preview has only a few, and sends them as they are.
 */
export type PackedState = Omit<ViewState, 'chips'> & { chips: Chip[] | string };

export const packed = (patch: Partial<ViewState>): Partial<PackedState> =>
  patch.chips ? { ...patch, chips: JSON.stringify(patch.chips) } : patch;

export function unpacked({ chips, ...patch }: Partial<PackedState>): Partial<ViewState> {
  if (!chips) return patch;
  return { ...patch, chips: typeof chips === 'string' ? (JSON.parse(chips) as Chip[]) : chips };
}
