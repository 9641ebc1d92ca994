// A request from start to end: its time limit, its redirects, and what its status means (RFC 9110).
import { setMaxListeners } from 'node:events';
import { formatDuration } from '../../base/amounts';
import { Refusal } from '../../base/errors';
import { t } from '../../base/messages';
import { digest } from '../digest';
import {
  keepsProtection,
  RequestFailure,
  sameHost,
  type HttpResponse,
  type HttpOptions,
  type KeptAnswer,
} from './request';
import { collect, contentType, decompress, type Reply } from './body';
import { send } from './connection';
import { networkCause, refusalOf } from './failures';
import { proxyChooser, type ProxyChooser } from './proxy';

const MOST_REDIRECTS = 5;
const REDIRECTS = [301, 302, 303, 307, 308];
/** A quick server can answer this much of an upload before it has been read from the disk. */
const IN_FLIGHT = 1_000_000;

type Body = NonNullable<HttpOptions['body']>;

interface RequestState extends HttpOptions {
  signal: AbortSignal;
  proxy?: URL;
  proxyFor: ProxyChooser;
  /** The host that was asked first, which failures name. */
  host: string;
  hops: number;
  /** The server has taken the upload, and all that is left is to read its answer. */
  delivered?: boolean;
}

/** The headers that ask whether this answer still holds. */
function conditionsFor(headers: Reply['headers']): Record<string, string> | undefined {
  const { etag, date = '', 'last-modified': modified = '' } = headers;
  if (/\bno-store\b/i.test(headers['cache-control'] ?? '')) return undefined;
  if (etag && /^[ -~]+$/.test(etag)) return { 'if-none-match': etag };

  // Within the second of its last change it could change again, under the same date.
  return Date.parse(modified) < Date.parse(date) ? { 'if-modified-since': modified } : undefined;
}

async function answerOf(
  url: URL,
  { headers, sent }: Omit<KeptAnswer, 'request' | 'conditions'>,
  limit: number,
  status = 200,
): Promise<HttpResponse> {
  const bytes = await decompress(sent, headers['content-encoding'], limit);
  const framed = bytes !== sent || Boolean(headers['content-length'] ?? headers['transfer-encoding']);
  return { bytes, url, status, framed, ...contentType(headers['content-type']) };
}

async function accept(
  url: URL,
  reply: Reply,
  request: string,
  { memory, limit }: RequestState,
): Promise<HttpResponse> {
  const { headers } = reply;
  const sent = await collect(reply, limit);
  const answer = await answerOf(url, { headers, sent }, limit, reply.status);

  const conditions = conditionsFor(headers);
  // A copy, since a reader may hand its bytes over to a worker.
  if (memory) memory.kept = conditions && { request, conditions, headers, sent: Buffer.from(sent) };
  return answer;
}

async function redirect(
  from: URL,
  status: number,
  location: string,
  state: RequestState,
): Promise<HttpResponse> {
  const to = URL.canParse(location, from.href) ? new URL(location, from) : undefined;
  if (!to || !/^https?:$/.test(to.protocol))
    throw new Refusal(t('it redirects to something that is no web address'));

  // Browsers turn these into a GET, which would pass for a success although nothing was uploaded.
  const dropsUpload = state.body && status < 303;
  const delivered = state.delivered || (state.body && status === 303);

  if (!(state.mayFollow ?? sameHost)(from, to)) {
    // The result is on a host that was not approved, so its address is returned in its place.
    if (delivered)
      return { bytes: Buffer.from(to.href), url: from, type: 'text/uri-list', status, framed: true };
    throw new Refusal(t('it redirects to {address}, which was not approved', { address: to.origin }));
  }
  if (state.hops === MOST_REDIRECTS) throw new Refusal(t('it redirects too many times'));
  if (dropsUpload)
    throw new Refusal(
      t('it redirects to {address} without taking the upload; use that address', { address: to.href }),
    );

  // Headers were written for one host, and may hold its keys.
  const headers = Object.entries(sameHost(from, to) ? (state.headers ?? {}) : {});
  const proxy = await state.proxyFor(to);
  const next = { ...state, proxy, headers: Object.fromEntries(headers), hops: state.hops + 1, delivered };
  if (status !== 303) return follow(to, next);

  const bodiless = Object.fromEntries(headers.filter(([name]) => !name.startsWith('content-')));
  return follow(to, { ...next, method: 'GET', body: undefined, headers: bodiless });
}

/** The same body, and how much of it was left when it was last read. */
function counted({ size, open }: Body): { body: Body; unsent(): number } {
  let unsent = size;
  async function* counting(): AsyncIterable<Buffer> {
    unsent = size;
    for await (const chunk of open()) {
      unsent -= chunk.length;
      yield chunk;
    }
  }
  return { body: { size, open: counting }, unsent: () => unsent };
}

async function follow(url: URL, state: RequestState): Promise<HttpResponse> {
  const request = digest(JSON.stringify([url.href, state.headers]));
  const kept = state.memory?.kept?.request === request ? state.memory.kept : undefined;
  const upload = state.body && counted(state.body);
  const reply = await send(url, {
    ...state,
    body: upload?.body,
    headers: { ...kept?.conditions, ...state.headers },
  });
  const { status, headers } = reply;

  try {
    if (status === 304 && kept)
      return await answerOf(url, { ...kept, sent: Buffer.from(kept.sent) }, state.limit);
    if (status >= 200 && status < 300) return await accept(url, reply, request, state);
    if (!REDIRECTS.includes(status) || !headers.location) throw await refusalOf(reply, state.host);
  } finally {
    reply.close();
  }

  // A server that wants a sign-in redirects early in this way.
  if (status === 303 && upload && upload.unsent() > IN_FLIGHT)
    throw new Refusal(t('it redirects before it has taken the whole upload'));
  return redirect(url, status, headers.location, state);
}

async function perform(url: URL, options: HttpOptions, proxyFor: ProxyChooser): Promise<HttpResponse> {
  // Before the clock starts: a slow login profile is not the server's fault.
  const proxy = await proxyFor(url);
  options.started?.();

  const stop = new AbortController();
  // Every connection of every redirect listens, which Node would take for a leak.
  setMaxListeners(0, stop.signal);
  const cancel = (): void => stop.abort();
  const timer = setTimeout(cancel, options.timeout);
  options.signal?.addEventListener('abort', cancel);

  try {
    options.signal?.throwIfAborted();
    return await follow(url, { ...options, signal: stop.signal, proxy, proxyFor, host: url.host, hops: 0 });
  } catch (error) {
    if (error instanceof RequestFailure) throw error;
    if (options.signal?.aborted) throw new Refusal(t('it was cancelled'));
    throw new Refusal(
      stop.signal.aborted
        ? t('it took longer than {limit}', { limit: formatDuration(options.timeout) })
        : networkCause(error),
    );
  } finally {
    clearTimeout(timer);
    options.signal?.removeEventListener('abort', cancel);
  }
}

const systemsProxy = proxyChooser(async (script, limits) => {
  const answer = await perform(script, { ...limits, mayFollow: keepsProtection }, () =>
    Promise.resolve(undefined),
  );
  return answer.bytes;
});

export const exchange = (url: URL, options: HttpOptions): Promise<HttpResponse> =>
  perform(url, options, systemsProxy);
