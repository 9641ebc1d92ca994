import { Job } from '../../os/jobs';
import { callsDirectly } from '../disk';
import type { Look } from './look';
import type work from './look.job';

/** Below this, starting a thread takes longer than asking for each file by itself. */
export const WORTH_A_THREAD = 1500;

const job = new Job<typeof work>('runtime/files/looks/look.job.ts', { timeout: 60_000, megabytes: 256 });

/** Looks at many files in one go, in their order. This only saves time: what it leaves out is looked at as usual. */
export async function lookAhead(paths: string[], signal?: AbortSignal): Promise<(Look | null)[]> {
  if (paths.length < WORTH_A_THREAD || callsDirectly()) return [];
  return JSON.parse(await job.run(paths, { signal }).catch(() => '[]')) as (Look | null)[];
}
