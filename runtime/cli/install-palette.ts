import { parseColor } from '../base/color';
import type { Palette } from '../base/types';
import { findHome } from '../os/paths';
import { resolvePalette } from '../palette/resolve';
import { replacedFolder } from '../share/install-palette';
import type { PaletteOffer } from '../share/offer';
import { call } from './call';
import { confirm } from './confirm';
import { pasteable, say } from './output';
import { print } from './stdout';

export interface PaletteOptions {
  json?: boolean;
  replace?: boolean;
  use?: boolean;
}

const SHOWN = ['surface', 'accent', 'primaryLabel', 'danger', 'warning', 'success'] as const;

function painted(hex: string): string {
  const color = parseColor(hex);
  if (!color || !process.stdout.isTTY || !process.stdout.hasColors(256)) return hex;

  const channels = [color.r, color.g, color.b].map((part) => Math.round(part * 255));
  return `\x1b[48;2;${channels.join(';')}m  \x1b[0m ${hex}`;
}

export function sayColors(palette: Palette): void {
  const [dark, light] = (['dark', 'light'] as const).map((chromePalette) => {
    const system = { dark: true, reduceTransparency: false };
    const { colors, gradient } = resolvePalette(palette, { chromePalette, surfaceStyle: 'solid' }, system);
    return SHOWN.map((slot) => ((slot === 'surface' && gradient) || [colors[slot]]).map(painted).join(' '));
  });

  for (const [at, slot] of SHOWN.entries()) {
    const cells = dark?.[at] === light?.[at] ? dark?.[at] : `${dark?.[at]} dark, ${light?.[at]} light`;
    print(`  ${slot.padEnd(14)}${cells}\n`);
  }
}

/** Installs it, in place of another of its name only if the user says so. Gives its path. */
export async function installPalette(offer: PaletteOffer, options: PaletteOptions): Promise<string> {
  const { holder, id, name } = offer;
  const question = `Another palette called "${id}" is installed. Replace it?`;
  const replace = holder === 'other' && (options.replace || (await confirm(question, options)));
  const path = await offer.install({ replace });
  if (options.json) return path;

  say(holder === 'same' ? `${name} is installed already, as ${path}` : `Installed ${name} as ${path}`);
  if (replace) say(`The one that it replaces is kept in ${replacedFolder(findHome())}`);
  return path;
}

export async function offerToUse({ id }: PaletteOffer, options: PaletteOptions): Promise<void> {
  const wanted = options.use || (await confirm('Use it now?', options));
  if (wanted) await call('usePalette', { name: id });
  if (options.json) return;

  say(
    wanted
      ? `Using ${id}. "nook palette use --reset" goes back to the manifest's palette.`
      : `Use it with: nook palette use ${pasteable(id)}`,
  );
}
