import { formatSize } from '../../base/amounts';
import { Refusal } from '../../base/errors';
import { t } from '../../base/messages';
import { serveJob } from '../../os/job-thread';
import { startOf, type ByteSource } from '../contents/source';
import { photoFormatOf, readFacts, type PictureFacts } from './facts';
import { isGzip } from './formats';
import { isVideo, videoDate } from './video-date';

const USUAL_HEADER = 256_000;
const MOST_BYTES = 200_000_000;

export default serveJob(async (source: ByteSource): Promise<PictureFacts> => {
  const header = await startOf(source, USUAL_HEADER);
  const format = photoFormatOf(header.bytes);
  if (!format && isVideo(header.bytes)) return { taken: await videoDate(source) };
  // Only by unpacking it could an archive be told from a compressed SVG.
  if (!format || isGzip(header.bytes)) return {};

  // A JPEG's size follows its metadata. Other formats may have theirs after the pixels.
  const early = readFacts(header.bytes, format);
  if (header.isWhole || (format === 'jpeg' && early.size)) return early;

  const { bytes, isWhole } = await startOf(source, MOST_BYTES);
  const facts = readFacts(bytes, format);
  if (!isWhole && !facts.taken && !facts.size)
    throw new Refusal(t('the picture is larger than the limit of {size}', { size: formatSize(MOST_BYTES) }));
  return facts;
});
