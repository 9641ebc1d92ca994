import { realpath } from 'node:fs/promises';
import { ifPresent } from '../base/errors';
import type { Palette } from '../base/types';
import { loadPalette } from '../check/load';
import type { Home } from '../os/paths';
import { followsSystemAccent } from '../palette/resolve';
import type { BasePalette, OpenPalette } from '../protocol/editor-state';
import { paletteFiles } from '../share/palette-library';
import type { EditorDesktop } from './desktop';
import type { EditorDocument } from './document';

/** The palette of the open manifest, or the open file itself. Null while the file has errors. */
export function openPalette({ kind, state }: EditorDocument, desktop: EditorDesktop): OpenPalette | null {
  const whole = state.palette ?? state.loaded?.manifest?.palette;
  if (!whole) return null;

  const own = (kind === 'palette' ? state.own : state.own?.palette) as Palette | undefined;
  return { whole, own: own ?? {}, systemAccent: followsSystemAccent(whole) ? desktop.accent() : undefined };
}

/** The valid palettes that the open file can extend. The file itself and those that extend it would make a cycle. */
export async function paletteOffers(home: Home, open: string): Promise<BasePalette[]> {
  const real = await ifPresent(realpath(open));
  const offers: BasePalette[] = [];

  for (const { id, file } of paletteFiles(home)) {
    const { palette, sources } = await loadPalette(file, { palettes: home.palettes });
    const isCircle = [...sources.values()].some((source) => source?.real === real);
    if (palette && !isCircle) offers.push({ id, palette });
  }
  return offers;
}
