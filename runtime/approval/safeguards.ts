import { t } from '../base/messages';
import type { Action, Handler } from '../base/types';
import { childNode, type ManifestNode } from '../manifest/walk';
import type { Condition } from '../rules/condition';
import { mayGuard } from '../rules/registry';
import { casesOf, conditionOf, excludes, includes } from './conditions';
import { canonicalForm, hashOf } from './canonical';
import { originsOf } from './origins';
import {
  goesByAge,
  hasChangingIf,
  liesApart,
  looksWherever,
  reachOfRule,
  takesFolders,
  USUAL_SETTLE_MS,
  watchOptionsAt,
  watchRuleAt,
  type WatchOptions,
} from './watch-rules';

/** What limits an action. An approval holds for as long as these are no weaker. */
export interface Safeguards {
  /** What it applies to. */
  when?: Condition;
  /** A hash for each step that comes first. */
  steps?: string[];
  /** What earlier handlers keep from it. */
  earlier?: Condition[];
  /** Only under `watch`, and missing there too in what an earlier Nook stored. */
  watch?: WatchOptions;
}

/**
 * What another handler keeps from an action, with the limits of that. To `includes` these are unknown conditions,
 * so a handler with a limit stands in only for one that had the same.
 */
interface Kept extends Condition {
  /** Where the other rule looks, if that is not everywhere that this one does. */
  only?: unknown;
  /** It does not see what other rules put there, which this one does. */
  notFromRules?: true;
  /** How long it waits, where a file may have stopped matching by then. */
  settle?: number;
  /** It comes later, and keeps only the files that it handles before this one has come to match. */
  later?: true;
}

/** The handlers that are tried before the one that holds this action. */
export function handlersBefore(action: ManifestNode): ManifestNode[] {
  const handler = action.parent?.parent;
  const all = handler?.parent;
  if (!handler || (all?.key !== 'drop' && all?.key !== 'watch')) return [];
  return Array.from({ length: Number(handler.key) }, (_, at) => childNode(all, String(at)));
}

export function whenOf(action: ManifestNode): Condition | undefined {
  const { when } = (action.parent?.parent?.value ?? {}) as Partial<Handler>;
  return when && conditionOf(when);
}

/** A handler's `when`, with the inputs and sources that it reads: an edit to one of those changes what it takes. */
function takenBy(handler: ManifestNode): Condition & { reads?: string[] } {
  const when = conditionOf((handler.value as Handler).when);
  const reads = originsOf(childNode(handler, 'when')).flatMap(({ from }) => from ?? []);
  return reads.length ? { ...when, reads: reads.toSorted() } : when;
}

function keptFrom(handler: ManifestNode | undefined, other: ManifestNode): Kept | undefined {
  const kept: Kept = takenBy(other);
  const [keeper, rule] = [watchRuleAt(other), watchRuleAt(handler)];
  if (!keeper || !rule) return kept;
  if (liesApart(keeper, rule)) return undefined;

  if (!looksWherever(keeper, rule)) kept.only = reachOfRule(keeper);
  if (rule.fromRules && !keeper.fromRules) kept.notFromRules = true;
  if (keeper.settle !== USUAL_SETTLE_MS && [kept, rule.when].some(changesWithTime))
    kept.settle = keeper.settle;
  return kept;
}

const changesWithTime = (when: Condition): boolean => goesByAge(when) || hasChangingIf(when);

/** A file is handled once. So a rule that comes to match later never gets the files that any other rule had first. */
function keptByRules(handler: ManifestNode, when: Condition): Kept[] {
  const all = handler.parent ?? handler;
  const at = Number(handler.key);
  const comesToMatch = hasChangingIf(when) && !goesByAge(when);

  return (all.value as unknown[]).flatMap((_, other): Kept | [] => {
    const kept =
      other < at || (other > at && comesToMatch)
        ? keptFrom(handler, childNode(all, String(other)))
        : undefined;
    if (!kept || neverMeet(kept, when)) return [];
    return other > at ? { ...kept, later: true } : kept;
  });
}

/** Under `watch`, a file may meet one of two opposite conditions first, and then the other. */
const neverMeet = (one: Condition, when: Condition): boolean =>
  excludes(one, when) && !(hasChangingIf(one) && hasChangingIf(when));

/** A step that needs no approval is known by its verb, so that a new reason or quality asks nothing. */
export function safeguardsOf(action: ManifestNode, needsApproval: (step: Action) => boolean): Safeguards {
  const list = action.parent ?? action;
  const steps = (list.value as Action[]).slice(0, Number(action.key)).flatMap((step, at) => {
    if (!mayGuard(step)) return [];
    return needsApproval(step) ? hashOf(canonicalForm(childNode(list, String(at)))) : step.verb;
  });

  const when = whenOf(action);
  const watch = watchOptionsAt(list.parent);
  if (watch && list.parent) return { when, steps, earlier: keptByRules(list.parent, when ?? {}), watch };

  const earlier = handlersBefore(action)
    .flatMap((handler) => keptFrom(list.parent, handler) ?? [])
    .filter((other) => !excludes(other, when ?? {}));
  return { when, steps, earlier };
}

function keepsSteps(now: string[], approved: string[]): boolean {
  let kept = 0;
  for (const step of now) if (step === approved[kept]) kept++;
  return kept === approved.length;
}

const watchOptionsOf = ({ watch, earlier }: Safeguards): WatchOptions =>
  watch ?? { fromRules: false, settle: USUAL_SETTLE_MS, isAlone: !earlier?.length };

const gains = (test: (when: Condition) => boolean, now: Safeguards, approved: Safeguards): boolean =>
  test(now.when ?? {}) && !test(approved.when ?? {});

function appliesWithin(now: Safeguards, approved: Safeguards): boolean {
  const { watch } = now;
  if (watch?.fromRules && !watchOptionsOf(approved).fromRules) return false;
  if (watch && gains(takesFolders, now, approved)) return false;
  return includes(approved.when ?? {}, now.when ?? {});
}

function revisits(now: Safeguards, approved: Safeguards): boolean {
  if (!now.watch || (now.watch.isAlone && watchOptionsOf(approved).isAlone)) return false;
  return gains(goesByAge, now, approved);
}

const waitsLess = ({ watch }: Safeguards, approved: Safeguards): boolean =>
  Boolean(watch && watch.settle < watchOptionsOf(approved).settle);

/** The sentence for a use that asks again. If it would say nothing more than before, it says what is different. */
export function withNoteOnChange(ability: string, now: Safeguards, approved: Safeguards[]): string {
  const alike = approved.filter((other) => appliesWithin(now, other));
  if (!alike.length) return ability;
  if (alike.some((other) => revisits(now, other)))
    return t('{ability} (it can now take files that another rule has handled and left in place)', {
      ability,
    });
  return alike.some((other) => waitsLess(now, other))
    ? t('{ability} (it now waits less long for a file to be finished)', { ability })
    : t('{ability} (a step or a handler that came before it is gone or has changed)', { ability });
}

export function isAsSafe(now: Safeguards, approved: Safeguards): boolean {
  const { when = {}, steps = [], earlier = [], watch } = now;
  const unchanged = new Set(earlier.map((condition) => JSON.stringify(condition)));
  const isKeptOut = (one: Condition): boolean => {
    if ((watch ? neverMeet : excludes)(one, when)) return true;

    const isAboutFolders = watch && takesFolders(when) && takesFolders(one);
    return earlier.some((other) => includes(other, one) && (!isAboutFolders || takesFolders(other)));
  };

  return (
    appliesWithin(now, approved) &&
    !revisits(now, approved) &&
    !waitsLess(now, approved) &&
    keepsSteps(steps, approved.steps ?? []) &&
    (approved.earlier ?? []).every(
      (old) => unchanged.has(JSON.stringify(old)) || casesOf(old).every(isKeptOut),
    )
  );
}

function written(safeguards: Safeguards): string {
  const { when, steps, earlier } = safeguards;
  const { fromRules, settle } = watchOptionsOf(safeguards);
  return JSON.stringify([when, steps, earlier, fromRules, settle]);
}

/**
 * Which uses of one action are approved. Each grant covers one use only. Otherwise the grant of a zone that trashes
 * at once would also cover a second zone after that has lost the copy which it used to make first.
 */
export function approvedUses(uses: Safeguards[], approved: Safeguards[]): boolean[] {
  const texts = approved.map(written);
  const free = new Set(approved.keys());
  const claim = (at: number | undefined): boolean => at !== undefined && free.delete(at);
  const covers = (use: Safeguards, at: number): boolean =>
    Boolean(approved[at] && isAsSafe(use, approved[at]));

  const inPlace = uses.map((use, at) => texts[at] === written(use) && claim(at));
  const moved = uses.map((use, at) => {
    const text = written(use);
    return inPlace[at] || claim([...free].find((other) => texts[other] === text));
  });
  return uses.map((use, at) => {
    if (moved[at] || claim([at, ...free].find((other) => free.has(other) && covers(use, other)))) return true;

    const relevant = approved.filter((other) => appliesWithin(use, other));
    return relevant.length > 0 && relevant.every((other) => isAsSafe(use, other));
  });
}
