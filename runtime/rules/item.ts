import { basename, dirname, join, parse } from 'node:path';
import { lstat, realpath } from '../files/disk';
import { extensionFor, kindOf, type Kind } from '../files/kinds';
import { fileInfoOf, type FileInfo } from '../files/file-info';
import { fitName } from '../files/names';
import type { PictureFacts } from '../files/picture-facts';
import type { PlannedContent } from '../files/same-content';
import { recoverRawPath } from '../files/spelling';
import { absolute } from '../os/paths';
import type { Snippet } from '../shelf/record';
import { asName } from '../template/targets';
import type { Scope } from '../template/variables';

/** What arrives from a drag, a paste or the command line. */
export type Dropped = { path: string } | { text: string } | { bytes: Uint8Array; type: string; name: string };

/** What actions hand to each other. */
export interface Item {
  name: string;
  /** Empty for a snippet that no action has needed as a file yet. */
  path: string;
  size: number;
  kind?: Kind;
  /** In whole milliseconds, as it was dropped. Missing for a snippet. */
  modified?: number;
  created?: number;
  /** When it came into the folder that it was taken from. */
  added?: number;
  /** Missing until a template needs it. */
  picture?: PictureFacts;
  /** The named groups of `matches`. */
  match?: Record<string, string>;
  /** Whether it is a folder on the disk. A macOS package is one, though its kind is that of a file. */
  isFolder?: boolean;
  /** A symbolic link, not a web address. */
  isLink?: boolean;
  /** A link in a watched folder. Nobody chose it, so Nook must not read the file behind it. */
  isSealed?: boolean;
  snippet?: Snippet;
  content?: Uint8Array;
  /** The path or bytes that it was dropped as, while its content is the same. A plan can look only there. */
  dropped?: string | Uint8Array;
  /** What an earlier step of a plan would have made. */
  planned?: PlannedContent;
  text: string;
  output: string;
}

export const blankItem = (): Item => ({ name: '', path: '', size: 0, text: '', output: '' });

export const isLink = (text: string): boolean => /^https?:\/\/\S+$/i.test(text) && URL.canParse(text);

function snippetItem(text: string): Item {
  const link = isLink(text.trim()) && text.trim();
  const title = link ? new URL(link).host : (text.trim().split('\n', 1)[0] ?? '').slice(0, 40);
  const stem =
    asName(
      title
        .replace(/[\p{Cc}\\:*?"<>|]/gu, ' ')
        .replace(/^[.\s]+/, '')
        .trim(),
    ) || 'Text';
  const content = Buffer.from(link ? `[InternetShortcut]\r\nURL=${link}\r\n` : text);
  const kind = link ? 'link' : 'text';
  return {
    ...blankItem(),
    name: fitName(stem, link ? '.url' : '.txt'),
    size: content.length,
    kind,
    snippet: kind,
    content,
    text: link || text,
  };
}

export type RealFolder = (folder: string) => Promise<string>;

/** For the items of one drop, which mostly share a folder. */
export function resolvingOnce(): RealFolder {
  const known = new Map<string, Promise<string>>();
  return (folder) => {
    const real = known.get(folder) ?? realpath(folder);
    known.set(folder, real);
    return real;
  };
}

/** Throws if a dropped file is not there. */
export async function itemFrom(
  dropped: Dropped,
  realFolder: RealFolder = realpath,
  seen?: FileInfo,
): Promise<Item> {
  if ('text' in dropped) return snippetItem(dropped.text);
  if ('bytes' in dropped) {
    const name = asName(dropped.name) || `Image.${extensionFor(dropped.type) ?? 'png'}`;
    return {
      ...blankItem(),
      name,
      size: dropped.bytes.length,
      kind: kindOf(name, false),
      snippet: 'image',
      content: dropped.bytes,
      dropped: dropped.bytes,
    };
  }
  // The folder is resolved so that one file has one path; a link itself is moved or copied as a link.
  const given = await recoverRawPath(absolute(dropped.path));
  const name = basename(given);
  const folder = dirname(given);
  const real = await realFolder(folder);
  const path = real === folder ? given : join(real, name);
  const { size, modified, created, added, isFolder, isLink } = seen ?? fileInfoOf(await lstat(path));
  const kind = kindOf(name, isFolder);
  // Written out, because adding to a spread is slow, and there may be thousands.
  return {
    name,
    path,
    text: '',
    output: '',
    size,
    kind,
    modified,
    created,
    added,
    isFolder,
    dropped: path,
    isLink,
  };
}

/** For a watched folder, where a link may come from anybody and lead to a file that no approval covers. */
export const sealedIfLink = (item: Item): Item =>
  item.isLink ? { ...item, isSealed: true, dropped: undefined } : item;

/** The same item once it is at a path. */
export function placed(item: Item, path: string): Item {
  const name = basename(path);
  const keepsKind = item.snippet || (item.kind && !name.includes('.'));
  return { ...item, path, name, kind: keepsKind ? item.kind : kindOf(name, Boolean(item.isFolder)) };
}

/** What is not a file yet is dated now. */
function factsOf({ modified = Date.now(), created = modified, added = modified, picture }: Item): Scope {
  return {
    modified: new Date(modified),
    created: new Date(created),
    added: new Date(added),
    // With no zone it is read as local, so it shows as it did on the camera's clock.
    taken: picture && new Date(picture.taken ?? modified),
    ...picture?.size,
  };
}

export function itemScope(item: Item): Scope {
  const { name, path, size, kind, text, output, match } = item;
  const parts = kind === 'folder' ? { name, ext: '' } : parse(name);
  return {
    text,
    output,
    match,
    file: {
      name,
      stem: parts.name,
      extension: parts.ext.slice(1),
      path,
      folder: path && dirname(path),
      size,
      ...factsOf(item),
    },
  };
}
