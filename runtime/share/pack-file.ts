import { isUtf8 } from 'node:buffer';
import { posix } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { crc32 } from 'node:zlib';
import type { Entry, ZipFile } from 'yauzl';
import { cause, Refusal } from '../base/errors';
import { t } from '../base/messages';
import { isRecord, quoted } from '../base/text';
import { digest } from '../os/digest';

export const PACK_LIMITS = { bytes: 20_000_000, files: 500 };
const INDEX = 'nook-pack.json';
const VERSION = 1;
const [TYPE_MASK, REGULAR] = [0o170000, 0o100000];
const UTF8_NAME = 0x800;
const DIRECTORY_ENTRY = 'PK\x01\x02';
/** What macOS adds to a folder and to its archive. None of it is read or installed. */
const FINDER_FILES = /(^|\/)(__MACOSX\/|\.DS_Store$|\._[^/]*$|Icon\r$)/;
/** Leaves room for folders, and for the metadata file that Finder adds to every entry. */
const MOST_ENTRIES = 8 * PACK_LIMITS.files;

/** A pack in memory. On disk it is a ZIP archive with an index that names its manifest. */
export interface Bundle {
  main: string;
  files: { name: string; bytes: Buffer; executable: boolean }[];
}

export const isPack = (bytes: Buffer): boolean => bytes.toString('latin1', 0, 4) === 'PK\x03\x04';

const tooLarge = (): Refusal =>
  new Refusal(t('it is over the limit of 20 MB and {files} files', { files: PACK_LIMITS.files }));

/** Tells a pack as it was written from one that somebody has put work into since. */
const sealOf = (files: Bundle['files']): string =>
  digest(JSON.stringify(files.map(({ name, bytes }) => [name, digest(bytes)])));

export async function writePack({ main, files }: Bundle): Promise<Buffer> {
  if (
    files.length >= PACK_LIMITS.files ||
    files.reduce((sum, { bytes }) => sum + bytes.length, 1000) > PACK_LIMITS.bytes
  ) {
    throw new Refusal(t('This cannot be packed: {reason}.', { reason: tooLarge().message }));
  }
  const yazl = await import('yazl');
  const zip = new yazl.ZipFile();
  zip.addBuffer(Buffer.from(JSON.stringify({ version: VERSION, main, seal: sealOf(files) })), INDEX);
  for (const { name, bytes, executable } of files)
    zip.addBuffer(bytes, name, { mode: REGULAR | (executable ? 0o755 : 0o644) });
  zip.end();
  return buffer(zip.outputStream);
}

/** Hidden files are refused because programs read them unasked: a `.git/config` can make `git log` run anything. */
export const isPlainEntry = (name: string): boolean =>
  name.split('/').every((part) => part && !part.startsWith('.') && !/[\\:\p{Cc}]/u.test(part));

function checkName(name: string, seen: Set<string>): void {
  if (!isPlainEntry(name))
    throw new Refusal(t('its entry {name} is hidden or leads outside its folder', { name: quoted(name) }));
  if (seen.has(name.normalize().toLowerCase()))
    throw new Refusal(t('it has {name} twice', { name: quoted(name) }));
  seen.add(name.normalize().toLowerCase());
}

/** Finder writes names in decomposed UTF-8 without saying so, and the format's default would garble them. */
function nameOf({ generalPurposeBitFlag, fileNameRaw, fileName }: Entry): string {
  return generalPurposeBitFlag & UTF8_NAME || !isUtf8(fileNameRaw)
    ? fileName
    : fileNameRaw.toString().normalize();
}

const damaged = (detail: string): Refusal =>
  new Refusal(t('it is damaged or cut short ({detail}). Download it again', { detail }));

/** The reader checks no checksum by itself. */
async function contentOf(zip: ZipFile, entry: Entry): Promise<Buffer> {
  const bytes = await buffer(await zip.openReadStreamPromise(entry));
  if (crc32(bytes) !== entry.crc32)
    throw damaged(t('{name} fails its checksum', { name: quoted(nameOf(entry)) }));
  return bytes;
}

async function entriesOf(bytes: Buffer): Promise<Bundle['files']> {
  const { default: yauzl } = await import('yauzl');
  const zip = await yauzl.fromBufferPromise(bytes, { strictFileNames: true });
  if (zip.entryCount > MOST_ENTRIES) throw tooLarge();

  const files: Bundle['files'] = [];
  const seen = new Set<string>();
  let total = 0;
  for await (const entry of zip.eachEntry()) {
    const name = nameOf(entry);
    const mode = entry.externalFileAttributes >>> 16;
    // No checksum covers a name, but each is stored twice.
    if (!(await zip.readLocalFileHeaderPromise(entry)).fileName.equals(entry.fileNameRaw))
      throw damaged(t('{name} has two names', { name: quoted(name) }));
    if (name.endsWith('/') || FINDER_FILES.test(name)) continue;

    checkName(name, seen);
    if (![0, REGULAR].includes(mode & TYPE_MASK))
      throw new Refusal(t('its entry {name} is a link, not a file', { name: quoted(name) }));

    // The reader fails an entry that turns out larger than it claims.
    total += entry.uncompressedSize;
    if (total > PACK_LIMITS.bytes || files.length === PACK_LIMITS.files) throw tooLarge();
    files.push({
      name,
      bytes: await contentOf(zip, entry),
      executable: Boolean(mode & 0o100),
    });
  }

  const end = Number(zip.readEntryCursor);
  if (bytes.toString('latin1', end, end + 4) === DIRECTORY_ENTRY) throw damaged(t('it miscounts its files'));
  return files;
}

/** Zipping a folder puts its name before every entry. The pack is the folder that holds the index and all else. */
function withoutTopFolder(files: Bundle['files']): Bundle['files'] {
  const top = files
    .filter(({ name }) => `/${name}`.endsWith(`/${INDEX}`))
    .map(({ name }) => name.slice(0, -INDEX.length))
    .sort((a, b) => a.length - b.length)[0];
  if (!top) return files;

  const outside = files.find(({ name }) => !name.startsWith(top));
  if (outside)
    throw new Refusal(
      t('its entry {name} lies outside the folder {folder}', {
        name: quoted(outside.name),
        folder: quoted(top.slice(0, -1)),
      }),
    );
  return files.map((file) => ({ ...file, name: file.name.slice(top.length) }));
}

export async function readPack(bytes: Buffer): Promise<Bundle> {
  try {
    const files = withoutTopFolder(await entriesOf(bytes));
    const index: unknown = JSON.parse(files.find(({ name }) => name === INDEX)?.bytes.toString() ?? '{}');
    if (isRecord(index) && Number(index.version) > VERSION)
      throw new Refusal(t('a newer Nook is needed to read it'));

    const wanted = isRecord(index) && typeof index.main === 'string' ? index.main.normalize() : undefined;
    const main = files.find(({ name }) => name.normalize() === wanted)?.name;
    if (!main) throw new Refusal(t('it was not made by "nook pack"'));
    return { main, files: files.filter(({ name }) => name !== INDEX) };
  } catch (error) {
    const reason = error instanceof Refusal ? error : damaged(cause(error));
    throw new Refusal(t('This pack cannot be used: {reason}.', { reason: cause(reason) }));
  }
}

/** Whether `writePack` made this, of a manifest of the same name, and it has not been changed since. */
export async function isEarlierPack(bytes: Buffer, { main }: Bundle): Promise<boolean> {
  try {
    const [first, ...files] = await entriesOf(bytes);
    const index: unknown = first?.name === INDEX && JSON.parse(first.bytes.toString());
    if (!isRecord(index) || index.version !== VERSION) return false;

    // The first release wrote no seal.
    const isUntouched = index.seal === undefined || index.seal === sealOf(files);
    return isUntouched && posix.basename(String(index.main)) === posix.basename(main);
  } catch {
    return false;
  }
}
