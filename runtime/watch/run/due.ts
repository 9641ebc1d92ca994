import type { Lineage } from '../../rules/history/placements';
import type { Item } from '../../rules/item';
import { doneInEffect } from '../matching';
import { quietTimeOf } from '../readiness';
import { trailMark, type FolderRule } from '../rule';
import type { KnownFile, Unfinished } from '../scan/ledger';
import type { ListedFile } from '../scan/listing';

/** A file, and the rule that is about to take it. */
export interface DueFile {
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
  { file, entry }: KnownFile,
  { rule, item }: Pick<DueFile, 'rule' | 'item'>,
  rules: FolderRule[],
  { asked } = { asked: false },
): DueFile {
  const marks = [...doneInEffect(entry), rule.actionsKey].map((actionsKey) =>
    trailMark(actionsKey, rule.folder),
  );
  const lineage = {
    trail: [...(entry.trail ?? []), ...marks],
    generation: asked ? 0 : (entry.generation ?? 0),
  };
  return { file, rule, item, lineage, quiet: quietTimeOf(rules, rule) };
}
