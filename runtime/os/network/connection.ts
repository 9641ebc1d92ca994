// One request on a connection of its own. None is kept open.
// Electron's `net` is not used. In Electron 33 it refuses a Host header and a proxy address with a password, and it
// ignores SSL_CERT_FILE and NODE_EXTRA_CA_CERTS. The command would still need all of this folder.
import { Readable } from 'node:stream';
import type { SecureContext } from 'node:tls';
import { Client, type Dispatcher } from 'undici';
import { Refusal } from '../../base/errors';
import { t } from '../../base/messages';
import { quoted } from '../../base/text';
import type { HttpOptions } from './request';
import { ACCEPTED_ENCODINGS, type Reply } from './body';
import { withSystemTrust } from './certificates';
import { CLIENT, credentials, proxyRefusal, routeTo, USER_AGENT } from './route';

/** These headers describe the connection, so only the HTTP client may set them. */
const CONNECTION_HEADERS = /^(connection|content-length|expect|keep-alive|transfer-encoding|upgrade)$/;
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
/** Headers that may be lists. Of any other that comes twice, the last counts. */
const LISTS = ['content-encoding', 'cache-control'];

export interface SendOptions extends Pick<HttpOptions, 'method' | 'headers' | 'body'> {
  signal: AbortSignal;
  proxy?: URL;
}

function headersFor(url: URL, { headers = {}, body }: SendOptions): Record<string, string> {
  const given = Object.entries(headers).filter(([name]) => !CONNECTION_HEADERS.test(name));
  const [wrong] = given.find(([name]) => !HEADER_NAME.test(name)) ?? [];
  if (wrong !== undefined)
    throw new Refusal(t('{name} cannot be the name of a header', { name: quoted(wrong) }));

  return {
    host: url.host,
    'user-agent': USER_AGENT,
    accept: '*/*',
    'accept-encoding': ACCEPTED_ENCODINGS,
    ...credentials('authorization', url),
    ...Object.fromEntries(given),
    ...(body && { 'content-length': String(body.size) }),
  };
}

function flatten(headers: Dispatcher.ResponseData['headers']): Reply['headers'] {
  const single = (name: string, values: string[]): string | undefined =>
    LISTS.includes(name) ? values.join(',') : values.at(-1);
  return Object.fromEntries(
    Object.entries(headers).map(([name, value]) => [name, single(name, [value ?? ''].flat())?.trim()]),
  );
}

async function sendOnce(url: URL, options: SendOptions, trust?: SecureContext): Promise<Reply> {
  const { method = 'GET', body, proxy, signal } = options;
  signal.throwIfAborted();

  const headers = headersFor(url, options);
  const { forwarder, connect } = routeTo(url, { proxy, signal, trust });
  const client = new Client((forwarder ?? url).origin, { ...CLIENT, connect });
  const close = (): void => void client.destroy();

  try {
    const response = await client.request({
      method: method.toUpperCase() as Dispatcher.HttpMethod,
      path: `${forwarder ? url.origin : ''}${url.pathname}${url.search}`,
      headers: { ...headers, ...(forwarder && credentials('proxy-authorization', forwarder)) },
      body: body && Readable.from(body.open(), { objectMode: false }),
      reset: true,
      signal,
    });
    // Closing the connection fails a body that nobody reads.
    response.body.on('error', () => undefined);
    if (forwarder && response.statusCode === 407) throw proxyRefusal(forwarder, 407);

    return { status: response.statusCode, headers: flatten(response.headers), body: response.body, close };
  } catch (error) {
    close();
    throw error;
  }
}

/** Sends a request and gives the start of its answer, which the caller must close. */
export const send = (url: URL, options: SendOptions): Promise<Reply> =>
  withSystemTrust((trust) => sendOnce(url, options, trust));
