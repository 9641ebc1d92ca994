import { httpAnswer } from '../os/http';
import { RequestFailure, sameHost, type HttpOptions } from '../os/network/request';

export interface SiteStatus {
  up: boolean;
  /** How long the answer or the failure took. */
  milliseconds: number;
  /** Why it is not up. */
  problem: string;
}

/** Asks whether an address answers. A failure is the value here, so the last "up" never stays on screen. */
export async function probe(
  url: URL,
  options: Omit<HttpOptions, 'mayFollow' | 'memory' | 'started'>,
): Promise<SiteStatus> {
  let startedAt = performance.now();
  const started = (): void => void (startedAt = performance.now());
  const seen = { leadsElsewhere: false };
  const mayFollow = (from: URL, to: URL): boolean => {
    seen.leadsElsewhere = !sameHost(from, to);
    return !seen.leadsElsewhere;
  };

  const problem = await httpAnswer(url, { ...options, mayFollow, started }).then(
    () => '',
    (error: unknown) => {
      if (!(error instanceof RequestFailure) || options.signal?.aborted) throw error;
      // The host has answered. The one that it names was not approved, so it is not asked.
      return seen.leadsElsewhere ? '' : error.reason;
    },
  );
  return { up: !problem, milliseconds: Math.round(performance.now() - startedAt), problem };
}
