// Finds out whether a file may be edited, and makes an editable copy of one that may not.
import { accessSync, constants, existsSync, realpathSync } from 'node:fs';
import { copyFile, mkdir } from 'node:fs/promises';
import { basename, dirname, join, parse, relative } from 'node:path';
import { filesThatCameWith } from '../approval/installed-files';
import { cause, errorCode, Refusal } from '../base/errors';
import { message, t, type Message } from '../base/messages';
import { publishBytes } from '../files/publish';
import { discard } from '../files/scratch';
import type { FileKind } from '../manifest/resolve/assemble';
import { bundledConfigs, isInside, tidyPath, type Home } from '../os/paths';

/** Why a file is not written. All but `unreadable` can be edited as a copy. */
export type Lock = 'bundled' | 'installed' | 'readOnly' | 'unreadable';

const LOCK_REASONS: Record<Lock, Message> = {
  bundled: message(
    'This file comes with Nook, and the next release would replace your changes. Edit a copy.',
  ),
  installed: message('This nook was installed, and its next update would replace your changes. Edit a copy.'),
  readOnly: message('This file is read-only. Edit a copy.'),
  unreadable: message('This file is not plain text, or is larger than 1 MB, so it cannot be edited here.'),
};

export const lockReason = (lock: Lock): string => t(LOCK_REASONS[lock]);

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

interface Original {
  real: string;
  kind: FileKind;
  bytes: Buffer;
  /** The other files that it extends or uses. */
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
    throw new Refusal(
      t('No copy was made in {folder}: {reason}.', { folder: tidyPath(within), reason: cause(error) }),
    );
  }
}
