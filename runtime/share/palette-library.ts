import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { fold } from '../base/suggest';
import type { Palette } from '../base/types';
import { loadPalette } from '../check/load';
import { yamlNames } from '../manifest/read/files';
import { bundledConfigs, type Home } from '../os/paths';

export interface LibraryEntry {
  /** The file's name without its ending: what manifests and `palette use` call it. */
  id: string;
  file: string;
  installed: boolean;
  /** Missing if the file has errors. */
  palette?: Palette;
}

/** The default first, then the bundled ones, then the rest. An installed one hides a bundled one of its name. */
export function paletteFiles(home: Home): LibraryEntry[] {
  const entriesIn = (folder: string): LibraryEntry[] =>
    yamlNames(folder).map((id) => ({
      id,
      file: join(folder, `${id}.yaml`),
      installed: folder === home.palettes,
    }));
  const installed = entriesIn(home.palettes);
  const bundled = entriesIn(join(bundledConfigs, 'palettes'))
    .sort((a, b) => Number(b.id === 'default') - Number(a.id === 'default'))
    .map((entry) => installed.find(({ id }) => fold(id) === fold(entry.id)) ?? entry);

  return [...new Set([...bundled, ...installed])];
}

/** One at a time, so that an app with hundreds of them still answers meanwhile. */
export async function listPalettes(home: Home, files = paletteFiles(home)): Promise<LibraryEntry[]> {
  const entries: LibraryEntry[] = [];
  for (const entry of files) {
    const { palette } = await loadPalette(entry.file, { palettes: home.palettes });
    entries.push({ ...entry, palette });
    await setImmediate();
  }
  return entries;
}
