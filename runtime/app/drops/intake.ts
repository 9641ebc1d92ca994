import { Refusal } from '../../base/errors';
import { t } from '../../base/messages';
import type { NotchDriver } from '../../notch/driver';
import type { Intent } from '../../protocol/intents';
import { runDrop } from '../../rules/drop';
import type { Dropped } from '../../rules/item';
import { TO_SHELF, type Route } from '../../rules/routes';
import type { OutgoingDrag } from '../outgoing';
import type { RunningNook } from '../running';
import type { Tasks } from '../tasks';
import type { DragHint } from './hint';
import type { InstallOffer } from './install-offer';
import type { Results } from './results';
import { routesAt } from './routes';

export interface IntakeParts {
  front(): RunningNook;
  notch: NotchDriver;
  outgoing: OutgoingDrag;
  hint: DragHint;
  offer: InstallOffer;
  tasks: Tasks;
  results: Results;
}

async function itemsOf(
  { paths, blobs, text }: Intent<'drop'>,
  dragged?: Promise<string[]>,
): Promise<Dropped[]> {
  // For a name that is not UTF-8, Chromium hands over a file with no path, name or bytes.
  if (blobs.some(({ name, bytes }) => !name && !bytes.length)) {
    const named = (await dragged) ?? [];
    if (named.length) return named.map((path) => ({ path }));
    throw new Refusal(t('Nothing was done, because a file has a name in an old encoding. Rename it first.'));
  }

  const files = [...paths.map((path) => ({ path })), ...blobs];
  return files.length || !text.trim() ? files : [{ text }];
}

/** Takes what is dropped on the notch, or pasted into it, to the rules. */
export class Intake {
  constructor(private readonly parts: IntakeParts) {}

  async drop(intent: Intent<'drop'>): Promise<void> {
    const { front, notch, outgoing, hint, offer } = this.parts;
    const { zone, pasted } = intent;
    const own = !pasted && outgoing.includes(intent.paths, front().nook.ownFiles);
    const dragged = hint.paths;
    const { skipsHandlers } = hint;
    if (!own && !pasted) notch.send({ type: 'drop' });
    hint.leave();
    if (own) return;

    const dropped = await itemsOf(intent, dragged);
    const [first, ...others] = dropped;
    if (!first) return;

    // A paste is for the shelf alone: a rule must not move a file that was only copied.
    const shelfOnly = (route: Route): boolean => route === TO_SHELF;
    if (pasted || skipsHandlers) return this.take(dropped, routesAt(front(), '').filter(shelfOnly));

    const offered = !zone && !others.length && 'path' in first && (await offer.make(first.path));
    if (offered) this.parts.results.begin();
    else await this.take(dropped, routesAt(front(), zone));
  }

  async take(dropped: Dropped[], routes = routesAt(this.parts.front(), '')): Promise<void> {
    const { front, tasks, results } = this.parts;
    const { nook } = front();
    const shelved = nook.shelf.items.length;
    const pending = results.begin();
    const context = nook.dropContext();
    const result = await tasks.track(t('Working'), (options) => runDrop(dropped, routes, context, options));

    // New chips show that the items were shelved, so no line needs to say it.
    const onlyShelved = result.ok && result.items.every(({ handler }) => handler === TO_SHELF.name);
    if (!onlyShelved || nook.shelf.items.length <= shelved || pending.overtaken)
      pending.report(result, routes);
  }
}
