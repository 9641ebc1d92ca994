import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { buffer } from 'node:stream/consumers';
import { later } from './files';

/** A server on the loopback address that records what it is sent. */
export async function serve(answer, tls) {
  const requests = [];
  const listener = async (request, response) => {
    const body = await buffer(request).catch(() => Buffer.alloc(0));
    requests.push({ method: request.method, url: request.url, headers: request.headers, body });
    answer(request, response);
  };
  const server = (tls ? createSecureServer(tls, listener) : createServer(listener)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const close = () => new Promise((done) => server.close(done).closeAllConnections());
  later(close);
  return { url: `${tls ? 'https' : 'http'}://127.0.0.1:${server.address().port}`, requests, close };
}
