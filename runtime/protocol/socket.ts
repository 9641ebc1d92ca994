import { chmodSync, rmSync } from 'node:fs';
import { connect, createServer, type Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { cause, errorCode, Refusal } from '../base/errors';
import { t } from '../base/messages';
import type { Log } from '../os/log';
import type { Home } from '../os/paths';
import { isWindows } from '../os/platform';
import type { DropOptions } from '../rules/drop';
import type { Progress } from '../rules/result';
import { socketAddress } from './address';
import type { Requests } from './requests';

const PROGRESS_EVERY_MS = 100;

type Reply = { progress: Progress } | { result: unknown } | { error: string };
export type Request<Name extends keyof Requests> = Parameters<Requests[Name]>[0];
export type SocketReply<Name extends keyof Requests> = Awaited<ReturnType<Requests[Name]>>;

const readLines = (socket: Socket, onLine: (line: string) => void): unknown =>
  createInterface({ input: socket })
    .on('line', onLine)
    .on('error', () => socket.destroy());

function serveOne(socket: Socket, requests: Requests, log: Log): void {
  const stop = new AbortController();
  const reply = (message: Reply): unknown => socket.writable && socket.write(`${JSON.stringify(message)}\n`);
  let reported = 0;
  const progress = (latest: Progress): void => {
    if (Date.now() - reported < PROGRESS_EVERY_MS) return;
    reported = Date.now();
    reply({ progress: latest });
  };
  const answer = async (line: string): Promise<unknown> => {
    const { name, request } = JSON.parse(line) as { name: keyof Requests; request: never };
    if (!Object.hasOwn(requests, name))
      throw new Refusal(t('The running Nook does not know this command. Restart it.'));
    return requests[name](request, { signal: stop.signal, progress });
  };
  socket.on('close', () => stop.abort());
  readLines(socket, (line) => {
    if (line === 'cancel') return stop.abort();
    answer(line).then(
      (result) => reply({ result: result ?? null }),
      (error: unknown) => {
        if (!(error instanceof Refusal)) log('A command failed', error);
        reply({ error: t('{reason}.', { reason: cause(error) }) });
      },
    );
  });
}

/** Only the holder of the lock may call this: any socket already there is then stale. Returns how to stop. */
export async function serve(home: Home, requests: Requests, log: Log): Promise<() => void> {
  const address = socketAddress(home);
  const isFile = !isWindows();
  if (isFile) rmSync(address, { force: true });
  const server = createServer((socket) => serveOne(socket, requests, log));
  await new Promise<void>((resolve, reject) => server.once('error', reject).listen(address, resolve));
  if (isFile) chmodSync(address, 0o600);
  return () => void server.close();
}

/** Undefined means that no app is listening. */
export function askApp<Name extends keyof Requests>(
  home: Home,
  name: Name,
  request: Request<Name>,
  options: DropOptions = {},
): Promise<{ result: SocketReply<Name> } | undefined> {
  return new Promise((resolve, reject) => {
    const socket = connect(socketAddress(home));
    // Queued at once, so that a cancel cannot overtake it.
    socket.write(`${JSON.stringify({ name, request })}\n`);
    options.signal?.addEventListener('abort', () => socket.write('cancel\n'));
    socket.on(
      'error',
      (error) =>
        ['ENOENT', 'ECONNREFUSED', 'ENOTSOCK'].includes(errorCode(error) ?? '') && resolve(undefined),
    );
    socket.on('close', () =>
      name === 'status' ? resolve(undefined) : reject(new Refusal(t('Nook stopped before it had answered.'))),
    );
    readLines(socket, (line) => {
      const reply = JSON.parse(line) as Reply;
      if ('progress' in reply) return options.progress?.(reply.progress);
      if ('error' in reply) reject(new Refusal(reply.error));
      else resolve(reply as { result: SocketReply<Name> });
      socket.destroy();
    });
  });
}
