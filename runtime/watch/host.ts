// What watching needs of the app. The app's own classes fit these.
import type { Approvals } from '../approval/approvals';
import type { Gate } from '../approval/gate';
import type { Manifest } from '../base/types';
import type { GoodManifest } from '../check/load';
import type { Inputs } from '../inputs/inputs';
import type { Cards } from '../notch/cards';
import type { Log } from '../os/log';
import type { Home } from '../os/paths';
import type { DropContext, DropOptions } from '../rules/drop';
import type { Journal } from '../rules/history/journal';
import type { DropResult } from '../rules/result';
import type { Route } from '../rules/routes';
import type { StorageOptions } from '../storage/storage';

export interface WatchedNook {
  loaded: GoodManifest;
  manifest: Manifest;
  gate: Gate;
  inputs: Inputs;
  stores: { storage: StorageOptions; journal: Journal; approvals: Approvals; home: Home; log: Log };
  dropContext(): DropContext;
}

/** How a watcher reaches the user. */
export interface WatcherHost {
  tasks: { track<T>(name: string, work: (options: DropOptions) => Promise<T>): Promise<T> };
  cards: Pick<Cards, 'post' | 'dismiss'>;
  reporter: { tell(text: string, tone: 'done' | 'trouble'): void; failed(error: unknown): void };
  results: { reportUnasked(result: DropResult, routes: Route[]): void };
  changed(): void;
}
