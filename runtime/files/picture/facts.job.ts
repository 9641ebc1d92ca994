import { formatSize } from '../../base/amounts';
import { Refusal } from '../../base/errors';
import { serveJob } from '../../os/job-thread';
import { startOf, type ByteSource } from '../contents/source';
import { photoFormatOf, readFacts, type PictureFacts } from './facts';
import { isGzip } from './formats';
import { isVideo, videoDate } from './video-date';

const USUAL_HEADING = 256_000;
const MOST_BYTES = 200_000_000;

export default serveJob(async (source: ByteSource): Promise<PictureFacts> => {
  const heading = await startOf(source, USUAL_HEADING);
  const format = photoFormatOf(heading.bytes);
  if (!format && isVideo(heading.bytes)) return { taken: await videoDate(source) };
  // Only by unpacking it could an archive be told from a compressed SVG.
  if (!format || isGzip(heading.bytes)) return {};

  // A JPEG's size follows its notes. Other formats may have theirs after the pixels.
  const early = readFacts(heading.bytes, format);
  if (heading.isWhole || (format === 'jpeg' && early.size)) return early;

  const { bytes, isWhole } = await startOf(source, MOST_BYTES);
  const facts = readFacts(bytes, format);
  if (!isWhole && !facts.taken && !facts.size)
    throw new Refusal(`the picture is larger than the limit of ${formatSize(MOST_BYTES)}`);
  return facts;
});
