// What a request is given and gives back. Of this folder, only this file loads at start.
import { Refusal } from '../../base/errors';
import { t } from '../../base/messages';

export interface HttpOptions {
  method?: string;
  /** With names in lower case. */
  headers?: Record<string, string>;
  /** Called again if the request has to be repeated at another address. */
  body?: { size: number; open: () => AsyncIterable<Buffer> | Iterable<Buffer> };
  timeout: number;
  /** On the answer's size, once decoded. */
  limit: number;
  signal?: AbortSignal;
  /** Whether a redirect may be followed. By default it must stay with the host that was approved. */
  mayFollow?: (from: URL, to: URL) => boolean;
  memory?: HttpMemory;
  /** Called when Nook is ready, and the time from here on is the network's and the server's. */
  started?(): void;
}

export interface HttpResponse {
  bytes: Buffer;
  /** Where it came from, after redirects. */
  url: URL;
  /** The media type, in lower case and without parameters. Empty if none was given. */
  type: string;
  charset?: string;
  status: number;
  /** Whether a body that was cut off would have shown: it came with a length, in chunks or compressed. */
  framed: boolean;
}

/** An answer as it was sent, with the headers that ask whether it still holds. */
export interface KeptAnswer {
  request: string;
  conditions: Record<string, string>;
  headers: Record<string, string | undefined>;
  sent: Buffer;
}

/** What one reader carries from a request to its next. It starts as `{}`. */
export interface HttpMemory {
  kept?: KeptAnswer;
  /** The refusal of a server that asked for a pause. */
  pause?: { host: string; failure: RequestFailure };
}

export class RequestFailure extends Refusal {
  constructor(
    host: string,
    /** A clause, which says "it" for the server. */
    readonly reason: string,
    /** The time before which the server does not want to be asked again. */
    readonly retryAt = 0,
    /** Zero if the server gave none. */
    readonly status = 0,
    /** Set if the server itself refused: its status line with its own words, and the pause that it asked for. */
    readonly answer?: { status: string; pause?: string },
  ) {
    super(t('the request to {host} failed: {reason}', { host, reason }));
  }
}

/** Zero unless this failure, or the one that caused it, came with a `Retry-After`. */
export function retryTime(error: unknown): number {
  if (error instanceof RequestFailure) return error.retryAt;
  return error instanceof Error ? retryTime(error.cause) : 0;
}

/** A redirect may go from http to https, and never back. */
export const keepsProtection = (from: URL, to: URL): boolean =>
  [from.protocol, 'https:'].includes(to.protocol);

export const sameHost = (from: URL, to: URL): boolean => to.host === from.host && keepsProtection(from, to);
