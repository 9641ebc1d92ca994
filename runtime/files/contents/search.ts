import { Job } from '../../os/jobs';
import type search from './search.job';
import type { SearchResult, Search } from './search.job';

export type { SearchResult };

const TIME_LIMIT_MS = 8000;

/** The thread is ended only if a single page takes this long. */
const searching = new Job<typeof search>('runtime/files/contents/search.job.ts', {
  timeout: TIME_LIMIT_MS + 4000,
  megabytes: 512,
});

export const findPhrases = (wanted: Omit<Search, 'timeLimit'>, signal?: AbortSignal): Promise<SearchResult> =>
  searching.run({ ...wanted, timeLimit: TIME_LIMIT_MS }, { signal });
