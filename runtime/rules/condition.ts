import type { Report } from '../base/problem';
import type { When } from '../base/types';
import type { Kind } from '../files/kinds';
import type { ManifestNode } from '../manifest/walk';
import type { Scope } from '../template/variables';
import type { Item } from './item';

/** A `when` whose empty parts may be left out, as they are where it is stored. */
export type Condition = { [Name in keyof When]?: When[Name] extends When[] ? Condition[] : When[Name] };

/** `unmet` says why not, as a clause: "it is not over 2 MB". It is called only where the reason is shown. */
export type ConditionResult = true | { unmet: () => string };

/** Words a nested condition: "anything named *.pdf". With `short`, the noun is left out where it is not needed. */
export type DescribeCondition = (nested: Condition, form?: 'short') => string;

/** What a condition needs of an item. A folder is measured only for `size`. The last four are slow, and are tested last. */
export type Reads = 'nothing' | 'name' | 'size' | 'age' | 'pattern' | 'values' | 'content' | 'captures';

export interface TestContext {
  signal?: AbortSignal;
  /** In milliseconds. */
  now: number;
  /** Reports a later time at which the answer may differ, though the item stays as it is. */
  mayChangeAt(time: number): void;
  /** Tests the same item against a nested condition, and gives the reason if it is not met. */
  unmet(condition: Condition): Promise<(() => string) | undefined>;
  /** As the approval words it: "anything named *.pdf". */
  describe(condition: Condition): string;
  /** Whether it reads contents, and has no captures, so that it can be tested last. */
  isSlow(condition: Condition): boolean;
  /** To be called before contents or the nook's values are read. Throws where that is not approved, or would be too slow. */
  beforeReading(): void;
  /** The nook's values that a template reads. */
  values(template: string): Promise<Scope>;
  /** Every `when` that the item may be tested against, nested ones too. */
  all(): Condition[];
  /** Does a piece of work once for the item, however many handlers ask. */
  once<T>(key: string, work: () => Promise<T>): Promise<T>;
}

/** Compares conditions for approval. In doubt the answer is no, which only asks the owner again. */
export interface ConditionComparer {
  includes(wide: Condition, narrow: Condition): boolean;
  excludes(one: Condition, other: Condition): boolean;
  /** Conditions that between them take all that this one does. */
  casesOf(condition: Condition): Condition[];
  kindOfEnding(extension: string): Kind | undefined;
}

export interface ConditionApproval<Value> {
  /** To follow "anything": "named *.pdf". */
  words(value: Value, describe: DescribeCondition): string;
  /** For one that needs approval itself, whatever its handler does. */
  sentence?(value: Value): string;
  /** True only if every item that meets `narrow` meets this, now and later. */
  includes(value: Value, narrow: Condition, comparing: ConditionComparer): boolean;
  /** True only if no item meets both. It is asked both ways round, so one of two conditions need know of the other. */
  excludes(value: Value, other: Condition, comparing: ConditionComparer): boolean;
}

export type Covers = (wide: Condition, narrow: Condition) => boolean;

/** What follows from a condition for the rest of its `when`. */
export interface Inference {
  implies: Condition;
  contradiction?: string;
}

export interface ConditionReviewContext {
  node: ManifestNode;
  report: Report;
  /** The conditions that are set in a `when`. */
  namesIn(when: Condition): string[];
}

export interface ConditionChecks<Value> {
  /** True only if this plainly takes all that `narrow` does. The author is then warned that a handler is never reached. */
  covers(value: Value, narrow: Condition, covers: Covers): boolean;
  /** Why nothing can meet it, and the fix, to follow "This can never match:". */
  contradiction: ((value: Value, when: Condition, covers: Covers) => string | undefined) | null;
  /** Its contradiction is reported in preference to another's. */
  reportedFirst?: boolean;
  /** Is given every `when` of the manifest, so that it loads a table only where that can matter. */
  inference?(all: Condition[]): Promise<(value: Value, when: Condition) => Inference>;
  review?(value: Value, reviewing: ConditionReviewContext): void;
  /** A warning about its text, or about one text of its list. */
  warningFor?(text: string, when: Condition): string | undefined;
}

/** All that there is to know about a condition. `check` loads these, so `test` imports what is heavy when it runs. */
export interface ConditionKind<Value = unknown> {
  /** One value, a list of choices of which one must fit, or a list of conditions. */
  holds: 'value' | 'choices' | 'conditions';
  reads: Reads | { of(value: Value): Reads[] };
  /** For one whose value is a template: that template. */
  template?(value: Value): string;
  /** For one that sets `item.match`: the names in it. */
  captures?(value: Value): string[];
  /** For one that holds when one of several conditions does: those. */
  alternatives?(value: Value): Condition[];
  /** Throwing fails the item, so that it does not fall through to a later handler. */
  test(value: Value, item: Item, testing: TestContext): ConditionResult | Promise<ConditionResult>;
  /** How it reads in a rule's sentence in the editor, where its words for approval would not serve. */
  phrase?: {
    /** For one that can name the thing: "a PDF". */
    noun?(value: Value): string;
    /** To follow the thing: "whose name has invoice". */
    clause?(value: Value, describe: DescribeCondition): string;
    /** It can follow "that is" with no noun: "over 5 MB". */
    isAdjective?: boolean;
    /** It stands in brackets, so no "and" comes before it. */
    isAside?: boolean;
  };
  approval: ConditionApproval<Value>;
  checks: ConditionChecks<Value>;
}

export type KindOfCondition<Name extends keyof When> = ConditionKind<NonNullable<Condition[Name]>>;
