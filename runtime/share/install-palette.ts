import { dirname, join, parse, sep } from 'node:path';
import { stringify } from 'yaml';
import { RefusalWithHint } from '../base/errors';
import { t } from '../base/messages';
import { sameWord } from '../base/suggest';
import { loadPalette } from '../check/load';
import { exists, readFile } from '../files/disk';
import { publishBytes, replaceBytes } from '../files/publish';
import { yamlNames, type ReadSource } from '../manifest/read/files';
import { digest } from '../os/digest';
import type { Home } from '../os/paths';
import { auditPalette, contrastWarnings } from '../palette/audit';
import { importScheme } from '../palette/base16';
import { hasErrors, type PaletteOffer } from './offer';

/**
 * Manifests have always been able to count on these names. The list never grows: a palette that is bundled later
 * gives way to a user's own, which may have had the name first.
 */
const RESERVED = ['default', 'ember', 'fjord', 'moss', 'orchid', 'paper', 'signal'];

export interface PaletteSource {
  bytes: Buffer;
  /** The name to install it under. */
  name: string;
  /** Its path. What it extends is looked for beside it. */
  local: string;
  read?: ReadSource;
}

export const replacedFolder = (home: Home): string => join(home.palettes, 'replaced');

/** The palette file that a base16 or base24 scheme becomes. */
export function convertScheme(bytes: Buffer, file: string): Buffer {
  const { palette, problems } = importScheme(bytes, file);
  if (!palette) throw hasErrors(problems);
  return Buffer.from(stringify(palette, { singleQuote: true }));
}

async function holderOf(file: string, content: Buffer): Promise<PaletteOffer['holder']> {
  if (await exists(file)) return (await readFile(file)).equals(content) ? 'same' : 'other';
  return sameWord(parse(file).name, RESERVED) ? 'reserved' : 'none';
}

/** The old one is copied first, and the name is never without a whole palette. */
async function replaceKeeping(file: string, content: Buffer, home: Home): Promise<void> {
  await publishBytes(join(replacedFolder(home), parse(file).base), 'keepBoth', await readFile(file));
  await replaceBytes(file, content);
}

export async function paletteOffer(
  { bytes, name, local, read }: PaletteSource,
  home: Home,
): Promise<PaletteOffer> {
  const loaded = await loadPalette(local, {
    palettes: home.palettes,
    read,
  });
  const { palette } = loaded;
  if (!palette) {
    // The folder of one that is not read from the disk would mean nothing to the user.
    const shown = (text: string): string => (read ? text.replaceAll(dirname(local) + sep, '') : text);
    throw hasErrors(
      loaded.problems.map((problem) => ({
        ...problem,
        file: shown(problem.file),
        message: shown(problem.message),
      })),
    );
  }

  // Names are looked up blind to case and dashes, so "Dusk.yaml" is the one that "dusk" would replace.
  const id = sameWord(name, yamlNames(home.palettes)) ?? name;
  const file = join(home.palettes, `${id}.yaml`);
  // What it extends is folded in, so that it stands alone.
  const content =
    loaded.sources.size > 1 ? Buffer.from(stringify({ ...palette, extends: undefined })) : bytes;
  const taken = (kind: RefusalWithHint['kind']): RefusalWithHint =>
    new RefusalWithHint(kind, t('A palette called "{id}" is already there and was left alone.', { id }));

  return {
    kind: 'palette',
    id,
    name: palette.name ?? id,
    palette,
    holder: await holderOf(file, content),
    token: digest(bytes),
    abilities: [],
    warnings: contrastWarnings(auditPalette(palette, file)).map(({ message }) => message),
    async install({ replace = false } = {}) {
      const holder = await holderOf(file, content);
      if (holder === 'reserved') throw taken('name');
      if (holder === 'other' && !replace) throw taken('palette');

      if (holder === 'other') await replaceKeeping(file, content, home);
      if (holder === 'none' && !(await publishBytes(file, 'skip', content))) throw taken('name');
      return file;
    },
  };
}
