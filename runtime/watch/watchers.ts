import type { Gate } from '../approval/gate';
import { t } from '../base/messages';
import type { TidyChoice, TidyPlan, WatchState } from '../protocol/history';
import type { WatchedNook, WatcherHost } from './host';
import type { Watcher } from './watcher';

interface Running {
  nook: WatchedNook;
}

export interface WatchersHost extends WatcherHost {
  running(): Running[];
  /** For pictures: nothing is watched. */
  still: boolean;
}

/** The watchers of the running nooks. Their code is loaded with the first manifest that has `watch`. */
export class Watchers {
  private readonly watchers = new Map<Running, { real: string; watcher: Watcher }>();
  /** A nook gets a new gate whenever its manifest or its approvals change. */
  private readonly followed = new WeakMap<Running, Gate>();
  private stopped = false;

  constructor(private readonly host: WatchersHost) {}

  /** Null where no approved rule watches anything. */
  get state(): WatchState | null {
    const active = this.all.filter(({ folders }) => folders.length);
    if (!active.length) return null;

    const folders = new Map(active.flatMap(({ folders }) => folders).map((one) => [one.folder, one]));
    return { paused: active.every(({ paused }) => paused), folders: [...folders.values()] };
  }

  get plan(): TidyPlan | null {
    return this.all.find(({ plan }) => plan)?.plan ?? null;
  }

  /** Puts the manifests into effect as they now are. */
  async follow(): Promise<void> {
    const running = this.host.running();
    for (const [nook, { real, watcher }] of this.watchers) {
      if (running.includes(nook) && nook.nook.loaded.real === real) continue;
      this.watchers.delete(nook);
      void watcher.dispose();
    }

    const concerned = running.filter((one) => one.nook.manifest.watch.length || this.watchers.has(one));
    await Promise.all(this.host.still ? [] : concerned.map((one) => this.followOne(one)));
  }

  /** Resolves when every watcher has had a look. */
  async lookAfresh(): Promise<void> {
    await Promise.all(this.all.map((watcher) => watcher.lookAfresh()));
  }

  async command(command: 'pause' | 'resume' | 'review'): Promise<void> {
    if (command !== 'review') {
      await Promise.all(this.all.map((watcher) => watcher.pause({ paused: command === 'pause' })));
      return;
    }

    const found = await Promise.all(this.all.map((watcher) => watcher.review()));
    if (!found.includes(true)) this.host.reporter.tell(t('There is nothing to tidy.'), 'done');
  }

  async answer({ token, choice }: { token: string; choice: TidyChoice }): Promise<void> {
    await this.all.find(({ plan }) => plan?.token === token)?.answer(token, choice);
  }

  async dispose(): Promise<void> {
    this.stopped = true;
    await Promise.all(this.all.map((watcher) => watcher.dispose()));
  }

  private get all(): Watcher[] {
    return [...this.watchers.values()].map(({ watcher }) => watcher);
  }

  private async followOne(running: Running): Promise<void> {
    const { nook } = running;
    if (this.followed.get(running) === nook.gate) return;
    this.followed.set(running, nook.gate);

    const { Watcher } = await import('./watcher');
    if (this.stopped || !this.host.running().includes(running)) return;

    const known = this.watchers.get(running) ?? {
      real: nook.loaded.real,
      watcher: new Watcher(nook, this.host),
    };
    this.watchers.set(running, known);
    await known.watcher.check();
  }
}
