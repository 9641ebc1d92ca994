import type { TransferOptions, TransferLog } from '../files/transfer-options';
import type { ByteSource } from '../files/contents/source';
import type { IfExists } from '../files/publish';
import type { PlannedContent } from '../files/same-content';
import type { WriteGuard } from '../files/write-guard';
import type { CardRequest } from '../notch/cards';
import type { Services } from '../os/services';
import type { OwnFiles } from '../shelf/own-files';
import type { Shelf } from '../shelf/shelf';
import type { Scope } from '../template/variables';
import type { FileOperation, Recording } from './history/recording';
import type { Item } from './item';

/** What actions may touch. */
export interface ActionEnvironment {
  /** Where relative paths start. */
  folder: string;
  shelf: Shelf;
  own: OwnFiles;
  services: Services;
  notify(card: CardRequest): void;
  /** Reads a source again, or with no name all that are on screen. Later actions have the new values. */
  refresh(source: string): Promise<void>;
  /** Notifies every shelf that Nook moved a file. */
  moved(from: string, to: string): void;
  /** Resolves when the shelves have followed every move so far. */
  followed(): Promise<void>;
  nativeTrash?: (path: string) => Promise<string>;
}

export interface FreePath {
  path: string;
  /** The 2 of "report 2.pdf". */
  number: number;
  /** It is not free: the same content is there. */
  isSame?: boolean;
}

export interface WantedPath {
  path: string;
  ifExists: IfExists;
  isFolder?: boolean;
  /** Missing where a plan cannot know it. */
  content?: PlannedContent;
}

export interface PlanContext extends ActionEnvironment {
  /** Of all the items that have come as far as this action. */
  paths: Set<string>;
  scope(item: Item): Scope;
  /** For words on screen, where `output` is as a terminal would have left it. */
  shownScope(item: Item): Scope;
  /** The name that a new file would get, counting those this drop will make. Undefined means a skip. */
  freePath(wanted: WantedPath): Promise<FreePath | undefined>;
  /** Where an item's bytes can be read now. Missing for what an earlier step of a plan would have made. */
  sourceOf(item: Item): ByteSource | undefined;
  /** True the first time it is given this key during an action. */
  once(key: string): boolean;
  /** Works out once during an action what is the same for many of its items. */
  cached<T>(key: string, work: () => T): T;
}

export interface PerformContext extends Pick<TransferOptions, 'signal' | 'progress'> {
  writeGuard: WriteGuard;
  /** The record for undo. Only an action with the effect `changesFiles` may ask for it. */
  recording(): { logOf(operation: FileOperation): TransferLog; note: Recording['note'] };
  /** Notes for undo that these items went on the shelf. */
  shelved(ids: string[]): void;
}

/** What became of one item: handed on, or stopped with a reason. */
export type ItemOutcome = Item | { stop: 'skipped' | 'refused'; reason: string };

/** What an action does to its items, as data. */
export interface Step {
  /** A key of the action's `steps`. */
  code: string;
  /** For that message, besides `name`. */
  values?: Record<string, string>;
  /** What `name` stands for, if not all the items that the action was given. */
  items?: Item[];
}

export interface StepOutcome {
  /** For each item given, in order. Items that became one share an object. */
  outcomes: ItemOutcome[];
  /** Missing if there is nothing to report. */
  step?: Step;
}

/** What an action expects to happen, and how to do it. A dry run stops before `perform`. */
export interface StepPlan extends StepOutcome {
  /** Throws what `perform` would, before anything is touched. Only a dry run asks for a `thorough` check. */
  verify?(options: { thorough: boolean }): Promise<void>;
  /** May return what really happened, where that can differ from the plan. */
  perform?(context: PerformContext): Promise<StepOutcome | undefined>;
}
