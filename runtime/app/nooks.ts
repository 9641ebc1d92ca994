import { Refusal } from '../base/errors';
import { t } from '../base/messages';
import type { GoodManifest } from '../check/load';
import type { Nook } from './nook';
import { RunningNook, type RunningEvents } from './running';
import type { Stores } from './stores';

/** The nooks that are running, and which of them the notch shows. */
export class Nooks {
  readonly all: RunningNook[] = [];
  private shown?: RunningNook;

  constructor(
    private readonly stores: Stores,
    private readonly events: Omit<RunningEvents, 'clash'>,
  ) {}

  get hasFront(): boolean {
    return Boolean(this.shown);
  }

  get front(): RunningNook {
    if (!this.shown) throw new Error('No nook has been started');
    return this.shown;
  }

  /** The nook in front. */
  get nook(): Nook {
    return this.front.nook;
  }

  at(file: string): RunningNook | undefined {
    return this.all.find((running) => running.file === file);
  }

  /** `inPlaceOf` gives it that one's tab, and ends that one. */
  async load(file: string, { inPlaceOf }: { inPlaceOf?: RunningNook } = {}): Promise<RunningNook> {
    const clash = (loaded: GoodManifest): string | undefined => this.idClash(file, loaded, inPlaceOf);
    const running = await RunningNook.start(file, this.stores, { ...this.events, clash });

    const reason = clash(running.nook.loaded);
    if (reason) {
      running.dispose();
      throw new Refusal(reason);
    }

    this.all.splice(inPlaceOf ? this.all.indexOf(inPlaceOf) + 1 : this.all.length, 0, running);
    if (inPlaceOf) this.close(inPlaceOf);
    return running;
  }

  /** Its neighbour comes to the front, so this must not be called for the last nook. */
  close(running: RunningNook): void {
    const at = this.all.indexOf(running);
    this.all.splice(at, 1);
    if (running === this.shown) this.bringForward(this.all[at] ?? this.all.at(-1));
    running.dispose();
  }

  bringForward(running?: RunningNook): void {
    // An empty frame stops the sources and widgets of the nook that was in front.
    if (running !== this.shown) this.shown?.board.frame(() => undefined);
    this.shown = running ?? this.shown;
  }

  wake(): void {
    for (const { nook, board } of this.all) {
      nook.data.wake();
      board.wake();
    }
  }

  dispose(): void {
    for (const running of this.all) running.dispose();
  }

  private idClash(file: string, loaded: GoodManifest, leaving?: RunningNook): string | undefined {
    const { id } = loaded.manifest;
    const duplicate = this.all.find(
      (other) => other !== leaving && other.file !== file && other.nook.manifest.id === id,
    );
    return (
      duplicate &&
      t('Both {first} and {second} have the id "{id}". Give one of them another "id".', {
        first: duplicate.file,
        second: loaded.file,
        id,
      })
    );
  }
}
