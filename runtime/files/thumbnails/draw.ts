import { constants, type Stats } from 'node:fs';
import { Refusal } from '../../base/errors';
import { t } from '../../base/messages';
import { currentPlatform } from '../../os/platform';
import { access } from '../disk';
import { kindOf, mediaType } from '../kinds';
import { convertPicture } from '../pictures';
import { firstPage } from './pdf';
import { sharedThumbnail } from './shared-cache';
import { runThumbnailer, thumbnailersFor } from './thumbnailers';

const MOST_BYTES = 100_000_000;
const DECODING_MS = 20_000;

export interface ThumbnailRequest {
  path: string;
  stats: Stats;
  /** The most pixels along either side. */
  size: number;
  /** `quick` takes what the system has, even if small. `sharp` prefers to draw from the file itself. */
  prefer: 'quick' | 'sharp';
  /** The system's own way, on macOS and Windows. It gives a `data:` address. */
  system?(path: string, size: number): Promise<string | undefined>;
}

type Method = (request: ThumbnailRequest) => Promise<string | undefined>;

const addressOf = (webp: Buffer): string => `data:image/webp;base64,${webp.toString('base64')}`;
const hasFreedesktop = (): boolean => !['darwin', 'win32'].includes(currentPlatform());

async function shrink(source: string | Uint8Array, size: number): Promise<string> {
  const wanted = { format: 'webp', quality: 85, maxWidth: size, maxHeight: size } as const;
  return addressOf(await convertPicture(source, wanted, AbortSignal.timeout(DECODING_MS)));
}

const bySystem: Method = async ({ path, stats, size, system }) => {
  if (system || !hasFreedesktop()) return system?.(path, size);

  const png = await sharedThumbnail(path, stats, size);
  return png && shrink(png, size);
};

const byNook: Method = async ({ path, stats, size }) => {
  const isPdf = mediaType(path) === 'application/pdf';
  if (!isPdf && kindOf(path, false) !== 'image') return undefined;
  if (stats.size > MOST_BYTES) throw new Refusal(t('it is larger than the limit of 100 MB'));

  return isPdf ? addressOf(await firstPage(path, size)) : shrink(path, size);
};

const byThumbnailer: Method = async ({ path, stats, size }) => {
  // Where Nook fails on one of these, the file is damaged, and a more forgiving program would draw a grey box.
  const readByNook = /^image\/(png|jpeg|gif)$/.test(mediaType(path)) && stats.size <= MOST_BYTES;
  if (readByNook || !hasFreedesktop()) return undefined;

  for (const thumbnailer of await thumbnailersFor(path)) {
    const drawn = await runThumbnailer(thumbnailer, { path, size }, (png) => shrink(png, size)).catch(
      () => undefined,
    );
    if (drawn) return drawn;
  }
  return undefined;
};

/** A picture of a file, as a `data:` address. Undefined if nothing draws its kind; throws if it should have worked. */
export async function drawFile(request: ThumbnailRequest): Promise<string | undefined> {
  // Reading a pipe or a device would never end.
  if (!request.stats.isFile() && !request.system) return undefined;
  // A cached thumbnail must not show what the user may no longer read.
  await access(request.path, constants.R_OK);

  const methods =
    request.prefer === 'quick' ? [bySystem, byNook, byThumbnailer] : [byNook, byThumbnailer, bySystem];
  const failures: unknown[] = [];
  for (const method of methods) {
    const drawn = await method(request).catch((error: unknown) => void failures.push(error));
    if (drawn) return drawn;
  }

  if (failures.length) throw failures[0];
  return undefined;
}
