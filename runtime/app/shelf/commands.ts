import { dirname } from 'node:path';
import { Refusal } from '../../base/errors';
import { t } from '../../base/messages';
import { exists } from '../../files/disk';
import type { Services } from '../../os/services';
import type { Intent } from '../../protocol/intents';
import type { SendTarget } from '../../protocol/shelf';
import { isLink, type Dropped } from '../../rules/item';
import type { DropResult } from '../../rules/result';
import type { Route } from '../../rules/routes';
import type { ShelfItem } from '../../shelf/record';
import type { Shelf } from '../../shelf/shelf';
import type { Nook } from '../nook';
import type { Platform } from '../platform';
import type { RunningNook } from '../running';
import { LINGER, type Tasks } from '../tasks';
import { snippetText } from './drag-or-copy';
import type { Exporter } from './exporter';
import { nameOrCount, pathOf, snippetContent } from './items';
import { renameFile } from './rename';
import { asDropped, offerTargets, targetsOf } from './targets';

/** The commands that need the files themselves. */
type FileCommand = Exclude<Intent<'shelf'>['command'], 'undo' | 'remove'>;

export interface CommandsParts {
  front(): RunningNook;
  platform: Pick<Platform, 'quickLook' | 'share' | 'putOnClipboard'>;
  tasks: Tasks;
  exporter: Exporter;
  /** Takes items down these routes, as a drop would. */
  take(dropped: Dropped[], routes: Route[]): Promise<void>;
  report(result: DropResult): void;
  /** A file was not where the shelf has it. */
  fileMissing(): void;
}

const describe = (items: ShelfItem[]): string => nameOrCount(items.map(pathOf));

async function open(item: ShelfItem, services: Services): Promise<void> {
  const url = item.snippet === 'link' ? await snippetContent(item) : undefined;
  await (url && isLink(url) ? services.openUrl(url) : services.openPath(pathOf(item)));
}

function itemsWith(shelf: Shelf, ids: string[]): ShelfItem[] {
  const chosen = new Set(ids);
  return shelf.items.filter(({ id }) => chosen.has(id));
}

/** What people do with the shelf's items in the notch. */
export class ShelfCommands {
  private undo?: () => void;

  constructor(private readonly parts: CommandsParts) {}

  async run({ command, ids }: Intent<'shelf'>): Promise<void> {
    const { nook } = this.parts.front();
    const { shelf } = nook;
    if (command === 'undo') return this.undoLatest();
    if (command === 'remove') return this.remove(shelf, ids);
    if (command === 'quickLook' && !ids.length) return this.parts.platform.quickLook?.();

    const items = await this.available(shelf, ids);
    if (items.length) await shelf.withAccess(items, this.commandsFor(nook, shelf, items)[command]);
  }

  /** Gives what is wrong, if the file keeps its name. */
  async rename({ id, name }: Intent<'renameItem'>): Promise<string | undefined> {
    const { nook } = this.parts.front();
    const [item] = await this.available(nook.shelf, [id]);
    if (!item) return undefined;

    const result = await nook.shelf.withAccess([item], () =>
      renameFile(pathOf(item), name, nook.dropContext()),
    );
    if (typeof result === 'string') return result;

    this.parts.report(result);
    return undefined;
  }

  targets({ ids }: Intent<'sendTargets'>): Promise<SendTarget[]> {
    const { shelf, manifest } = this.parts.front().nook;
    const items = itemsWith(shelf, ids);
    return shelf.withAccess(items, () => offerTargets(manifest, items));
  }

  async send({ target, ids }: Intent<'sendItems'>): Promise<void> {
    const { shelf, manifest } = this.parts.front().nook;
    const route = targetsOf(manifest).get(target);
    if (!route) throw new Refusal(t('Nothing was sent, because the manifest has changed. Choose again.'));

    const items = await this.available(shelf, ids);
    if (items.length)
      await shelf.withAccess(items, async () => this.parts.take(await asDropped(items), [route]));
  }

  /** The newest Undo on show. A removal can be undone even after its line has gone. */
  private undoLatest(): void {
    const { tasks } = this.parts;
    const latest = tasks.list().findLast(({ offer }) => offer === 'Undo');
    if (latest) tasks.answer(latest.id, true);
    else this.undo?.();
  }

  private commandsFor(
    nook: Nook,
    shelf: Shelf,
    items: ShelfItem[],
  ): Record<FileCommand, () => Promise<unknown>> {
    const { platform, tasks, exporter } = this.parts;
    const { services } = nook.stores;
    const paths = items.map(pathOf);
    const leaving = { shelf, own: nook.ownFiles, items };
    return {
      drag: () => exporter.drag({ ...leaving, zipped: false }),
      dragZip: () => exporter.drag({ ...leaving, zipped: true }),
      async zip() {
        const path = await exporter.promise({ ...leaving, zipped: true }).materialize();
        await shelf.accept([{ path }]);
      },
      async open() {
        for (const item of items) await open(item, services);
      },
      async reveal() {
        const onePerFolder = new Map(paths.map((path) => [dirname(path), path]));
        for (const path of onePerFolder.values()) await services.reveal(path);
      },
      quickLook: async () => platform.quickLook?.(paths[0] ?? ''),
      share: async () => platform.share?.(paths),
      async copy() {
        const text = await snippetText(items);
        await (text ? services.copyText(text) : platform.putOnClipboard?.(paths));
        tasks.say(t('Copied {items}.', { items: describe(items) }), 'done');
      },
      async copyPath() {
        await services.copyText(paths.join('\n'));
        tasks.say(t('Copied the path of {items}.', { items: describe(items) }), 'done');
      },
    };
  }

  private remove(shelf: Shelf, ids: string[]): void {
    const removed = shelf.remove(ids, 2 * LINGER.undo);
    if (!removed.length) return;

    const { tasks } = this.parts;
    const items = describe(removed);
    const until = Date.now() + LINGER.undo;
    this.undo = () => {
      this.undo = undefined;
      tasks.forget('removed');
      if (Date.now() < until + 1000) shelf.restore(removed);
    };
    tasks.say(t('Took {items} off the shelf.', { items }), 'done', { undo: this.undo, topic: 'removed' });
  }

  /** Says at once if a file cannot be had, rather than handing over a broken one. */
  private async available(shelf: Shelf, ids: string[]): Promise<ShelfItem[]> {
    const asked = itemsWith(shelf, ids);
    const present = await shelf.withAccess(asked, () =>
      Promise.all(asked.map((item) => exists(pathOf(item)).catch(() => false))),
    );

    const missing = asked.filter((_, at) => !present[at]);
    if (missing.length) {
      this.parts.fileMissing();
      const values = { count: missing.length, items: describe(missing) };
      this.parts.tasks.say(
        t(
          '{count, plural, one {{items} is unavailable right now.} other {{items} are unavailable right now.}}',
          values,
        ),
        'trouble',
      );
    }
    return asked.filter((_, at) => present[at]);
  }
}
