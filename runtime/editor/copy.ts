// Files that are not the user's to change, and the copies that are.
import { accessSync, constants, existsSync, realpathSync } from 'node:fs';
import { copyFile, mkdir } from 'node:fs/promises';
import { basename, dirname, join, parse, relative } from 'node:path';
import { filesThatCameWith } from '../approval/installed-files';
import { cause, errorCode, Refusal } from '../base/errors';
import { publishBytes } from '../files/publish';
import { discard } from '../files/scratch';
import type { FileKind } from '../manifest/resolve/assemble';
import { bundledConfigs, isInside, tidyPath, type Home } from '../os/paths';

/** Why a file is not written. All but `unreadable` can be edited as a copy. */
export type Lock = 'bundled' | 'installed' | 'readOnly' | 'unreadable';

export const LOCK_WORDS: Record<Lock, string> = {
  bundled: 'This file comes with Nook, and the next release would replace your changes. Edit a copy.',
  installed: 'This nook was installed, and its next update would replace your changes. Edit a copy.',
  readOnly: 'This file is read-only. Edit a copy.',
  unreadable: 'This file is not plain text, or is larger than 1 MB, so it cannot be edited here.',
};

export function lockOn(real: string): Lock | undefined {
  if (isInside(realpathSync(bundledConfigs), real)) return 'bundled';
  if (filesThatCameWith(dirname(real)).includes(real)) return 'installed';
  try {
    accessSync(real, constants.W_OK);
    return undefined;
  } catch (error) {
    return errorCode(error) === 'ENOENT' ? undefined : 'readOnly';
  }
}

function freeName(folder: string, stem: string): string {
  for (let number = 1; ; number++) {
    const name = number > 1 ? `${stem}-${number}` : stem;
    if (!existsSync(join(folder, name)) && !existsSync(join(folder, `${name}.yaml`))) return name;
  }
}

export interface Original {
  real: string;
  kind: FileKind;
  bytes: Buffer;
  /** The other files that it draws on. */
  sources: string[];
}

/**
 * Writes a copy among the user's own files, under a name that is free, and gives its path. The files beside it that
 * it needs come along, in a folder of its own.
 */
export async function makeCopy({ real, kind, bytes, sources }: Original, home: Home): Promise<string> {
  const from = dirname(real);
  const needed = lockOn(real) === 'bundled' ? [] : [...filesThatCameWith(from), ...sources];
  const others = [...new Set(needed)].filter((path) => path !== real && isInside(from, path));

  const within = kind === 'palette' && !others.length ? home.palettes : home.config;
  const stem = parse(real).name;
  const name = freeName(within, `my-${stem === 'nook' ? basename(from) : stem}`);
  const folder = others.length ? join(within, name) : within;
  const copy = join(folder, `${name}.yaml`);

  let isOurs = false;
  try {
    await mkdir(within, { recursive: true });
    if (others.length) await mkdir(folder);
    isOurs = others.length > 0;
    for (const path of others) {
      const to = join(folder, relative(from, path));
      await mkdir(dirname(to), { recursive: true });
      await copyFile(path, to, constants.COPYFILE_EXCL);
    }
    return (await publishBytes(copy, 'keepBoth', bytes)) ?? copy;
  } catch (error) {
    if (isOurs) await discard(folder);
    throw new Refusal(`No copy was made in ${tidyPath(within)}: ${cause(error)}.`);
  }
}
