import { lstat, mkdir, realpath, rm, stat, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { runCommand } from '../system/command';
import { errorCode } from '../system/errors';
import { fitName, numbered, splitName } from './names';
import { moveTo } from './transfer';

export interface Trashed {
  /** Where it now is. Windows does not say. */
  path?: string;
  /** The note that file managers restore it by. */
  note?: string;
}

/** The trash on the item's own volume, as the freedesktop.org specification lays it out; else the user's. */
async function trashFolder(path: string): Promise<string> {
  const own = join(process.env.XDG_DATA_HOME || join(homedir(), '.local/share'), 'Trash');
  await mkdir(own, { recursive: true, mode: 0o700 });
  let top = await realpath(dirname(path));
  const { dev } = await stat(top);
  if (dev === (await stat(own)).dev) return own;
  while (dirname(top) !== top && (await stat(dirname(top))).dev === dev) top = dirname(top);
  const local = join(top, `.Trash-${process.getuid?.()}`);
  await mkdir(local, { mode: 0o700 }).catch(() => undefined);
  const made = await lstat(local).catch(() => undefined);
  return made?.isDirectory() && made.uid === process.getuid?.() ? local : own;
}

async function freedesktopTrash(path: string): Promise<Trashed> {
  const folder = await trashFolder(path);
  await mkdir(join(folder, 'info'), { recursive: true, mode: 0o700 });
  const local = new Date(Date.now() - new Date().getTimezoneOffset() * 60_000).toISOString().slice(0, 19);
  const text = `[Trash Info]\nPath=${path.split('/').map(encodeURIComponent).join('/')}\nDeletionDate=${local}\n`;
  const { stem, ending } = splitName(basename(path));
  // Room is kept for a number and for the note's own ending.
  const room = ' 99999.trashinfo';
  const short = fitName(stem, ending + room).slice(0, -room.length);
  for (let number = 1; ; number++) {
    const name = numbered(short, number);
    const note = join(folder, 'info', `${name}.trashinfo`);
    const claimed = await writeFile(note, text, { flag: 'wx' }).then(
      () => true,
      (error: unknown) => errorCode(error) !== 'EEXIST' && Promise.reject(error),
    );
    if (!claimed) continue;
    const moved = await moveTo(path, join(folder, 'files', name), 'skip').catch((error: unknown) =>
      rm(note).then(() => Promise.reject(error)),
    );
    if (moved) return { path: moved, note };
    await rm(note);
  }
}

async function recycle(path: string): Promise<Trashed> {
  const method = (await lstat(path)).isDirectory() ? 'DeleteDirectory' : 'DeleteFile';
  // Base64 keeps the name from ever being read as PowerShell.
  const name = `[Text.Encoding]::UTF8.GetString([Convert]::FromBase64String('${Buffer.from(path).toString('base64')}'))`;
  const script = `Add-Type -AssemblyName Microsoft.VisualBasic; [Microsoft.VisualBasic.FileIO.FileSystem]::${method}(${name}, 'OnlyErrorDialogs', 'SendToRecycleBin')`;
  await runCommand(['powershell', '-NoProfile', '-Command', script], { timeout: 120_000 });
  return {};
}

/** Electron's own `trashItem` does not say where the item went, which undo needs. */
export async function trash(path: string, native?: (path: string) => Promise<string>): Promise<Trashed> {
  if (process.platform === 'win32') return recycle(path);
  if (process.platform !== 'darwin') return freedesktopTrash(path);
  return {
    path: await (native?.(path) ?? moveTo(path, join(homedir(), '.Trash', basename(path)), 'keepBoth')),
  };
}
