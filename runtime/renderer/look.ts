import { roundness } from '../base/look';
import type { Theme } from '../palette/theme';
import { send } from '../widget-api/view/bridge';

const ROUNDED = 'Nook Rounded';
/** It is drawn lighter than the system's, so plain and bold text each get the next weight up. */
const ROUNDED_WEIGHTS = ['550', '750'];
const SYSTEM = "-apple-system, Inter, 'Segoe UI Variable Text', system-ui, sans-serif";

/** Georgia is left out: its figures sit below the line, and a clock is all figures. */
export const FONTS: Record<Theme['font'], string> = {
  system: SYSTEM,
  rounded: `'${ROUNDED}', ${SYSTEM}`,
  serif: "'New York', Charter, 'Bitstream Charter', Cambria, 'Noto Serif', 'DejaVu Serif', serif",
  monospaced: "'SF Mono', Menlo, 'Cascadia Mono', Consolas, 'Noto Sans Mono', 'DejaVu Sans Mono', monospace",
};

/** The space between the edge of the notch and its cards. */
const INSET = 8;

export const backgroundOf = (surface = '', gradient?: string[]): string =>
  gradient ? `linear-gradient(${gradient.join(', ')})` : surface;

/** The CSS variables that put a theme into effect on an element and all inside it. */
export function variablesOf({
  colors,
  gradient,
  onAccent,
  accentText,
  accentTint,
  menu,
  font,
  cornerRadius,
}: Theme): Record<string, string> {
  const values = {
    ...colors,
    onAccent,
    accentText,
    accentTint,
    menu,
    background: backgroundOf(colors.surface, gradient),
    font: FONTS[font],
    roundness: String(roundness(cornerRadius)),
    // Concentric with the notch, for as long as that leaves a card a corner of its own.
    cardRadius: `${Math.max(cornerRadius - INSET, (cornerRadius * 2) / 3)}px`,
  };
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [`--${name}`, value]));
}

let roundedWanted = false;

/** The page may load nothing itself, so the app hands over the one typeface that Nook brings, on first use. */
export async function prepareFont(font: Theme['font']): Promise<void> {
  if (font !== 'rounded' || roundedWanted) return;
  roundedWanted = true;

  // `nook render` waits until nothing is busy before it takes its picture.
  document.body.ariaBusy = 'true';
  try {
    const files = (await send('roundedFont', {})) as Uint8Array<ArrayBuffer>[] | undefined;
    const faces = (files ?? []).flatMap((bytes) =>
      ROUNDED_WEIGHTS.map((weight) => new FontFace(ROUNDED, bytes, { weight })),
    );
    for (const face of faces) document.fonts.add(await face.load());
  } finally {
    document.body.ariaBusy = null;
  }
}
