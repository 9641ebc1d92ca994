import { Refusal } from '../base/errors';
import { t } from '../base/messages';
import { asBuffer } from '../os/job-thread';
import { Job } from '../os/jobs';
import { isMac } from '../os/platform';
import { startOf, type ByteSource } from './contents/source';
import { isTruncated } from './truncated';
import { readFile, stat } from './disk';
import type convert from './picture/convert.job';
import { formatOf, SNIFFED_BYTES } from './picture/formats';
import type { Conversion } from './picture/size';

export type { Conversion, PictureFormat } from './picture/size';

const MOST_BYTES = 200_000_000;

const converting = new Job<typeof convert>('runtime/files/picture/convert.job.ts', {
  timeout: 5 * 60_000,
  megabytes: 512,
});

/** Refuses what is no picture or is too large, from its first bytes alone. */
export async function checkPictureHeader(source: ByteSource): Promise<void> {
  if (typeof source !== 'string') return void formatOf(asBuffer(source));

  const stats = await stat(source);
  if (!stats.isFile()) throw new Refusal(t('it is not a picture'));
  if (stats.size > MOST_BYTES) throw new Refusal(t('the picture is larger than the limit of 200 MB'));

  formatOf((await startOf(source, SNIFFED_BYTES)).bytes);
}

async function decodedBySystem(bytes: Buffer, signal?: AbortSignal): Promise<Buffer | undefined> {
  if (!isMac() || formatOf(bytes) !== 'heic') return undefined;
  // Nook's own decoder refuses such a file, and the system's may fill in what is missing.
  if (await isTruncated(bytes)) return undefined;

  const { withSips } = await import('./picture/sips');
  return withSips(bytes, signal);
}

async function run(
  source: ByteSource,
  wanted: Conversion,
  { dryRun = false, signal }: { dryRun?: boolean; signal?: AbortSignal },
): Promise<Buffer> {
  await checkPictureHeader(source);
  const given = typeof source === 'string' ? await readFile(source, signal) : Buffer.from(source);

  const bytes = (await decodedBySystem(given, signal)) ?? given;

  const { format, quality, maxWidth, maxHeight } = wanted;
  const input = { bytes, dryRun, wanted: { format, quality, maxWidth, maxHeight } };
  return asBuffer(await converting.run(input, { signal, give: bytes }));
}

/** An upright copy with the same colours, never enlarged. */
export const convertPicture = (
  source: ByteSource,
  wanted: Conversion,
  signal?: AbortSignal,
): Promise<Buffer> => run(source, wanted, { signal });

/** Fails where `convertPicture` would. It reads the whole picture, and spares only the writing. */
export const checkConversion = async (source: ByteSource, wanted: Conversion): Promise<void> =>
  void (await run(source, wanted, { dryRun: true }));
