import { cause, errorCode } from '../../base/errors';
import { itemFrom, sealedIfLink, type Item } from '../item';
import { routeFor, type SortOptions } from '../sorting';
import { reads } from '../when';
import type { Entry } from './ledger';
import type { Sighting } from './listing';
import type { Rule } from './rule';

export interface Verdict {
  /** Missing if no rule takes the file. */
  taken?: { rule: Rule; item: Item };
  /** Why a condition could not be tested. The file then goes to no rule. */
  error?: string;
  /** When the verdict may change, though the file does not. */
  changesAt?: number;
}

const goesByAge = ({ when }: Rule): boolean => Boolean(when && reads(when, 'age'));

/** A file is handled once. Only a rule that waited for it to age gets one that another rule has left in place. */
export const mayTake = (rule: Rule, { done }: Entry): boolean =>
  !done || (goesByAge(rule) && !done.includes(rule.deed));

export async function judge({ path }: Sighting, rules: Rule[], options: SortOptions): Promise<Verdict> {
  try {
    const item = sealedIfLink(await itemFrom({ path }));
    const { route, changesAt } = await routeFor(item, rules, options);
    const rule = rules.find((other) => other === route);
    return { taken: rule && { rule, item }, changesAt };
  } catch (error) {
    options.signal?.throwIfAborted();
    return errorCode(error) === 'ENOENT' ? {} : { error: cause(error) };
  }
}

const stampOf = ({ inode, size, modified }: Sighting, rules: Rule[]): string =>
  [inode, size, modified, ...rules.map(({ key }) => key)].join();

/** Remembers verdicts, so that one arrival does not have ten thousand files judged again. */
export class Verdicts {
  private known = new Map<string, { stamp: string; verdict: Verdict }>();

  /** Undefined unless it still holds. */
  recall(file: Sighting, rules: Rule[], now: number): Verdict | undefined {
    const { stamp, verdict } = this.known.get(file.path) ?? {};
    if (!verdict || stamp !== stampOf(file, rules) || (verdict.changesAt ?? Infinity) <= now)
      return undefined;

    // The manifest may have been loaded again since, and only the rule of its present version is approved.
    const { taken } = verdict;
    const rule = taken && rules.find(({ key }) => key === taken.rule.key);
    return taken && rule ? { ...verdict, taken: { ...taken, rule } } : verdict;
  }

  keep(file: Sighting, rules: Rule[], verdict: Verdict): void {
    this.known.set(file.path, { stamp: stampOf(file, rules), verdict });
  }

  keepOnly(files: Sighting[]): void {
    const paths = new Set(files.map(({ path }) => path));
    for (const path of this.known.keys()) if (!paths.has(path)) this.known.delete(path);
  }
}
