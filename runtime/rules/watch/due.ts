import type { Lineage } from '../history/placements';
import type { Item } from '../item';
import type { Present, Unfinished } from './ledger';
import type { ListedFile } from './listing';
import { quietTimeOf } from './readiness';
import { trailMark, type FolderRule } from './rule';
import { deedsInEffect } from './verdicts';

/** A file, and the rule that is about to take it. */
export interface Due {
  file: ListedFile;
  rule: FolderRule;
  item: Item;
  /** How long it must have been quiet, in milliseconds. */
  quiet: number;
  /** With this rule in it. */
  lineage: Lineage;
  /** For a file that an earlier run left half done. */
  resumes?: Unfinished;
}

/** `rules` are all that see the file. The user's yes starts the count of generations anew. */
export function dueFor(
  { file, entry }: Present,
  { rule, item }: Pick<Due, 'rule' | 'item'>,
  rules: FolderRule[],
  { asked } = { asked: false },
): Due {
  const marks = [...deedsInEffect(entry), rule.deed].map((deed) => trailMark(deed, rule.folder));
  const lineage = {
    trail: [...(entry.trail ?? []), ...marks],
    generation: asked ? 0 : (entry.generation ?? 0),
  };
  return { file, rule, item, lineage, quiet: quietTimeOf(rules, rule) };
}
