// The freedesktop Thumbnail Managing Standard: https://specifications.freedesktop.org/thumbnail-spec/
import { createHash } from 'node:crypto';
import type { Stats } from 'node:fs';
import { join } from 'node:path';
import { xdgHome } from '../../os/xdg';
import { readFile, stat } from '../disk';
import { pngChunks } from '../picture/parts';
import { bytesOfName } from '../raw-names';

const FOLDERS = { normal: 128, large: 256, 'x-large': 512, 'xx-large': 1024 };
const MOST_BYTES = 8_000_000;
const PNG = Buffer.from('89504e470d0a1a0a', 'hex');

/** The cache is keyed by the address exactly as GLib writes it, which is not quite as Node does. */
export function fileUri(path: string): string {
  const escape = (byte: string): string => `%${Buffer.from(byte, 'latin1').toString('hex').toUpperCase()}`;
  const bytes = bytesOfName(path).toString('latin1');
  return `file://${bytes.replace(/[^\w!$&'()*+,\-./:=@~]/g, escape)}`;
}

/** The keys of a PNG's uncompressed text chunks. */
function textOf(png: Buffer): Map<string, string> {
  const keys = new Map<string, string>();
  if (!png.subarray(0, PNG.length).equals(PNG)) return keys;

  for (const { name, body } of pngChunks(png)) {
    if (name !== 'tEXt' && name !== 'iTXt') continue;

    const fields = body.toString('latin1').split('\0');
    keys.set(fields[0] ?? '', fields.at(-1) ?? '');
  }
  return keys;
}

/** Some writers give the time with a fraction. A thumbnail with no time is never taken. */
function isOf(png: Buffer, uri: string, { mtimeMs, size }: Stats): boolean {
  const keys = textOf(png);
  return (
    keys.get('Thumb::URI') === uri &&
    Math.floor(Number(keys.get('Thumb::MTime'))) === Math.floor(mtimeMs / 1000) &&
    Number(keys.get('Thumb::Size') ?? size) === size
  );
}

async function readSmall(path: string): Promise<Buffer | undefined> {
  const stats = await stat(path);
  return stats.isFile() && stats.size <= MOST_BYTES ? readFile(path) : undefined;
}

/** What a file manager has drawn of the file as it is now: the smallest that is large enough, else the largest. */
export async function sharedThumbnail(path: string, stats: Stats, size: number): Promise<Buffer | undefined> {
  const uri = fileUri(path);
  const name = `${createHash('md5').update(uri).digest('hex')}.png`;
  const folders = Object.entries(FOLDERS);
  const large = folders.filter(([, side]) => side >= size);
  const small = folders.filter(([, side]) => side < size).reverse();

  for (const [folder] of [...large, ...small]) {
    const file = join(xdgHome('XDG_CACHE_HOME'), 'thumbnails', folder, name);
    const png = await readSmall(file).catch(() => undefined);
    if (png && isOf(png, uri, stats)) return png;
  }
  return undefined;
}
