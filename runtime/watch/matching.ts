import { cause, errorCode } from '../base/errors';
import { itemFrom, sealedIfLink, type Item } from '../rules/item';
import { routeFor, type RoutingOptions } from '../rules/routing';
import { reads } from '../rules/when';
import { trailMark, type FolderRule } from './rule';
import type { KnownFile, LedgerEntry } from './scan/ledger';
import type { ListedFile } from './scan/listing';

export interface RuleMatch {
  /** Missing if no rule takes the file. */
  taken?: { rule: FolderRule; item: Item };
  /** Why a condition could not be tested. The file then goes to no rule. */
  error?: string;
  /** When the verdict may change, though the file does not. */
  changesAt?: number;
}

const goesByAge = ({ when }: FolderRule): boolean => Boolean(when && reads(when, 'age'));

/** The runs that count as done when the user asks for a tidy. */
export const doneInEffect = ({ done = [], undone }: LedgerEntry): string[] =>
  undone ? done.slice(0, -1) : done;

/**
 * Of the rules that reach a file, those that see it. What Nook put there is only for rules with `fromRules`.
 * An older Nook did not note whether a rule or an undo had done so, and those files wait until the user asks.
 */
export function rulesSeeing(
  { file, entry }: KnownFile,
  rules: FolderRule[],
  { asked } = { asked: false },
): FolderRule[] {
  if (!entry.own) return rules;
  return entry.trail || (asked && file.shape !== 'folder') ? rules.filter(({ fromRules }) => fromRules) : [];
}

/** A file is handled once. Only a rule that waited for it to age gets one that another rule has left in place. */
export function mayTake(rule: FolderRule, entry: LedgerEntry, { asked } = { asked: false }): boolean {
  if (entry.restored && !asked) return false;
  if (entry.trail?.includes(trailMark(rule.actionsKey, rule.folder))) return false;

  const done = asked ? doneInEffect(entry) : (entry.done ?? []);
  const wasBroughtBack = asked && Boolean(entry.takenAway);
  return !done.length || ((goesByAge(rule) || wasBroughtBack) && !done.includes(rule.actionsKey));
}

export async function matchRule(
  { file, entry }: KnownFile,
  rules: FolderRule[],
  options: RoutingOptions,
): Promise<RuleMatch> {
  try {
    const item = sealedIfLink({ ...(await itemFrom({ path: file.path })), added: entry.added });
    const { route, changesAt } = await routeFor(item, rules, options);
    const rule = rules.find((other) => other === route);
    return { taken: rule && { rule, item }, changesAt };
  } catch (error) {
    options.signal?.throwIfAborted();
    return errorCode(error) === 'ENOENT' ? {} : { error: cause(error) };
  }
}

const stampOf = ({ file, entry }: KnownFile, rules: FolderRule[]): string =>
  [file.inode, file.size, file.modified, entry.added, ...rules.map(({ key }) => key)].join();

/** Remembers verdicts, so that one arrival does not have ten thousand files judged again. */
export class MatchCache {
  private known = new Map<string, { stamp: string; match: RuleMatch }>();

  /** Undefined unless it still holds. */
  recall(present: KnownFile, rules: FolderRule[], now: number): RuleMatch | undefined {
    const { stamp, match } = this.known.get(present.file.path) ?? {};
    if (!match || stamp !== stampOf(present, rules) || (match.changesAt ?? Infinity) <= now) return undefined;

    // The manifest may have been loaded again since, and only the rule of its present version is approved.
    const { taken } = match;
    const rule = taken && rules.find(({ key }) => key === taken.rule.key);
    return taken && rule ? { ...match, taken: { ...taken, rule } } : match;
  }

  keep(present: KnownFile, rules: FolderRule[], match: RuleMatch): void {
    this.known.set(present.file.path, { stamp: stampOf(present, rules), match });
  }

  keepOnly(files: ListedFile[]): void {
    const paths = new Set(files.map(({ path }) => path));
    for (const path of this.known.keys()) if (!paths.has(path)) this.known.delete(path);
  }
}
