// What sets a rule under `watch` apart from a drop handler: it acts with no click, and only within its folder.
import { formatDuration } from '../base/amounts';
import { t } from '../base/messages';
import type { WatchRule } from '../base/types';
import { definition } from '../manifest/schema';
import type { ManifestNode } from '../manifest/walk';
import type { Condition } from '../rules/condition';
import { describeWhen, reads, templatesIn } from '../rules/when';
import { inspect } from '../template/template';

/** How long every rule waited before there was `settle`. Stored approvals rely on it, so it never changes. */
export const USUAL_SETTLE_MS = 3000;
/** The values that stay as they are for as long as the file does. Its dates can be compared with the present. */
const STEADY = /^(text|match|input|file\.(name|stem|extension|path|folder|size|width|height))\b/;

/** What decides, besides its place and its `when`, which files a rule takes. */
export interface WatchOptions {
  fromRules: boolean;
  settle: number;
  /** Whether the manifest has no other rule, which might handle a file first. */
  isAlone: boolean;
}

export const watchRuleAt = (node: ManifestNode | undefined): WatchRule | undefined =>
  node?.schema === definition('watchRule') ? (node.value as WatchRule) : undefined;

/** Where a rule looks. An approval for one place is none for another. */
export const reachOfRule = ({ folder, subfolders }: WatchRule): unknown[] => ['watch', folder, subfolders];

export function watchOptionsAt(node: ManifestNode | undefined): WatchOptions | undefined {
  const rule = watchRuleAt(node);
  const all = node?.parent?.value as WatchRule[];
  return rule && { fromRules: rule.fromRules, settle: rule.settle, isAlone: all.length === 1 };
}

export function describeReach({ folder, subfolders, fromRules }: WatchRule): string {
  const place = subfolders ? t('{folder} or any folder within it', { folder }) : folder;
  return fromRules ? t('{place} (including what other rules put there)', { place }) : place;
}

export function describeWatch(rule: WatchRule): string {
  const values = {
    place: describeReach(rule),
    files: describeWhen(rule.when),
    time: formatDuration(rule.settle),
  };
  return rule.settle === USUAL_SETTLE_MS
    ? t('Watch {place} for {files}', values)
    : t('Watch {place} for {files}, once it has stayed unchanged for {time}', values);
}

/** A rule passes over every folder unless it has this, so adding it makes the rule take more. */
export const takesFolders = ({ kind = [] }: Condition): boolean => kind.includes('folder');

/** Such a rule also gets a file that another has handled and left in place, so adding an age may make it take more. */
export const goesByAge = (when: Condition): boolean => reads(when, 'age');

/** Whether an `if` may give another answer later, for the same file. */
export const hasChangingIf = (when: Condition): boolean =>
  templatesIn(when).some(
    (template) =>
      /\b(now|today)\b/.test(template) ||
      inspect(template).variables.some((path) => !STEADY.test(path.join('.'))),
  );

/** True only if `wide` looks wherever `narrow` does. */
export const looksWherever = (wide: WatchRule, narrow: WatchRule): boolean =>
  wide.folder === narrow.folder && (wide.subfolders || !narrow.subfolders);

/** True only if no file can lie within reach of both: they are in different folders of the home folder. */
export function liesApart(one: WatchRule, other: WatchRule): boolean {
  const [first, second] = [one, other].map(({ folder }) =>
    /^~\/(\w[^/\\{]*)/.exec(folder)?.[1]?.toLowerCase(),
  );
  return Boolean(first && second && first !== second && !`${one.folder}${other.folder}`.includes('..'));
}
