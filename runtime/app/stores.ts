import { join } from 'node:path';
import { isSandboxed, type NativeFiles } from '../../native';
import { Approvals } from '../approval/approvals';
import { Owners } from '../approval/owners';
import type { Manifest } from '../base/types';
import { surviveSizeLimit } from '../files/disk';
import { nativeFiles } from '../files/native';
import { InputStore } from '../inputs/store';
import { openLog, type Log } from '../os/log';
import type { Home } from '../os/paths';
import type { Services } from '../os/services';
import { Journal } from '../rules/history/journal';
import type { UndoContext } from '../rules/history/undo';
import { OwnFiles } from '../shelf/own-files';
import { openShelfRecord } from '../shelf/record';
import { RemovedItems } from '../shelf/removed';
import { Shelf } from '../shelf/shelf';
import { surelyPassed } from '../storage/clock';
import { slug, type StorageOptions } from '../storage/storage';
import { WidgetStates } from '../storage/widget-state';
import { OpenNooks } from './open-nooks';
import { PreferenceStore } from './preferences';

export interface StoresOptions extends Omit<StorageOptions, 'folder'> {
  home: Home;
  services: Services;
}

/** Everything stored under one home. Whoever makes stores that can write must hold the lock. */
export class Stores {
  readonly home: Home;
  readonly services: Services;
  readonly storage: StorageOptions;
  readonly native: NativeFiles = nativeFiles();
  readonly log: Log;
  readonly approvals: Approvals;
  readonly preferences: PreferenceStore;
  readonly journal: Journal;
  readonly shelves = new Map<string, Shelf>();
  private readonly states = new Map<string, WidgetStates>();
  private knownOwners?: Owners;
  private knownOpen?: OpenNooks;
  private knownInputs?: InputStore;
  private knownRemoved?: RemovedItems;

  constructor({ home, services, ...storage }: StoresOptions) {
    this.home = home;
    this.services = services;
    this.log = storage.readOnly ? () => undefined : openLog(home.log);
    const notice = (message: string): void => {
      this.log(message);
      storage.notice(message);
    };
    this.storage = { ...storage, notice, folder: home.state };
    this.approvals = new Approvals(this.storage);
    this.preferences = new PreferenceStore(this.storage);
    this.journal = new Journal(home.state, this.moved);
    surviveSizeLimit();
  }

  get owners(): Owners {
    return (this.knownOwners ??= new Owners(this.storage, this.home, () => this.approvals.decided()));
  }

  get openNooks(): OpenNooks {
    return (this.knownOpen ??= new OpenNooks(this.storage));
  }

  get removed(): RemovedItems {
    return (this.knownRemoved ??= new RemovedItems({
      storage: this.storage,
      ownFiles: (nook) => this.ownFiles(nook),
      mayBeShelved: ({ nook, shelf: key }, path) => {
        const shelf = this.shelf(nook, key);
        return Boolean(shelf.locked) || shelf.has(path);
      },
      changed: () => this.journal.changed?.(),
    }));
  }

  /** Is called before these folders under nooks/ are deleted, so that nothing writes them again from memory. */
  forgetState(folders: string[]): void {
    this.removed.forget(({ nook }) => folders.includes(slug(nook)));
    for (const nook of this.states.keys()) if (folders.includes(slug(nook))) this.states.delete(nook);
    for (const name of this.shelves.keys()) {
      const [nook] = JSON.parse(name) as [string];
      if (folders.includes(slug(nook))) this.shelves.delete(name);
    }
  }

  get inputs(): InputStore {
    return (this.knownInputs ??= new InputStore(this.storage));
  }

  ownFiles(nook: string): OwnFiles {
    return new OwnFiles(join(this.home.state, 'nooks', slug(nook), 'files'), this.storage.readOnly);
  }

  /** One object for each shelf, however many manifests name it. A new one has no limit until it is given settings. */
  shelf(nook: string, persistenceKey: string): Shelf {
    const name = JSON.stringify([nook, persistenceKey]);
    const known = this.shelves.get(name);
    if (known) return known;
    const settings: Manifest['shelf'] = {
      persistenceKey,
      acceptanceMode: 'lenient',
      limit: 0,
      keepFor: 0,
      afterDragOut: 'keep',
    };
    const record = openShelfRecord(this.storage, nook, persistenceKey);
    const shelf = new Shelf(
      {
        name: { nook, shelf: persistenceKey },
        removed: this.removed,
        record,
        bookmarks: this.native.bookmarks,
        own: this.ownFiles(nook),
        surelyPassed: () => surelyPassed(this.home.state, this.storage),
        sandboxed: isSandboxed(),
        log: this.log,
      },
      settings,
    );
    this.shelves.set(name, shelf);
    return shelf;
  }

  widgetStates(nook: string): WidgetStates {
    const states = this.states.get(nook) ?? new WidgetStates(this.storage, nook);
    this.states.set(nook, states);
    return states;
  }

  readonly moved = (from: string, to: string): void => {
    for (const shelf of this.shelves.values()) shelf.follow(from, to);
  };

  readonly followed = async (): Promise<void> => {
    for (const shelf of this.shelves.values()) await shelf.catchUp();
  };

  get undoWorld(): UndoContext {
    return {
      journal: this.journal,
      moved: this.moved,
      followed: this.followed,
      nativeTrash: this.native.trash,
      index: this.native.index,
      removed: this.removed,
      shelfOf: ({ nook, shelf }) => ({ shelf: this.shelf(nook, shelf), own: this.ownFiles(nook) }),
    };
  }
}
