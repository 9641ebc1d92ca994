import { existsSync } from 'node:fs';
import { Gate, type ApprovalRequest } from '../approval/gate';
import { retentionInForce } from '../approval/shelf-changes';
import { t } from '../base/messages';
import { Redactor } from '../base/redactor';
import { isTemplate } from '../base/template-tags';
import type { Manifest } from '../base/types';
import type { GoodManifest } from '../check/load';
import { LiveData, namesIn } from '../data/live-data';
import { fillIn, type InputAnswer } from '../inputs/fill-in';
import { Inputs } from '../inputs/inputs';
import type { CardRequest } from '../notch/cards';
import { digest } from '../os/digest';
import type { DropContext } from '../rules/drop';
import { NothingDone } from '../rules/result';
import type { OwnFiles } from '../shelf/own-files';
import type { Shelf } from '../shelf/shelf';
import type { Scope } from '../template/variables';
import { stateAccess, type StateAccess } from './state-access';
import type { Stores } from './stores';

function namesInActions(actions: object): string[] {
  const names: string[] = [];
  JSON.stringify(actions, (_, value: unknown) => {
    if (typeof value === 'string' && isTemplate(value)) names.push(...namesIn(value));
    return value;
  });
  return [...new Set(names)];
}

export interface NookOptions {
  notify(card: CardRequest): void;
  /** Live data has a new value. */
  changed?(): void;
  /** An action asked for this source to be read again. Empty means all. */
  refreshed?(source: string): void;
  /** Approves everything for as long as this object lives. */
  trusted?: boolean;
}

/** All that a nook asks of its owner: its abilities, and the use of state that may be another's. */
export interface NookAsked extends Pick<ApprovalRequest, 'token' | 'abilities'> {
  /** Stores the approval of exactly these abilities. */
  allow(): void;
}

/** A checked manifest joined to its shelf, its approvals and its data. It needs no window. */
export class Nook {
  gate: Gate;
  state: StateAccess;
  inputs: Inputs;
  readonly data: LiveData;
  private readonly redactor = new Redactor();

  constructor(
    readonly stores: Stores,
    loaded: GoodManifest,
    private readonly options: NookOptions,
  ) {
    this.state = stateAccess(loaded, stores.owners, options);
    this.inputs = new Inputs(loaded, () => stores.inputs, this.redactor);
    this.gate = new Gate(this.loaded, stores.approvals, options.trusted);
    this.data = new LiveData(
      { ...this.loaded, gate: this.gate, inputs: this.inputs },
      () => this.shelf.items.length,
      () => options.changed?.(),
    );
  }

  /** The manifest with its inputs bound. */
  get loaded(): GoodManifest {
    return this.inputs.loaded;
  }

  get manifest(): Manifest {
    return this.loaded.manifest;
  }

  get shelf(): Shelf {
    return this.stores.shelf(this.state.id, this.state.shelf.persistenceKey);
  }

  get ownFiles(): OwnFiles {
    return this.stores.ownFiles(this.state.id);
  }

  /** `sharing: false` leaves out the use of another's state. */
  ask({ sharing = true } = {}): NookAsked {
    const { gate, loaded, stores } = this;
    const request = sharing ? this.state.request : undefined;
    const asked = gate.ask();
    const heldBack = this.state.heldBack.map((sentence) => ({ sentence, approved: false }));
    const ofState = request ? [request, ...heldBack] : heldBack;
    return {
      token: ofState.length ? digest(JSON.stringify([asked.token, this.state.terms])) : asked.token,
      abilities: [...ofState, ...asked.abilities],
      allow() {
        if (request) stores.owners.allow(loaded);
        // An approval is evidence of ownership until the owners have been written down.
        else stores.owners.saveQuietly();
        gate.allow(asked);
        if (heldBack.length)
          stores.owners.setRetention(loaded.real, retentionInForce(undefined, loaded.manifest.shelf));
      },
    };
  }

  /** Is also called with the same manifest, once its approvals or inputs have changed. */
  update(loaded: GoodManifest): void {
    // A file that was moved from under the running nook must not cost it its shelf.
    if (loaded !== this.loaded || existsSync(loaded.real))
      this.state = stateAccess(loaded, this.stores.owners, this.options);
    this.inputs = new Inputs(loaded, () => this.stores.inputs, this.redactor);
    this.gate = new Gate(this.loaded, this.stores.approvals, this.options.trusted);
    this.data.define({ ...this.loaded, gate: this.gate, inputs: this.inputs });
  }

  /** Stores a value. It is in force after the next `update`. */
  fillIn(answer: InputAnswer): Promise<void> {
    return fillIn(this.stores.inputs, this.inputs.written, answer);
  }

  /** Bound to the manifest as it is now, so that a reload during a drop cannot change what was approved. */
  dropContext(): DropContext {
    const { stores, gate, manifest, data, inputs } = this;
    const sourcesOf = (actions: object): object[] =>
      namesInActions(actions).flatMap(
        (name) => (name.startsWith('data.') && manifest.data[name.slice(5)]) || [],
      );

    let scope: Scope = {};
    const refresh = async (source: string): Promise<void> => {
      this.options.refreshed?.(source);
      await data.readAgain(source);
      // After a reload, a name may stand for another source than the one that these actions were approved with.
      if (this.manifest === manifest) scope.data = data.scope().data;
    };

    return {
      nookId: this.state.id,
      folder: this.loaded.folder,
      shelf: this.shelf,
      own: this.ownFiles,
      journal: stores.journal,
      services: stores.services,
      moved: stores.moved,
      followed: stores.followed,
      nativeTrash: stores.native.trash,
      notify: this.options.notify,
      refresh,
      unapproved: (actions) => [actions, ...sourcesOf(actions)].flatMap((part) => gate.unapproved(part)),
      waiting: (actions) => inputs.waiting(actions),
      async scopeFor(actions, dryRun) {
        if (!dryRun) await inputs.prepare(actions);
        const names = namesInActions(actions).filter((name) => !dryRun || !name.startsWith('data.'));
        await data.fetchNow(names);
        const failed = names.find((name) => data.live(name)?.error && !data.live(name)?.stale);
        if (failed)
          throw new NothingDone(
            t('{name} has no value: {reason}', {
              name: failed,
              reason: data.live(failed)?.error,
            }),
          );
        scope = { ...data.scope(), ...inputs.scope() };
        return scope;
      },
    };
  }
}
