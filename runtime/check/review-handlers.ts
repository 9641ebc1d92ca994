import { t } from '../base/messages';
import type { Report } from '../base/problem';
import type { Handler, WatchRule } from '../base/types';
import { placesOf } from '../manifest/places';
import { definition } from '../manifest/schema';
import type { ManifestNode } from '../manifest/walk';
import type { Condition, Inference } from '../rules/condition';
import { branchesOf, nestedIn, partsOf, takesAllOf, type ConditionTerm } from '../rules/when';
import { isWatchRule, takesItems } from './items';

/** Past this many handlers, each is compared with the first ones only, to keep checking linear. */
const COMPARED = 100;
/** For one comparison. Nested alternatives multiply them. */
const MOST_STEPS = 200;

const whenAt = ({ value }: ManifestNode): Condition => (value as Handler).when;
const isFlawed = (part: unknown): boolean => placesOf(part as object)?.flawed ?? false;

/** True only when it is certain that `wide` takes everything that `narrow` does. */
function covers(wide: Condition, narrow: Condition): boolean {
  let steps = 0;
  const spend = (): boolean => ++steps <= MOST_STEPS;
  const says = ({ kind, value }: ConditionTerm, other: Condition): boolean =>
    kind.checks.covers(value, other, takesAll);
  const takesAll = (one: Condition, other: Condition): boolean =>
    partsOf(one).every((part) => takesAllOf(part, other, { says, spend }));

  return takesAll(wide, narrow);
}

/** Whether an earlier handler sees every item that a later one does: in a drop, or in a watched folder. */
function isTriedFirst(earlier: ManifestNode, later: ManifestNode): boolean {
  if (earlier.parent !== later.parent) return false;
  if (!isWatchRule(later)) return true;

  const [first, second] = [earlier.value as WatchRule, later.value as WatchRule];
  const takesFolders = ({ when }: WatchRule): boolean => when.kind.includes('folder');
  return (
    first.folder === second.folder &&
    (first.subfolders || !second.subfolders) &&
    (first.fromRules || !second.fromRules) &&
    (takesFolders(first) || !takesFolders(second))
  );
}

function contradiction(when: Condition): string | undefined {
  const found = partsOf(when).flatMap(({ kind: { checks }, value }) => {
    const reason = checks.contradiction?.(value, when, covers);
    return reason ? { reason, reportedFirst: checks.reportedFirst } : [];
  });
  if (found.length) return (found.find(({ reportedFirst }) => reportedFirst) ?? found[0])?.reason;

  const ofBranches = branchesOf(when).map(contradiction);
  return ofBranches.every(Boolean) ? ofBranches[0] : undefined;
}

/** With a part left out for a mistake, such as a misspelt choice, it would seem to take more than was meant. */
function hasDroppedPart(when: Condition): boolean {
  const options = Object.entries(definition('when').properties ?? {});
  const fixedChoices = options.flatMap(([name, { items }]) =>
    items?.enum ? [when[name as keyof Condition]] : [],
  );
  return [when, ...fixedChoices].some(isFlawed) || nestedIn(when).some(hasDroppedPart);
}

async function inferring(all: Condition[]): Promise<(when: Condition) => Inference[]> {
  const kinds = new Set(all.flatMap(partsOf).map(({ kind }) => kind));
  const ready = await Promise.all(
    [...kinds].map(async (kind) => [kind, await kind.checks.inference?.(all)] as const),
  );
  const infer = new Map(ready);
  return (when) => partsOf(when).flatMap(({ kind, value }) => infer.get(kind)?.(value, when) ?? []);
}

export async function reviewHandlers(all: ManifestNode[], report: Report): Promise<void> {
  const handlers = all.filter(takesItems);
  const inferFrom = await inferring(handlers.map(whenAt));
  const earlier: ManifestNode[] = [];

  for (const node of handlers) {
    const when = whenAt(node);
    const { do: actions } = node.value as Partial<Handler>;
    if (actions?.length === 0 && !isFlawed(actions))
      report.error(node.place, 'missing', t('"do" is empty. Add an action, like "- shelve".'));
    if (!actions || isFlawed(node.value) || hasDroppedPart(when)) continue;

    const inferences = inferFrom(when);
    const reason = contradiction(when) ?? inferences.find((one) => one.contradiction)?.contradiction;
    if (reason) report.error(node.place, 'unreachable', t('This can never match: {reason}.', { reason }));
    if (node.schema['x-givesItems']) continue;

    const implied = inferences.reduce((whole, { implies }) => ({ ...whole, ...implies }), when);
    const first = earlier.find((other) => isTriedFirst(other, node) && covers(whenAt(other), implied));
    if (first) {
      report.warn(
        node.place,
        'unreachable',
        t(
          'This handler can never match, because the one on line {line} takes all its items first. Move it above that one.',
          { line: first.place.line },
        ),
      );
    }
    if (earlier.length < COMPARED) earlier.push(node);
  }
}
