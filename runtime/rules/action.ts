import type { Message } from '../base/messages';
import type { Report } from '../base/problem';
import type { Action } from '../base/types';
import type { ManifestNode } from '../manifest/walk';
import type { Item } from './item';
import type { PlanContext, StepPlan } from './planning';
import type * as tools from './tools';

export type Effect =
  /** Makes or moves files, which undo reverses, and works on names in any encoding. */
  | 'changesFiles'
  /** Passes the item to something that Nook waits for, or stops it. */
  | 'decides'
  /** Passes the item to another app, which may read it after the drop is over. */
  | 'handsOut'
  /** Shows a card, so its result needs no card of its own. */
  | 'notifies'
  /** Changes only what Nook holds. */
  | 'internal';

export interface ActionApproval<A> {
  /** To follow "it can". Undefined where this use needs no approval. */
  sentence(action: A, trigger: { unattended: boolean }): string | undefined;
  /** Whose scripts the approval covers: a command, or a file that the system may run when it is opened. */
  runs: ((action: A) => { command?: { words: string[]; folder: string }; opens?: string }) | null;
  /** What its templates read may leave the machine, so the sentence names it all. */
  sendsValues: boolean;
}

export interface ActionReviewContext {
  node: ManifestNode;
  report: Report;
  /** Whether something is dropped here. */
  hasItems: boolean;
}

/** What `check` asks beyond the schema. Options that had mistakes are missing from the action. */
export interface ActionChecks<A> {
  /** For one that can do without an item: true if its options give it nothing else to work on. */
  needsItem?(action: Partial<A>): boolean;
  review?(action: Partial<A>, context: ActionReviewContext): void | Promise<void>;
  /** A warning about the text of one option. */
  warningFor?(option: string, text: string): string | undefined;
  /** How to name its result, for an author who put a name at the end of `to`. */
  naming?: string;
  /** It takes the file out of its place, so a rule that picks the wrong one does harm. */
  takesAway?: boolean;
}

export type BriefValues = Record<string, string | undefined>;

/** All that there is to know about an action. `check` loads these, so what is heavy comes as `tools`. */
export interface ActionKind<A extends Action = Action> {
  /** The label of its progress bar. `{name}` is the item's name, or "3 items". */
  working: Message;
  /** How each kind of step that it plans reads. History stores the keys, so they never change. */
  steps: Record<string, [planned: Message, done: Message]>;
  /** What it does, in a few words: "move files into ~/Papers". */
  brief(values: BriefValues): string;
  /** The same at the start of a label: "Move files into ~/Papers". */
  label(values: BriefValues): string;
  /** What `brief` and `label` are given. History stores it, so it leaves out all that may hold a password. */
  briefValues?(action: A): BriefValues;
  /** How it ends a rule's sentence in the editor: "move it to ~/Papers". Without one, `brief` is used. */
  phrase?(action: A): string;
  effect: Effect;
  /** It puts the item on the shelf as it is. */
  shelves?: boolean;
  /** It is planned for each item, or once for all. */
  takes: 'each' | 'all';
  /** What the next action gets. After `name`, the file is gone, but templates can still speak of it. */
  leaves: 'item' | 'name' | 'nothing';
  /** Where its result lies, if the author did not choose a folder: in Nook's own storage, or where the item was. */
  resultIn?(action: A): 'storage' | 'sameFolder' | undefined;
  /** If it sets `output`: what that is, to follow "output is". */
  gives: ((action: A) => string) | null;
  /** Whether a snippet must first be saved as a file. It also is if a template asks for its path. */
  needsFile(action: A, item: Item): boolean;
  /** Whether Nook itself reads the item's bytes, which for a link are another file's. */
  readsBytes?(action: A): boolean;
  /** The source that it reads again, which a button then need not. Empty means all. */
  refreshes?(action: A): string;
  approval: ActionApproval<A> | null;
  checks: ActionChecks<A>;
  plan(
    action: A,
    items: [Item, ...Item[]],
    planning: PlanContext,
    given: typeof tools,
  ): StepPlan | Promise<StepPlan>;
}

/** For an action that runs nothing and sends nothing. */
export const asks = <A>(sentence: ActionApproval<A>['sentence']): ActionApproval<A> => ({
  sentence,
  runs: null,
  sendsValues: false,
});
