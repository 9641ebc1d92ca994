// How a connection reaches its server: straight, forwarded by a proxy, or through a tunnel.
// proxy-agent 8 is not used. It forwards http://a//b/ to the host b, which nobody approved, fails on a "%" in a
// password, and adds 530 kB. Its PAC support has no time limit and no dateRange, and it reads no system settings.
import { once } from 'node:events';
import { connect as connectTo, type Socket } from 'node:net';
import { unescape } from 'node:querystring';
import type { SecureContext } from 'node:tls';
import { buildConnector, Client } from 'undici';
import { version } from '../../../package.json';
import { Refusal } from '../../base/errors';
import { t } from '../../base/messages';
import { bareHost, portOf } from './bypass';
import { isUnknownIssuer } from './certificates';
import { networkCause, statusLine } from './failures';

export const USER_AGENT = `Nook/${version}`;
/** The request's own time-out covers every step. */
export const CLIENT = { headersTimeout: 0, bodyTimeout: 0, maxHeaderSize: 256 * 1024 };

type Connector = buildConnector.connector;

interface RouteOptions {
  proxy?: URL;
  signal: AbortSignal;
  trust?: SecureContext;
}

interface Route {
  /** The proxy that is sent the request itself, to pass on. */
  forwarder?: URL;
  connect: Connector;
}

/** A name and password in an address become a header. */
export function credentials(header: string, { username, password }: URL): Record<string, string> {
  if (!username && !password) return {};
  const pair = `${unescape(username)}:${unescape(password)}`;
  return { [header]: `Basic ${Buffer.from(pair).toString('base64')}` };
}

export function proxyRefusal(proxy: URL, status: number): Refusal {
  return new Refusal(
    status === 407
      ? t('the proxy {proxy} wants a name and password that it accepts', { proxy: proxy.host })
      : t('the proxy {proxy} answered {status}', { proxy: proxy.host, status: statusLine(status) }),
  );
}

/** Names the proxy, so that the user does not blame the server. An unknown issuer stays as it is, to be tried again. */
function proxyFailure(proxy: URL, error: unknown): Error {
  if (error instanceof Refusal || isUnknownIssuer(error)) return error as Error;
  return new Refusal(
    t('the proxy {proxy} cannot be used: {reason}', { proxy: proxy.host, reason: networkCause(error) }),
  );
}

async function httpTunnel(url: URL, proxy: URL, connect: Connector, signal: AbortSignal): Promise<Socket> {
  const client = new Client(proxy.origin, { ...CLIENT, connect });
  const target = `${url.hostname}:${portOf(url)}`;
  const headers = { host: target, 'user-agent': USER_AGENT, ...credentials('proxy-authorization', proxy) };

  try {
    const { socket, statusCode } = await client.connect({ path: target, headers, signal });
    if (statusCode < 300) return socket as Socket;

    socket.on('error', () => undefined).destroy();
    throw proxyRefusal(proxy, statusCode);
  } finally {
    void client.destroy();
  }
}

async function socksTunnel(url: URL, proxy: URL, signal: AbortSignal): Promise<Socket> {
  const { SocksClient } = await import('socks');
  const host = bareHost(proxy);
  const port = portOf(proxy);

  const toProxy = connectTo({ host, port, signal });
  await once(toProxy, 'connect');

  const { socket } = await SocksClient.createConnection({
    command: 'connect',
    destination: { host: bareHost(url), port: portOf(url) },
    proxy: {
      host,
      port,
      type: proxy.protocol.startsWith('socks4') ? 4 : 5,
      userId: unescape(proxy.username),
      password: unescape(proxy.password),
    },
    existing_socket: toProxy,
  });
  return socket;
}

export function routeTo(url: URL, { proxy, signal, trust }: RouteOptions): Route {
  // Node gives each of a host's addresses 250 ms, which is too little for a far or slow line.
  const settings = { timeout: 0, signal, secureContext: trust, autoSelectFamilyAttemptTimeout: 1000 };
  const direct = buildConnector(settings);
  if (!proxy) return { connect: direct };

  // The name to check is the proxy's, not the one in the Host header.
  const toProxy: Connector = (options, done) => direct({ ...options, servername: undefined }, done);
  const isSocks = proxy.protocol.startsWith('socks');

  // Proxies commonly allow tunnels to port 443 only.
  if (!isSocks && url.protocol === 'http:') {
    const connect: Connector = (options, done) =>
      toProxy(options, (error, socket) =>
        error ? done(proxyFailure(proxy, error), null) : done(null, socket),
      );
    return { forwarder: proxy, connect };
  }

  const connect: Connector = (options, done) =>
    void (isSocks ? socksTunnel(url, proxy, signal) : httpTunnel(url, proxy, toProxy, signal)).then(
      (socket) =>
        url.protocol === 'https:' ? direct({ ...options, httpSocket: socket }, done) : done(null, socket),
      (error: unknown) => done(proxyFailure(proxy, error), null),
    );
  return { connect };
}
