import type { Rect } from '../../native';
import type { Problem } from '../base/problem';
import type { InputField } from '../inputs/fields';
import type { InputAnswer } from '../inputs/fill-in';
import type { Card, CardRequest } from '../notch/cards';
import type { Mode } from '../notch/machine';
import type { DropOptions } from '../rules/drop';
import type { UndoResult } from '../rules/history/undo';
import type { DropResult } from '../rules/result';
import type { UpdateSummary } from '../share/update';
import type { Admission, ShelfEntry } from '../shelf/shelf';
import type { TidyResult } from './history';

export interface AppStatus {
  running: boolean;
  state: Mode;
  name: string;
  bounds: Rect;
  problems: Problem[];
  pid?: number;
  /** The manifests that are running, the one in front first. */
  manifests: string[];
  card?: Card;
}

/** Paths are absolute. No manifest means the nook in front, or else the default one. */
export interface RequestTarget {
  manifest?: string;
}

export interface Removal {
  name: string;
  /** Where the files that the user edited or added now are. */
  kept?: string;
  /** Where what is left of its stored state is. */
  state: string[];
}

export interface InputList {
  manifest: string;
  fields: InputField[];
  needsApproval: boolean;
}

export interface HistoryLine {
  id: string;
  /** ISO 8601, in UTC. */
  at: string;
  summary: string;
  undoable: boolean;
  /** Set for items that left a shelf. Undo restores them, and `shelfForget` deletes them. */
  removal?: true;
}

/** What the command may ask, and what it gets back. These work with or without the app. */
export interface StateRequests {
  shelfAdd(request: RequestTarget & { paths: string[] }): Promise<Admission[]>;
  shelfList(request: RequestTarget): Promise<ShelfEntry[]>;
  /** No ids means all. Gives how many went. */
  shelfRemove(request: RequestTarget & { ids?: string[] }): Promise<number>;
  /** Deletes for good what these entries of the history keep; no ids means all. Gives how many items went. */
  shelfForget(request: { ids?: string[] }): Promise<number>;
  drop(
    request: RequestTarget & { paths: string[]; zone?: string; dryRun?: boolean; allow?: boolean },
    options: DropOptions,
  ): Promise<DropResult & { manifest: string }>;
  tidy(
    request: RequestTarget & { dryRun?: boolean; allow?: boolean },
    options: DropOptions,
  ): Promise<TidyResult & { manifest: string }>;
  history(request: object): Promise<HistoryLine[]>;
  historyEntry(request: { id: string }): Promise<HistoryLine & { lines: string[] }>;
  undo(request: { id?: string }): Promise<UndoResult>;
  approve(request: { manifest: string; allow: boolean; sharing?: boolean }): Promise<string[]>;
  updateNook(request: { name: string; source: string }): Promise<UpdateSummary & { kept?: string }>;
  removeNook(request: { name: string; purge?: boolean }): Promise<Removal>;
  inputList(request: RequestTarget): Promise<InputList>;
  inputSet(request: RequestTarget & InputAnswer): Promise<InputList>;
  usePalette(request: { name?: string }): Promise<void>;
}

export interface AppRequests {
  status(request: object): Promise<AppStatus>;
  steer(request: { type: 'show' | 'hide' | 'toggle'; page?: string }): Promise<void>;
  /** The first comes to the front. */
  open(request: { manifests: string[] }): Promise<void>;
  notify(request: CardRequest): Promise<void>;
  /** No name means every source. */
  refresh(request: { name?: string }): Promise<void>;
  /** Offers to install a pack that was opened in a file manager. */
  offerPack(request: { path: string }): Promise<void>;
  /** Lets go of the hotkey until this is cancelled or its asker has gone, so that another window can record it. */
  freeHotkey(request: object, options: DropOptions): Promise<void>;
  quit(request: object): Promise<void>;
}

export type Requests = StateRequests & AppRequests;
