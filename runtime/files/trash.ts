import { randomBytes } from 'node:crypto';
import { homedir } from 'node:os';
import { basename, dirname, join, relative } from 'node:path';
import { errorCode, ifPresent } from '../base/errors';
import { runCommand } from '../os/command';
import { isMac, isWindows } from '../os/platform';
import { xdgHome } from '../os/xdg';
import type { TransferOptions } from './transfer-options';
import { createFile, exists, lstat, mkdir, readFile, realpath, stat, unlink } from './disk';
import { fitName, numbered, splitName } from './names';
import { bytesOfName } from './raw-names';
import { WriteGuard } from './write-guard';
import { moveTo } from './transfer';

const STICKY = 0o1000;
/** After this many clashes a name gets a random number: a trash may hold thousands of one name. */
const COUNTED_TRIES = 9;

interface TrashFolder {
  folder: string;
  /** A volume's own trash names its items from here, so that they can be restored wherever it is mounted. */
  top?: string;
}

const nothing = (): undefined => undefined;

async function isUsable(folder: string): Promise<boolean> {
  await mkdir(folder, { mode: 0o700 }).catch(nothing);
  const stats = await lstat(folder).catch(nothing);
  return Boolean(stats?.isDirectory() && stats.uid === process.getuid?.());
}

/** As the freedesktop.org specification lays it out: the trash of the item's own volume, else the user's. */
async function trashFolderFor(path: string): Promise<TrashFolder> {
  const own = join(xdgHome('XDG_DATA_HOME'), 'Trash');
  await mkdir(own, { recursive: true, mode: 0o700 });

  let top = await realpath(dirname(path));
  const { dev } = await stat(top);
  if (dev === (await stat(own)).dev) return { folder: own };
  while (dirname(top) !== top && (await stat(dirname(top))).dev === dev) top = dirname(top);

  // An administrator's shared trash counts only if it is sticky and no link.
  const shared = await lstat(join(top, '.Trash')).catch(nothing);
  const user = String(process.getuid?.());
  const candidates = [join(top, `.Trash-${user}`)];
  if (shared?.isDirectory() && shared.mode & STICKY) candidates.unshift(join(top, '.Trash', user));
  for (const folder of candidates) if (await isUsable(folder)) return { folder, top };
  return { folder: own };
}

const percentEncoded = (path: string): string =>
  bytesOfName(path)
    .toString('latin1')
    .replace(/[^\w/.~-]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`);

/** The note that file managers restore an item by, if this path is in such a trash. */
export const trashInfoPath = (trashed: string): string | undefined =>
  /\/(Trash|\.Trash[-/]\d+)\/files$/.test(dirname(trashed))
    ? join(dirname(trashed), '../info', `${basename(trashed)}.trashinfo`)
    : undefined;

/** False only if its note says otherwise. Once the trash is emptied, a name in it is given to the next file. */
export async function wasTrashedFrom(trashed: string, original: string): Promise<boolean> {
  const note = trashInfoPath(trashed);
  const text = note && (await readFile(note).catch(nothing))?.toString('latin1');
  const path = /^Path=(.+)$/m.exec(text ?? '')?.[1];
  if (!path) return true;

  const bytes = path.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  );
  return bytesOfName(original).toString('latin1').endsWith(bytes);
}

async function freedesktopTrash(path: string, options: TransferOptions): Promise<string> {
  const { folder, top } = await trashFolderFor(path);
  for (const part of ['info', 'files']) await mkdir(join(folder, part), { recursive: true, mode: 0o700 });

  const original = top ? relative(top, join(await realpath(dirname(path)), basename(path))) : path;
  const local = new Date(Date.now() - new Date().getTimezoneOffset() * 60_000).toISOString().slice(0, 19);
  const text = `[Trash Info]\nPath=${percentEncoded(original)}\nDeletionDate=${local}\n`;
  const { stem, ending } = splitName(basename(path));
  // Room is kept for a number and for the note's own ending.
  const room = ' 4294967295.trashinfo';
  const short = fitName(stem, ending + room).slice(0, -room.length);

  for (let tries = 1; ; tries++) {
    const name = numbered(short, tries > COUNTED_TRIES ? randomBytes(4).readUInt32LE() : tries);
    const note = join(folder, 'info', `${name}.trashinfo`);
    try {
      await createFile(note, text);
    } catch (error) {
      if (errorCode(error) === 'EEXIST') continue;
      await unlink(note).catch(nothing);
      throw error;
    }

    const to = join(folder, 'files', name);
    let moved: string | undefined;
    try {
      moved = await moveTo(path, to, 'skip', { ...options, firstNumber: 1 });
    } catch (error) {
      if (!(await exists(to))) await ifPresent(unlink(note));
      throw error;
    }
    if (moved) return moved;
    await unlink(note);
  }
}

async function recycle(path: string): Promise<undefined> {
  const method = (await lstat(path)).isDirectory() ? 'DeleteDirectory' : 'DeleteFile';
  // Base64 keeps the name from ever being read as PowerShell.
  const name = `[Text.Encoding]::UTF8.GetString([Convert]::FromBase64String('${Buffer.from(path).toString('base64')}'))`;
  const script = `Add-Type -AssemblyName Microsoft.VisualBasic; [Microsoft.VisualBasic.FileIO.FileSystem]::${method}(${name}, 'OnlyErrorDialogs', 'SendToRecycleBin')`;
  await runCommand(['powershell', '-NoProfile', '-Command', script], { timeout: 120_000 });
  return undefined;
}

export interface TrashOptions extends TransferOptions {
  /** macOS's own way, which also lets Finder put the item back. */
  native?: (path: string) => Promise<string>;
}

/**
 * Gives where the item now is; Windows does not say. Neither does Electron's `trashItem`, and undo needs to know.
 * Where the system chooses the place, the log is given an empty path beforehand.
 */
export async function trash(
  path: string,
  { native, ...options }: TrashOptions = {},
): Promise<string | undefined> {
  const system = isWindows() ? recycle : native;
  if (!system && !isMac()) return freedesktopTrash(path, options);
  if (!system) return moveTo(path, join(homedir(), '.Trash', basename(path)), 'keepBoth', options);

  await (options.writeGuard ?? new WriteGuard()).beforeRenaming(path, options.signal);
  const retract = await options.transferLog?.beforeRename({ via: path, to: '' });
  return system(path).catch((error: unknown) => {
    retract?.();
    throw error;
  });
}
