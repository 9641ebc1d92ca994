import { Job } from '../os/jobs';
import type { ByteSource } from './contents/source';
import type { PictureFacts } from './picture/facts';
import type read from './picture/facts.job';

export type { PictureFacts };

const reading = new Job<typeof read>('runtime/files/picture/facts.job.ts', {
  timeout: 15_000,
  megabytes: 128,
});

/** Empty for what is no picture or video. */
export const factsOfPicture = (source: ByteSource, signal?: AbortSignal): Promise<PictureFacts> =>
  reading.run(source, { signal });
