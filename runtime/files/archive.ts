import { basename, dirname, posix } from 'node:path';
import { Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { ZipFile } from 'yazl';
import type { TransferOptions } from './transfer-options';
import { chunksOf, createFile, readlink, realpath } from './disk';
import { kindOf } from './kinds';
import { fitName, numbered, splitName } from './names';
import { flush, publish, type IfExists } from './publish';
import { bytesOfName, legibleName } from './raw-names';
import { WriteGuard } from './write-guard';
import { refuseIfChanged, refuseSpecialFiles, totalSize, type TreeEntry } from './tree';

/** A dropped item, with the name that it was dropped under. */
export interface ArchiveMember {
  name: string;
  entries: TreeEntry[];
}

export type Member = TreeEntry & { name: string };

const USUAL_LEVEL = 6;
/**
 * zlib rounds this down to no compression, while yazl takes it for deflating. A stored entry whose size
 * follows its data has no end that a streaming reader could find; a deflated one has.
 */
const FRAMING_ONLY = 0.1;
/** What the format's Unix time can hold. */
const LATEST_TIME = (2 ** 31 - 1) * 1000;

export const archiveName = ([first = '', ...others]: string[]): string =>
  others.length ? 'Archive.zip' : fitName(splitName(first).stem, '.zip');

/** A dropped link stands for what it leads to, since it would lead nowhere from inside an archive. */
export const followLink = (path: string): Promise<string> => realpath(path).catch(() => path);

/** Readers on Windows take a backslash for a separator and "C:" for a drive. */
const safeName = (name: string): string => legibleName(name).replaceAll('\\', '_');

/** Names every entry. Two that would come out alike are numbered, so that none hides another. */
export function membersOf(sources: ArchiveMember[]): Member[] {
  const used = new Set<string>();
  const lastNumber = new Map<string, number>();
  const unique = (folder: string, wanted: string, entry: TreeEntry): string => {
    // Dropped items may come from anywhere, and be opened where case does not count.
    const key = (name: string): string => (folder ? `${folder}/${name}` : name.normalize().toLowerCase());
    for (let number = lastNumber.get(key(wanted)) ?? 1; ; number++) {
      const name = numbered(wanted, number, entry.stats.isDirectory());
      if (used.has(key(name))) continue;
      used.add(key(name));
      lastNumber.set(key(wanted), number);
      return posix.join(folder, name);
    }
  };

  return sources.flatMap(({ name: top, entries }) => {
    const names = new Map<string, string>();
    return entries.map((entry) => {
      const name = entry.relativePath
        ? unique(names.get(dirname(entry.path)) ?? '', safeName(basename(entry.path)), entry)
        : unique('', safeName(top).replace(/^(\w):/, '$1_'), entry);
      names.set(entry.path, name);
      return { ...entry, name };
    });
  });
}

/** Compressing what is already compressed is slow and gains nothing. */
const isCompressed = (name: string): boolean =>
  /\.(jpe?g|png|webp|avif|heic|mp3|m4a|flac)$/i.test(name) ||
  (['video', 'archive'].includes(kindOf(name, false) ?? '') && !name.endsWith('.tar'));

/** One at a time, so that the library never has a queue to work through in one go. */
async function addMembers(
  zip: ZipFile,
  members: Member[],
  { signal, progress }: TransferOptions,
): Promise<void> {
  const total = totalSize(members) || 1;
  let done = 0;
  async function* reporting(path: string): AsyncGenerator<Buffer> {
    for await (const chunk of chunksOf(path)) {
      done += chunk.length;
      progress?.(done / total);
      yield chunk;
    }
  }

  for (const { name, path, stats } of members) {
    signal?.throwIfAborted();
    const attributes = {
      mtime: new Date(Math.min(Math.max(stats.mtimeMs, 0), LATEST_TIME)),
      mode: stats.mode,
    };
    if (stats.isFile()) {
      await new Promise<void>((resolve, reject) => {
        const compressionLevel = isCompressed(name) ? FRAMING_ONLY : USUAL_LEVEL;
        zip.addReadStreamLazy(name, { ...attributes, compressionLevel }, (give) => {
          const reading = Readable.from(reporting(path), { objectMode: false, signal });
          give(null, reading.on('error', reject).on('end', resolve));
        });
      });
    } else {
      if (stats.isDirectory()) zip.addEmptyDirectory(name, attributes);
      else zip.addBuffer(bytesOfName(await readlink(path)), name, { ...attributes, compress: false });
      await nextTurn();
    }
  }
}

async function write(members: Member[], to: string, options: TransferOptions): Promise<void> {
  const { ZipFile } = await import('yazl');
  const zip = new ZipFile();
  const output = zip.outputStream as Readable;
  // Until the file is open nobody reads the stream, and its failure would be an uncaught one.
  output.on('error', () => undefined);
  const fail = (error: Error): void => void output.destroy(error);
  const ended = new AbortController();
  const signal = options.signal ? AbortSignal.any([options.signal, ended.signal]) : ended.signal;

  zip.on('error', fail);
  addMembers(zip, members, { ...options, signal }).then(() => zip.end(), fail);
  await createFile(to, output, options.signal).finally(() => ended.abort());
  await flush(to);
}

/** Streams files and folders into one archive. Gives its path, or undefined if it was skipped. */
export async function zipTo(
  paths: string[],
  to: string,
  ifExists: IfExists,
  options: TransferOptions = {},
): Promise<string | undefined> {
  const { writeGuard = new WriteGuard(), signal } = options;
  // The files are listed first, or an archive that is written inside its folder would include itself.
  const sources: ArchiveMember[] = [];
  for (const path of paths) {
    const top = await followLink(path);
    sources.push({ name: basename(path), entries: await writeGuard.listTree(top, signal) });
  }
  const members = membersOf(sources);
  refuseSpecialFiles(members);

  const writeChecked = async (scratch: string): Promise<void> => {
    await write(members, scratch, options);
    // Only the archived files are checked, since a folder may have gained new ones, such as the archive itself.
    for (const member of members)
      if (member.stats.isFile()) await refuseIfChanged(member.path, [{ ...member, relativePath: '' }]);
  };
  return publish(to, ifExists, writeChecked, options);
}
