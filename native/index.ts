import { existsSync } from 'node:fs';
import { getSystemErrorName } from 'node:util';
import { addon } from './addon';
import { darwinExtras, type DarwinAddon } from './darwin';
import { DarwinBookmarks, type DarwinFiles } from './darwin-bookmarks';
import { InodeBookmarks } from './inode-bookmarks';
import { portableIndex } from './portable-index';
import type { Bookmarks, DesktopExtras, DesktopSession, FileIndex } from './types';
import { x11Extras, type X11Addon } from './x11';
import { announcesWayland, describeSession } from './x11/session';

export { inTrash, isBackup } from './inode-bookmarks';
export { plainFs } from './plain-fs';
export type * from './types';

export const portableBookmarks: Bookmarks = new InodeBookmarks('portable', portableIndex());

export const isSandboxed = (env: NodeJS.ProcessEnv = process.env): boolean =>
  Boolean(env.APP_SANDBOX_CONTAINER_ID || env.FLATPAK_ID || env.SNAP_NAME || env.SNAP) ||
  existsSync('/.flatpak-info');

export interface NativeFiles {
  bookmarks: Bookmarks;
  index: FileIndex;
  trash?: (path: string) => Promise<string>;
  /** Copies part of one open file to the same place in another. Gives how much: 0 where the kernel cannot. */
  copyRange?: (from: number, to: number, start: number, length: number) => Promise<number>;
  /** Copies tags and other extended attributes, as far as the target's disk takes them. */
  copyAttributes?: (from: string | Buffer, to: string | Buffer) => Promise<void>;
  /** Makes a new file that shares the other's blocks and has its attributes. False where the disk cannot. */
  cloneFile?: (from: string | Buffer, to: string | Buffer) => Promise<boolean>;
  /** Writes an open file out as far as the drive's cache. The next flush on that drive makes it last. */
  sendToDrive?: (file: number) => Promise<void>;
  /** Five numbers for each path, as `lstat` has them: mode, size, and when it was modified, born and last changed. All 0 if that fails. */
  lookAtAll?: (paths: (string | Buffer)[]) => Promise<Float64Array>;
  /** The next stretch of a sparse file that is no hole. Undefined where the disk cannot tell. */
  nextData?: (file: number, from: number) => Promise<{ start: number; end: number } | undefined>;
}

/** Fails as Node's own calls do. */
export const withErrorCode =
  (call: (file: number) => Promise<number>) =>
  async (file: number): Promise<void> => {
    const number = await call(file);
    if (!number) return;

    const code = getSystemErrorName(-number);
    throw Object.assign(new Error(code), { code });
  };

export function loadFiles(root: string): NativeFiles {
  const loaded = addon(root, 'files') as (FileIndex & DarwinFiles & NativeFiles) | undefined;
  if (!loaded) return { bookmarks: portableBookmarks, index: portableIndex() };
  const bookmarks =
    process.platform === 'darwin'
      ? new DarwinBookmarks(loaded, portableBookmarks, isSandboxed())
      : new InodeBookmarks('native (inode and birth time)', loaded);
  return {
    bookmarks,
    index: process.platform === 'darwin' ? portableIndex() : loaded,
    trash: loaded.trash,
    copyRange: loaded.copyRange,
    copyAttributes: loaded.copyAttributes,
    cloneFile: loaded.cloneFile,
    sendToDrive: loaded.fsync && withErrorCode(loaded.fsync),
    lookAtAll: loaded.lookAtAll,
    nextData: loaded.nextData,
  };
}

/** Makes each call that throws count as one that had no answer, so that the portable path takes over. */
export function guarded(extras: DesktopExtras, failed: (error: unknown) => void): DesktopExtras {
  const guard =
    (call: (...args: unknown[]) => unknown) =>
    (...args: unknown[]) => {
      try {
        return call(...args);
      } catch (error) {
        return void failed(error);
      }
    };
  const entries = Object.entries(extras).map(([key, value]) => [
    key,
    typeof value === 'function' ? guard(value) : value,
  ]);
  return Object.fromEntries(entries) as DesktopExtras;
}

export function loadDesktop(root: string, failed: (error: unknown) => void): DesktopExtras {
  const loaded = addon(root, 'desktop');
  if (!loaded) return { name: 'portable' };
  return guarded(
    process.platform === 'darwin' ? darwinExtras(loaded as DarwinAddon) : x11Extras(loaded as X11Addon),
    failed,
  );
}

/** Which Linux desktop this is. With no addon, only the environment says. */
export function desktopSession(extras: DesktopExtras): DesktopSession | undefined {
  if (process.platform !== 'linux' || !(process.env.DISPLAY || announcesWayland())) return undefined;
  return extras.session?.() ?? describeSession('');
}

/** The same, without asking an X11 desktop anything. */
export const waylandSession = (extras: DesktopExtras): DesktopSession | undefined =>
  announcesWayland() ? desktopSession(extras) : undefined;
