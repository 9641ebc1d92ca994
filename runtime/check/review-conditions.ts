import { t } from '../base/messages';
import type { Report } from '../base/problem';
import type { Handler } from '../base/types';
import { placesOf } from '../manifest/places';
import { definition } from '../manifest/schema';
import { childNode, closest, type ManifestNode } from '../manifest/walk';
import type { Condition } from '../rules/condition';
import { branchesOf, capturesOf, isSet, partsOf } from '../rules/when';
import { takesItems } from './items';

/** These may be written empty, as they could in the first release. */
const MAY_BE_EMPTY = ['kind', 'extension', 'name', 'not'];

const namesIn = (when: Condition): string[] => partsOf(when).map(({ name }) => name);

function reviewEmpty(node: ManifestNode, report: Report): void {
  for (const name of placesOf(node.value as object)?.entries.keys() ?? []) {
    const { value, place } = childNode(node, name);
    const lostEntries = Array.isArray(value) && placesOf(value)?.flawed;
    if (isSet(value) || lostEntries || MAY_BE_EMPTY.includes(name)) continue;

    const error = t(
      '"{name}" is empty, so this would take more than you meant. Give it a value, or remove it.',
      { name },
    );
    report.error(place, 'slip', error);
  }
}

/** Has each condition check itself. */
export function reviewConditions(all: ManifestNode[], report: Report): void {
  for (const node of all.filter(({ schema }) => schema === definition('when'))) {
    reviewEmpty(node, report);
    for (const { name, kind, value } of partsOf(node.value as Condition))
      kind.checks.review?.(value, { node: childNode(node, name), report, namesIn });
  }
}

/** The names under `match` that a template can read here. */
export function capturesAt(node: ManifestNode): string[] {
  const { when = {} } = (closest(node, takesItems)?.value ?? {}) as { when?: Partial<Handler['when']> };
  const own = closest(node, ({ schema }) => schema === definition('when'))?.value as Condition | undefined;
  return [...new Set([when, own ?? {}].flatMap(capturesOf))];
}

/** Whether it is certain that only files, or only dragged texts and links, meet a condition. */
export function takesOnly(what: 'files' | 'snippets', when: Condition): boolean {
  const { kind = [], extension = [] } = when;
  const isWanted = (one: string): boolean => ['text', 'link'].includes(one) === (what === 'snippets');
  if (kind.length ? kind.every(isWanted) : what === 'files' && extension.length) return true;

  const branches = branchesOf(when);
  return branches.length > 0 && branches.every((branch) => takesOnly(what, branch));
}
