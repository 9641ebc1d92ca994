// Finds the files that a run left half done, and the rules with which they go on.
import { dirname } from 'node:path';
import { exists } from '../../files/disk';
import { identityKey, isSameAtPath } from '../../files/stamp';
import { itemFrom, sealedIfLink } from '../../rules/item';
import { withResultKept } from '../../rules/unclaimed';
import type { FolderRule } from '../rule';
import type { KnownFile, Unfinished } from '../scan/ledger';
import { statFile, type ListedFile } from '../scan/listing';
import type { DueFile } from './due';

export interface HalfDone {
  resumable: DueFile[];
  /** No rule starts with the steps that they have been through. */
  orphaned: Unfinished[];
  /** They were deleted or undone, or their rule now ends where they stopped. */
  gone: Unfinished[];
}

/** The step that failed may have been corrected since. If two rules could be the corrected one, Nook does not guess. */
function ruleOf({ rule: key, prefix, next }: Unfinished, rules: FolderRule[]): FolderRule | undefined {
  const same = rules.find((rule) => rule.key === key);
  const alike = same ? [same] : rules.filter((rule) => rule.keyUpTo(next) === prefix);
  return alike.length === 1 ? alike[0] : undefined;
}

/** In a watched folder it is followed through a save or a new name. Elsewhere it must be as it was left. */
async function locate(
  { path, likeness }: Unfinished,
  known: Map<string, KnownFile>,
): Promise<ListedFile | undefined> {
  const renamed = known.get(identityKey(likeness));
  const { file, entry } = renamed ?? known.get(path) ?? {};
  if (entry) return !entry.restored && (renamed || entry.own || entry.done) ? file : undefined;

  const found = await statFile(path).catch(() => undefined);
  return found && isSameAtPath(likeness, found) ? found : undefined;
}

export async function halfDone(
  { unfinished, present }: { unfinished: Unfinished[]; present: KnownFile[] },
  rules: FolderRule[],
): Promise<HalfDone> {
  const found: HalfDone = { resumable: [], orphaned: [], gone: [] };
  if (!unfinished.length) return found;

  const known = new Map<string, KnownFile>();
  for (const one of present) known.set(one.file.path, one).set(identityKey(one.file), one);

  for (const resumes of unfinished) {
    const file = await locate(resumes, known);
    const rule = ruleOf(resumes, rules);
    if (!file) {
      // Without its folder, the file may be on a disk that is not plugged in.
      if (await exists(dirname(resumes.path)).catch(() => false)) found.gone.push(resumes);
    } else if (!rule) found.orphaned.push(resumes);
    else if (resumes.next >= withResultKept(rule.do).length) found.gone.push(resumes);
    else {
      const item = sealedIfLink({ ...(await itemFrom({ path: file.path })), ...resumes.facts });
      found.resumable.push({
        file,
        rule,
        item,
        resumes,
        quiet: 0,
        lineage: { ...resumes.lineage, generation: 0 },
      });
    }
  }
  return found;
}
