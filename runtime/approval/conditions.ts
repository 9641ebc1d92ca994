// What two conditions have in common. Both questions may answer "no" in doubt, since that only asks the owner again.
import { kindOf } from '../files/kinds';
import type { ConditionComparer, Condition } from '../rules/condition';
import {
  branchesOf,
  capturesOf,
  everyIn,
  isSet,
  kindOfCondition,
  partsOf,
  reads,
  takesAllOf,
  type ConditionTerm,
} from '../rules/when';

const MOST_CASES = 200;
const MOST_STEPS = 5000;

const isAlike = (name: string, one: Condition, other: Condition): boolean =>
  JSON.stringify(one[name as keyof Condition]) === JSON.stringify(other[name as keyof Condition]);

/** A `when` without its empty parts, as it is stored. */
export function conditionOf(when: Condition): Condition {
  const parts = Object.entries(when).filter(([, value]) => isSet(value));
  const stored = parts.map(([name, value]) => {
    const nests = kindOfCondition(name)?.holds === 'conditions';
    return [name, nests ? (value as Condition[]).map(conditionOf) : value];
  });
  return Object.fromEntries(stored) as Condition;
}

/** For one question. Past so many steps, every answer is no. */
function newComparer(): ConditionComparer {
  let steps = 0;
  const spend = (): boolean => ++steps <= MOST_STEPS;
  const says = ({ kind, value }: ConditionTerm, narrow: Condition): boolean =>
    kind.approval.includes(value, narrow, comparer);
  const rulesOut = (one: Condition, other: Condition): boolean =>
    partsOf(one).some(({ kind, value }) => spend() && kind.approval.excludes(value, other, comparer));

  const comparer: ConditionComparer = {
    casesOf: (condition) => (spend() ? casesOf(condition) : [condition]),
    kindOfEnding: (extension) => kindOf(`a.${extension}`, false),
    excludes: (a, b) => rulesOut(a, b) || rulesOut(b, a),
    includes: (wide, narrow) =>
      partsOf(wide).every((part) => takesAllOf(part, narrow, { says, spend })) &&
      // A later Nook may have stored a condition that this one does not know.
      Object.keys(wide).every((name) => kindOfCondition(name) || isAlike(name, wide, narrow)),
  };
  return comparer;
}

/** An `if` that reads `match` means something else beside other expressions, though it is written the same. */
function captureAlike(one: Condition, other: Condition): boolean {
  const capturing = (when: Condition): ConditionTerm[] =>
    partsOf(when).filter(({ name, value }) =>
      everyIn({ [name]: value }).some((part) => capturesOf(part).length),
    );
  return [one, other].flatMap(capturing).every(({ name }) => isAlike(name, one, other));
}

/** True if no item meets both. */
export function excludes(a: Condition, b: Condition): boolean {
  if (reads(a, 'captures') && reads(b, 'captures') && !captureAlike(a, b)) return false;
  return newComparer().excludes(a, b);
}

/** True if every item that meets `narrow` meets `wide`. */
export function includes(wide: Condition, narrow: Condition): boolean {
  if (reads(wide, 'captures') && !captureAlike(wide, narrow)) return false;

  const differing = Object.entries(wide).filter(([name]) => !isAlike(name, wide, narrow));
  return newComparer().includes(Object.fromEntries(differing), narrow);
}

/** One condition for each alternative, or each choice in its lists, so that a handler may be split in two. */
export function casesOf(condition: Condition): Condition[] {
  const branches = branchesOf(condition);
  if (branches.length) return branches;

  let cases = [condition];
  for (const { name, kind, value } of partsOf(condition)) {
    if (kind.holds !== 'choices') continue;

    const choices = value as unknown[];
    if (cases.length * choices.length <= MOST_CASES)
      cases = cases.flatMap((one) => choices.map((choice) => ({ ...one, [name]: [choice] })));
  }
  return cases;
}
