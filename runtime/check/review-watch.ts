import { dirname, relative } from 'node:path';
import { durationAsYaml } from '../base/amounts';
import { LIMITS } from '../base/limits';
import { t } from '../base/messages';
import type { Report } from '../base/problem';
import type { Action, Handler, WatchRule } from '../base/types';
import { placesOf } from '../manifest/places';
import { childNode, nodesIn, type ManifestNode } from '../manifest/walk';
import { isInside, resolvePath } from '../os/paths';
import type { Condition } from '../rules/condition';
import { kindsDiffer } from '../rules/conditions/kind';
import { kindOfAction } from '../rules/registry';
import { branchesOf } from '../rules/when';
import { isWatchRule, takesItems } from './items';

const SNIPPETS = ['text', 'link'];

function reviewFolder(node: ManifestNode, report: Report): void {
  const { folder } = node.value as Partial<WatchRule>;
  if (folder === undefined) return;

  const { place } = childNode(node, 'folder');
  if (!folder.trim())
    return report.error(
      place,
      'missing',
      t('"folder" is empty. Say which to watch, like "folder: ~/Downloads".'),
    );

  if (folder.includes('*')) {
    report.error(
      place,
      'value',
      t(
        '"folder" takes one folder, not a pattern. Choose files with "name" or "extension" under "when:", and write "subfolders: true" for the folders within it.',
      ),
    );
  }
}

const takesAway = (action: Action | undefined): boolean =>
  Boolean(action && kindOfAction(action)?.checks.takesAway);

/** The age of a file's own date that is enough for it to be taken, if there is one. */
function ageAlone(when: Condition): number | undefined {
  if (when.hereFor) return undefined;

  // Each alternative is only followed one level down, since nested ones multiply.
  const branches = branchesOf(when);
  const ages = (branches.length ? branches : [when]).map(({ hereFor, olderThan, not }) =>
    hereFor ? undefined : (olderThan ?? not?.find(({ newerThan }) => newerThan)?.newerThan),
  );
  return ages.find(Boolean);
}

function reviewAge(node: ManifestNode, report: Report): void {
  const { when, do: actions = [] } = node.value as Partial<WatchRule>;
  const age = when && actions.some(takesAway) ? ageAlone(when) : undefined;
  if (!age) return;

  report.warn(
    childNode(childNode(node, 'when'), 'olderThan').place,
    'slip',
    t(
      'This rule goes by the file\'s own date, so it would take a download with an old date as soon as it arrives. To count from when the file came into the folder, write "hereFor: {age}".',
      { age: durationAsYaml(age) },
    ),
  );
}

interface Destination {
  folder: string;
  rule: ManifestNode;
  line: number;
  /** The file is still of the kind that its rule asked for. */
  keepsKind: boolean;
}

/** Templates stay as they are written, so two paths that start with the same input can be compared. */
const folderAt = (root: ManifestNode, path: string): string =>
  resolvePath(dirname(root.place.file), path.replace(/\{\{\s*(.*?)\s*\}\}/g, '{{$1}}'));

/** The folders in which a rule leaves files. */
function destinationsOf(root: ManifestNode, rule: ManifestNode): Destination[] {
  const actions = (rule.value as Partial<Handler>).do ?? [];
  return actions.flatMap((action, at) => {
    const { schema, value, place } = childNode(childNode(childNode(rule, 'do'), String(at)), 'to');
    if (schema['x-kind'] !== 'path' || !value || typeof value !== 'string' || takesAway(actions[at + 1]))
      return [];

    const keepsKind = !actions.slice(0, at + 1).some((one) => kindOfAction(one)?.readsBytes?.(one));
    return { folder: folderAt(root, value), rule, line: place.line, keepsKind };
  });
}

/** Warns once for each folder that other rules fill, unless one of its rules says what it wants. */
function reviewChains(root: ManifestNode, rules: ManifestNode[], report: Report): void {
  const folderOf = ({ value }: ManifestNode): string =>
    folderAt(root, (value as Partial<WatchRule>).folder ?? '');
  const destinations = nodesIn(root)
    .filter(takesItems)
    .flatMap((rule) => destinationsOf(root, rule));
  const decided = rules.filter(({ value }) => placesOf(value as object)?.entries.has('fromRules'));
  const settled = new Set(decided.map(folderOf));

  for (const node of rules) {
    const { subfolders, when = {} } = node.value as Partial<WatchRule>;
    const watched = folderOf(node);
    const feeds = ({ folder, rule, keepsKind }: Destination): boolean =>
      (subfolders ? isInside(watched, folder) : !relative(watched, folder)) &&
      // Rules that sort a folder within itself are not meant to feed each other.
      !(isWatchRule(rule) && folderOf(rule) === watched) &&
      !(keepsKind && kindsDiffer((rule.value as Partial<Handler>).when ?? {}, when));

    const feeder = settled.has(watched) ? undefined : destinations.find(feeds);
    if (!feeder) continue;

    settled.add(watched);
    report.warn(
      childNode(node, 'folder').place,
      'slip',
      t(
        'The action on line {line} puts files into this folder, but a rule leaves alone what other rules put there. To take those files too, add "fromRules: true" to this rule. If you do not want them, add "fromRules: false".',
        { line: feeder.line },
      ),
    );
  }
}

/** What only the rules under `watch` can get wrong. The rest they share with drop handlers. */
export function reviewWatch(rules: ManifestNode[], report: Report): void {
  const over = rules[LIMITS.watchRules];
  if (over)
    return report.error(
      over.place,
      'limit',
      t('"watch" takes at most {limit} rules. Remove some.', { limit: LIMITS.watchRules }),
    );

  for (const node of rules) {
    reviewFolder(node, report);
    reviewAge(node, report);

    const kinds = (node.value as Partial<WatchRule>).when?.kind ?? [];
    if (kinds.length && kinds.every((kind) => SNIPPETS.includes(kind))) {
      report.error(
        node.place,
        'unreachable',
        t(
          'This can never match: "text" and "link" are dragged snippets, which lie in no folder. For text files, write "extension: txt".',
        ),
      );
    }
  }

  const root = rules[0]?.parent?.parent;
  if (root) reviewChains(root, rules, report);
}
