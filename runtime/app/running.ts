import { setTimeout as delay } from 'node:timers/promises';
import type { Problem } from '../base/problem';
import type { Manifest } from '../base/types';
import { isGood, loadGood, loadManifest, type GoodManifest, type LoadedManifest } from '../check/load';
import { LastGood } from '../manifest/last-good';
import { FileWatcher } from '../os/watch';
import { Board, type BoardEvents } from './board';
import { Nook, type NookAsked } from './nook';
import { Pager } from './pager';
import type { Stores } from './stores';

export interface RunningEvents extends Omit<BoardEvents, 'run'> {
  run(nook: RunningNook, ...what: Parameters<BoardEvents['run']>): void;
  /** The manifest or its approvals are new. */
  reloaded(before: Manifest, now: Manifest): void;
  /** Says why this manifest cannot run beside the others, if so. */
  clash(loaded: GoodManifest): string | undefined;
}

const HALF_SAVED_MS = 400;

/** With no good version to fall back on, a nook shows nothing but its problems. */
const blank = ({ file, real }: LoadedManifest, palettes: string): Promise<GoodManifest> =>
  loadGood(file, palettes, () => ({ real, bytes: Buffer.from('home: []') }));

/** A nook on screen. It follows its files, and keeps the last good version through a bad save. */
export class RunningNook {
  readonly board: Board;
  readonly pager = new Pager(
    () => this.nook.manifest,
    () => this.events.changed(),
  );
  problems: Problem[] = [];
  asked: NookAsked;
  /** Whether its `ready` hook has run. */
  readyHookRan = false;
  /** Its file has changed since the app started. */
  edited = false;
  private readonly watcher = new FileWatcher(() => void this.reload());
  private watched: string[] = [];
  private generation = 0;
  private readonly unsaved: GoodManifest[] = [];

  private constructor(
    readonly nook: Nook,
    private readonly lastGood: LastGood,
    private readonly events: RunningEvents,
    /** False while there has never been a good version. */
    public hasManifest: boolean,
  ) {
    nook.shelf.settings = nook.state.shelf;
    this.asked = nook.ask();
    this.board = new Board(nook, { ...events, run: (actions, name) => events.run(this, actions, name) });
  }

  static async start(file: string, stores: Stores, events: RunningEvents): Promise<RunningNook> {
    const { palettes } = stores.home;
    const lastGood = new LastGood(stores.storage, file);
    const loaded = await loadManifest(file, { palettes });
    const usable = isGood(loaded) ? loaded : await loadManifest(file, { palettes, read: lastGood.read });
    const nook = new Nook(stores, isGood(usable) ? usable : await blank(loaded, palettes), events);
    const running = new RunningNook(nook, lastGood, events, isGood(usable));
    running.track(loaded);
    return running;
  }

  get file(): string {
    return this.nook.loaded.file;
  }

  async reload(): Promise<void> {
    const generation = ++this.generation;
    const load = (): Promise<LoadedManifest> =>
      loadManifest(this.file, { palettes: this.nook.stores.home.palettes });
    let loaded = await load();
    // Halfway through a save a file is empty or missing, and an empty manifest would pass for a good one.
    if (
      generation === this.generation &&
      [...loaded.sources.values()].some((source) => !source?.bytes.length)
    ) {
      await delay(HALF_SAVED_MS);
      loaded = await load();
    }
    if (generation !== this.generation) return;

    const textOf = ({ sources }: LoadedManifest): string | undefined =>
      sources.get(this.file)?.bytes.toString();
    this.edited ||= textOf(loaded) !== textOf(this.nook.loaded);

    const message = isGood(loaded) && this.events.clash(loaded);
    if (message)
      loaded = {
        ...loaded,
        manifest: undefined,
        problems: [
          { severity: 'error', code: 'duplicate', file: this.file, line: 1, column: 1, message, excerpt: '' },
        ],
      };
    this.hasManifest ||= isGood(loaded);
    this.apply(isGood(loaded) ? loaded : this.nook.loaded);
    this.track(loaded);
  }

  /** With no manifest, it only reads the approvals and inputs again. */
  apply(loaded: GoodManifest = this.nook.loaded): void {
    const before = this.nook.manifest;
    this.nook.update(loaded);
    this.nook.shelf.settings = this.nook.state.shelf;
    this.asked = this.nook.ask();
    this.pager.follow();
    for (const host of this.board.rebuild()) host.wake?.();
    this.events.reloaded(before, loaded.manifest);
  }

  dispose(): void {
    this.generation++;
    this.saveLastGood();
    this.watcher.close();
    this.board.dispose();
    this.nook.data.dispose();
  }

  private track(loaded: LoadedManifest): void {
    this.problems = loaded.problems;
    const scripts = this.nook.gate.abilities
      .flatMap((ability) => ability.scripts?.() ?? [])
      .map(({ path }) => path);
    // After a bad save the old files stay watched, since the fix may be in one that was not reached.
    const before = isGood(loaded) ? [] : [...this.watched, this.nook.stores.home.palettes];
    this.watched = [...new Set([...loaded.sources.keys(), ...scripts, ...before])];
    this.watcher.watch(this.watched);
    this.events.changed();
    if (!isGood(loaded)) return;

    this.unsaved.push(loaded);
    // It is saved after the repaint, which should not wait for the disk.
    setTimeout(() => this.saveLastGood());
  }

  private saveLastGood(): void {
    for (const loaded of this.unsaved.splice(0)) {
      try {
        this.nook.stores.owners.claim(loaded);
        this.lastGood.keep(loaded);
      } catch (error) {
        this.nook.stores.log('The last good manifest could not be kept', error);
      }
    }
  }
}
