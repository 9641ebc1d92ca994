import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, parse, posix, resolve } from 'node:path';
import { RefusalWithHint, Refusal } from '../base/errors';
import { t } from '../base/messages';
import { hasPackName, PACK_ENDING } from '../base/pack-name';
import { loadManifest } from '../check/load';
import { publish } from '../files/publish';
import { isPalette } from '../manifest/read/sniff';
import { digest } from '../os/digest';
import type { HttpResponse } from '../os/network/request';
import type { Home } from '../os/paths';
import { readLimited } from '../os/read';
import { isScheme } from '../palette/base16';
import { inspectBundle, readerOf, receiptFor, withMainCalled, writeBundle } from './bundle';
import { collect } from './collect';
import { download, failedDownload, refuseFailed } from './download';
import { fetchNook, fetchPalette } from './fetch-beside';
import { convertScheme, paletteOffer } from './install-palette';
import { installedNooks, nooksFolder, plainName } from './installed';
import { scriptsLeftBehind } from './left-behind';
import { hasErrors, type NookOffer, type Installable, type PaletteOffer } from './offer';
import { isPack, PACK_LIMITS, readPack, type Bundle } from './pack-file';

const isAddress = (source: string): boolean => /^[a-z][a-z\d+]+:\/\//i.test(source);

/** As it can be found again from any folder. */
export const absoluteSource = (source: string): string => (isAddress(source) ? source : resolve(source));

interface Fetched {
  bytes: Buffer;
  fileName: string;
  /** One of these two says where it came from. */
  local?: string;
  answer?: HttpResponse;
}

async function fetchSource(source: string): Promise<Fetched> {
  if (!isAddress(source))
    return {
      bytes: readLimited(source, PACK_LIMITS.bytes),
      fileName: parse(source).base,
      local: resolve(source),
    };
  if (!/^https:/i.test(source) || !URL.canParse(source))
    throw new Refusal(t('Only https addresses can be added, so that nobody can change the file on its way.'));

  const url = new URL(source);
  const answer = await download(url);
  const ending = hasPackName(url.pathname) ? PACK_ENDING : '.yaml';
  return { bytes: answer.bytes, fileName: plainName(posix.parse(url.pathname).name) + ending, answer };
}

/** A palette that was fetched, or made from a scheme. It is read in a folder that does not exist, so that no path leads to a file of the user's. */
function loosePalette(bundle: Bundle, name: string, home: Home): Promise<PaletteOffer> {
  const folder = join(tmpdir(), randomUUID());
  const read = readerOf(bundle, folder, home);
  const local = join(folder, bundle.main);
  return paletteOffer({ bytes: read(local).bytes, name, local, read }, home);
}

/** Checks a base16 or base24 scheme, as the palette that it becomes. */
export async function schemeOffer(
  bytes: Buffer,
  file: string,
  home: Home,
  as?: string,
): Promise<PaletteOffer> {
  const main = 'scheme.yaml';
  const converted = { main, files: [{ name: main, bytes: convertScheme(bytes, file), executable: false }] };
  const offer = await loosePalette(converted, plainName(as ?? parse(file).name), home);

  // Collections of schemes have a "default" of their own.
  return offer.holder === 'reserved' && !as ? loosePalette(converted, `${offer.id}-base16`, home) : offer;
}

async function nookOffer(
  original: Bundle,
  home: Home,
  { source, as, unfetched = [] }: { source: string; as?: string; unfetched?: string[] },
): Promise<NookOffer> {
  for (const { name, bytes } of original.files) if (name === original.main) refuseFailed(name, bytes);

  const origin = plainName(posix.parse(original.main).name);
  const name = as ? plainName(as) : origin;
  // The file's name is the default id, so a new name keeps its state apart too.
  const bundle = as ? withMainCalled(original, `${name}.yaml`) : original;
  const folder = join(nooksFolder(home), name);
  const { manifest, abilities, warnings, missing } = await inspectBundle(bundle, folder, home);
  const lacking = [
    ...missing.map((file) =>
      t('It uses the file {file}, which did not come with it. Ask its author for that file.', { file }),
    ),
    ...unfetched,
  ];
  const { id, description, author } = manifest;

  return {
    kind: 'nook',
    name: manifest.name,
    id,
    setsId: id !== posix.parse(bundle.main).name,
    description,
    author,
    source,
    origin,
    bundle: original,
    token: digest(Buffer.concat(bundle.files.map(({ bytes }) => bytes))),
    abilities: [...new Set(abilities.map(({ sentence }) => sentence))],
    warnings: [...warnings, ...lacking],
    lacking,
    async install() {
      const isIdTaken = (await takenIds(home)).includes(id);
      if (existsSync(folder)) throw nameTaken(name);
      if (isIdTaken) throw sharedId(id);

      const receipt = receiptFor(bundle, { id, source, origin });
      const made = await publish(folder, 'skip', (scratch) => writeBundle(bundle, scratch, receipt));
      if (!made) throw nameTaken(name);
      return join(folder, bundle.main);
    },
  };
}

/** With another nook's id, a stranger's manifest would get that nook's shelf and notes. */
async function takenIds(home: Home): Promise<string[]> {
  const { manifest } = await loadManifest(home.manifest, { palettes: home.palettes });
  return [manifest?.id ?? parse(home.manifest).name, ...installedNooks(home).map(({ id }) => id)];
}

const nameTaken = (name: string): Refusal =>
  new RefusalWithHint('nook', t('A nook called "{name}" is already there and was left alone.', { name }));

const sharedId = (id: string): Refusal =>
  new RefusalWithHint(
    'id',
    t('One of your nooks has the id "{id}" already, and the two would share a shelf.', { id }),
  );

/** The same offer under a name that is free, for whoever has nowhere to type one. */
export async function underFreeName(offer: NookOffer, home: Home): Promise<NookOffer> {
  const ids = await takenIds(home);
  const isFree = (name: string, id: string): boolean =>
    !existsSync(join(nooksFolder(home), name)) && !ids.includes(id);
  if (isFree(offer.origin, offer.id)) return offer;

  const numbered = (number: number): string => plainName(`${offer.origin.slice(0, 44)}-${number}`);
  let number = 2;
  while (!isFree(numbered(number), numbered(number))) number++;

  const renamed = await nookOffer(offer.bundle, home, { source: offer.source, as: numbered(number) });
  if (ids.includes(renamed.id)) throw sharedId(renamed.id);
  return renamed;
}

/** Checks a manifest, a palette, a base16 scheme or a pack, from a path or an https address. */
export async function examine(source: string, home: Home, as?: string): Promise<Installable> {
  const { bytes, fileName, local, answer } = await fetchSource(source);
  const from = { source: local ?? source, as };
  if (isPack(bytes)) return nookOffer(await readPack(bytes), home, from);

  refuseFailed(fileName, bytes);
  if (hasPackName(fileName)) throw failedDownload(fileName, t('it is not a pack'));
  if (isScheme(fileName, bytes)) return schemeOffer(bytes, local ?? fileName, home, as);
  if (isPalette(fileName, bytes)) {
    const name = plainName(as ?? parse(fileName).name);
    if (answer) return loosePalette(await fetchPalette(answer, fileName, home), name, home);
    return paletteOffer({ bytes, name, local: from.source }, home);
  }
  if (answer) {
    const { bundle, warnings } = await fetchNook(answer, fileName, home);
    return nookOffer(bundle, home, { ...from, unfetched: warnings });
  }

  const loaded = await loadManifest(from.source, { palettes: home.palettes });
  if (!loaded.manifest) throw hasErrors(loaded.problems);

  const good = { ...loaded, manifest: loaded.manifest };
  const bundle = collect(good, home);
  const offer = await nookOffer(bundle, home, from);
  return { ...offer, warnings: [...offer.warnings, ...scriptsLeftBehind(good, bundle.paths, home)] };
}

/** Refuses a pack that whoever receives it could not install. */
export async function verifyPack(bytes: Buffer, home: Home): Promise<void> {
  await nookOffer(await readPack(bytes), home, { source: '' });
}
