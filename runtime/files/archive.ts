import { createReadStream, createWriteStream } from 'node:fs';
import { readlink } from 'node:fs/promises';
import { basename, sep } from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { kindOf } from './kinds';
import { fitName, numbered, splitName } from './names';
import { flush, publish, type IfExists } from './publish';
import { survey, totalSize, type Entry } from './survey';
import type { Watch } from './transfer';

export const archiveName = ([first = '', ...others]: string[]): string =>
  others.length ? 'Archive.zip' : fitName(splitName(first).stem, '.zip');

/** Readers on Windows take a backslash for a separator and "C:" for a drive. */
const entryName = (top: string, way: string): string =>
  [top, ...(way ? way.split(sep) : [])]
    .map((part) => part.replaceAll('\\', '_'))
    .join('/')
    .replace(/^(\w):/, '$1_');

async function write(
  entries: (Entry & { name: string })[],
  to: string,
  { signal, progress }: Watch,
): Promise<void> {
  const { ZipFile } = await import('yazl');
  const zip = new ZipFile();
  const output = zip.outputStream as Readable;
  const total = totalSize(entries) || 1;
  let done = 0;
  let reading: Readable | undefined;
  const fail = (error: Error): void => void output.destroy(error);
  zip.on('error', fail);
  for (const { name, path, stats } of entries) {
    const facts = { mtime: stats.mtime, mode: stats.mode };
    if (stats.isDirectory()) zip.addEmptyDirectory(name, facts);
    else if (stats.isSymbolicLink())
      zip.addBuffer(Buffer.from(await readlink(path)), name, { ...facts, compress: false });
    else if (stats.isFile()) {
      // Squeezing what is already compressed is slow and gains nothing.
      const packed =
        ['video', 'archive'].includes(kindOf(name, false) ?? '') ||
        /\.(jpe?g|png|webp|avif|heic|mp3|m4a|flac)$/i.test(name);
      zip.addReadStreamLazy(
        name,
        { ...facts, size: stats.size, compress: !packed || name.endsWith('.tar') },
        (give) => {
          reading = createReadStream(path).on('error', fail);
          give(null, reading);
          reading.on('data', (chunk: Buffer) => progress?.((done += chunk.length) / total));
        },
      );
    }
  }
  zip.end();
  await pipeline(output, createWriteStream(to, { flags: 'wx' }), { signal }).finally(() =>
    reading?.destroy(),
  );
  await flush(to);
}

/** Streams files and folders into one archive. Gives its path, or undefined if it was skipped. */
export async function zipTo(
  paths: string[],
  to: string,
  ifExists: IfExists,
  watch: Watch = {},
): Promise<string | undefined> {
  const used = new Set<string>();
  const entries: (Entry & { name: string })[] = [];
  // Listed before the archive is begun, or one written inside a folder would swallow itself.
  for (const path of paths) {
    const found = await survey(path, watch.signal);
    let top = basename(path);
    for (let number = 2; used.has(top.normalize().toLowerCase()); number++)
      top = numbered(basename(path), number, found[0]?.stats.isDirectory());
    used.add(top.normalize().toLowerCase());
    for (const entry of found) entries.push({ ...entry, name: entryName(top, entry.way) });
  }
  return publish(to, ifExists, (scratch) => write(entries, scratch, watch));
}
