import { parseColor } from '../base/color';
import { t } from '../base/messages';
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

function withSwatch(hex: string): string {
  const color = parseColor(hex);
  if (!color || !process.stdout.isTTY || !process.stdout.hasColors(256)) return hex;

  const channels = [color.r, color.g, color.b].map((part) => Math.round(part * 255));
  return `\x1b[48;2;${channels.join(';')}m  \x1b[0m ${hex}`;
}

export function sayColors(palette: Palette): void {
  const [dark, light] = (['dark', 'light'] as const).map((chromePalette) => {
    const system = { dark: true, reduceTransparency: false };
    const { colors, gradient } = resolvePalette(palette, { chromePalette, surfaceStyle: 'solid' }, system);
    return SHOWN.map((slot) =>
      ((slot === 'surface' && gradient) || [colors[slot]]).map(withSwatch).join(' '),
    );
  });

  for (const [at, slot] of SHOWN.entries()) {
    const cells =
      dark?.[at] === light?.[at]
        ? dark?.[at]
        : t('{dark} dark, {light} light', { dark: dark?.[at], light: light?.[at] });
    print(`  ${slot.padEnd(14)}${cells}\n`);
  }
}

/** Installs it, in place of another of its name only if the user says so. Gives its path. */
export async function installPalette(offer: PaletteOffer, options: PaletteOptions): Promise<string> {
  const { holder, id, name } = offer;
  const question = t('Another palette called "{id}" is installed. Replace it?', { id });
  const replace = holder === 'other' && (options.replace || (await confirm(question, options)));
  const path = await offer.install({ replace });
  if (options.json) return path;

  say(
    holder === 'same'
      ? t('{name} is installed already, as {path}', { name, path })
      : t('Installed {name} as {path}', { name, path }),
  );
  if (replace) say(t('The one that it replaces is kept in {folder}', { folder: replacedFolder(findHome()) }));
  return path;
}

export async function offerToUse({ id }: PaletteOffer, options: PaletteOptions): Promise<void> {
  const wanted = options.use || (await confirm(t('Use it now?'), options));
  if (wanted) await call('usePalette', { name: id });
  if (options.json) return;

  say(
    wanted
      ? t('Using {name}. "nook palette use --reset" goes back to the manifest\'s palette.', { name: id })
      : t('Use it with: nook palette use {id}', { id: pasteable(id) }),
  );
}
