import type { Palette } from '../base/types';
import type { Home } from '../os/paths';
import type { Theme } from '../palette/theme';
import type { PaletteChoice } from '../protocol/view-state';
import { listPalettes, paletteFiles, type LibraryEntry } from '../share/palette-library';

/** More than the picker shows without scrolling. */
const FIRST_BATCH = 24;

export function choiceOf(
  id: string,
  name: string,
  { colors, gradient, font, cornerRadius }: Theme,
): PaletteChoice {
  const swatches = [colors.surface, colors.accent, colors.primaryLabel];
  return { id, name, swatches, gradient, font, cornerRadius };
}

/** What the picker offers, for as long as Settings is open. There may be hundreds, so the first few come ahead. */
export class PaletteChoices {
  complete = false;
  private entries: LibraryEntry[] = [];
  private cached?: { entries: LibraryEntry[]; cacheKey: string; choices: PaletteChoice[] };

  async load(home: Home, changed: () => void): Promise<void> {
    const files = paletteFiles(home);

    for (const batch of [files.slice(0, FIRST_BATCH), files.slice(FIRST_BATCH)]) {
      this.entries = [...this.entries, ...(await listPalettes(home, batch))];
      this.complete = this.entries.length === files.length;
      changed();
    }
  }

  /** Whether the first batch has been loaded. */
  get ready(): boolean {
    return this.complete || this.entries.length > 0;
  }

  find(id: string): Palette | undefined {
    return this.entries.find((entry) => entry.id === id)?.palette;
  }

  /** `cacheKey` stands for all that `resolve` depends on. */
  list(cacheKey: string, resolve: (palette: Palette) => Theme): PaletteChoice[] {
    const { entries, cached } = this;
    if (cached?.entries === entries && cached.cacheKey === cacheKey) return cached.choices;

    const named = new Set<string>();
    const choices = entries.flatMap(({ id, palette }) => {
      if (!palette) return [];

      // One that extends another inherits its name too.
      const own = palette.name || id;
      const name = named.has(own) ? `${own} (${id})` : own;
      named.add(own);
      return { ...choiceOf(id, name, resolve(palette)), author: palette.author };
    });
    this.cached = { entries, cacheKey, choices };
    return choices;
  }
}
