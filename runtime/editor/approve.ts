import { setTimeout as delay } from 'node:timers/promises';
import { Nook } from '../app/nook';
import { stateRequests } from '../app/requests';
import { Stores } from '../app/stores';
import { Refusal } from '../base/errors';
import { t } from '../base/messages';
import { printable } from '../base/text';
import { loadGood } from '../check/load';
import type { Home } from '../os/paths';
import { askApp } from '../protocol/socket';
import { tryLock } from '../storage/lock';
import type { EditorDesktop } from './desktop';

/** A system dialog does not scroll, and the user must see all of what they approve. */
const MAX_DIALOG_CHARACTERS = 1500;
const RETRY_MS = 50;
const MOST_TRIES = 200;

function storesOf(home: Home, { openStore, services }: EditorDesktop, { readOnly = false } = {}): Stores {
  return new Stores({ home, open: openStore, services, readOnly, notice: () => undefined });
}

/** The editor stores nothing itself. It asks the running app, or else takes the lock as the command does. */
async function allow(manifest: string, home: Home, desktop: EditorDesktop): Promise<unknown> {
  const request = { manifest, allow: true };
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    if (await askApp(home, 'approve', request)) return;

    const release = await tryLock(home.state);
    if (release) return stateRequests(storesOf(home, desktop)).approve(request).finally(release);
    await delay(RETRY_MS);
  }
  throw new Refusal(t('Another Nook command is at work. Try again when it has finished.'));
}

/** Asks in the system's own dialog, so that the page, which can write the manifest, cannot also approve it. */
export async function reviewApprovals(file: string, home: Home, desktop: EditorDesktop): Promise<void> {
  const read = async (): Promise<{ name: string; token: string; lines: string[] }> => {
    const loaded = await loadGood(file, home.palettes);
    const nook = new Nook(storesOf(home, desktop, { readOnly: true }), loaded, { notify: () => undefined });
    const { token, abilities } = nook.ask();
    nook.data.dispose();
    const lacking = abilities
      .filter(({ approved, waits }) => !approved && !waits)
      .map(({ sentence }) => printable(sentence));
    return { name: printable(loaded.manifest.name), token, lines: [...new Set(lacking)] };
  };

  const { name, token, lines } = await read();
  if (!lines.length) return;
  if (lines.join().length > MAX_DIALOG_CHARACTERS)
    throw new Refusal(t('That is too much to show here. Approve it in the notch, or with "nook allow".'));

  const title = t('"{name}" asks for your approval', { name });
  if (!(await desktop.confirm({ title, lines, yes: t('Allow'), no: t('Not now') }))) return;
  if ((await read()).token !== token)
    throw new Refusal(t('The file has changed meanwhile. Review it again.'));
  await allow(file, home, desktop);
}
