import { setTimeout as delay } from 'node:timers/promises';
import { Refusal } from '../base/errors';
import { t } from '../base/messages';
import { findHome } from '../os/paths';
import type { AppRequests, StateRequests } from '../protocol/requests';
import { askApp, type SocketReply, type Request } from '../protocol/socket';
import type { DropOptions } from '../rules/drop';
import { tryLock } from '../storage/lock';
import { warn } from './output';

const RETRY_MS = 25;
const TRIES_BEFORE_NOTICE = 120;

/** Sends the request to the running app. With no app, it is handled in this process, under the lock. */
export async function call<Name extends keyof StateRequests>(
  name: Name,
  request: Request<Name>,
  options: DropOptions = {},
): Promise<SocketReply<Name>> {
  const home = findHome();
  for (let tries = 0; ; tries++) {
    const answer = await askApp(home, name, request, options);
    if (answer) return answer.result;
    const release = await tryLock(home.state);
    if (release) {
      const { localRequests } = await import('./local');
      const handler = localRequests(home)[name] as (
        request: Request<Name>,
        options: DropOptions,
      ) => Promise<SocketReply<Name>>;
      return handler(request, options).finally(release);
    }
    if (tries === TRIES_BEFORE_NOTICE) warn(t('Waiting for another Nook command to finish…'));
    await delay(RETRY_MS, undefined, { signal: options.signal });
  }
}

export async function callApp<Name extends keyof AppRequests>(
  name: Name,
  request: Request<Name>,
): Promise<SocketReply<Name>> {
  const answer = await askApp(findHome(), name, request);
  if (!answer) throw new Refusal(t('Nook is not running. Start it with "nook run".'));
  return answer.result;
}
