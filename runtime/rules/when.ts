// A whole `when`, in terms of the conditions that it is made of.
import { sentences, t } from '../base/messages';
import type { Condition, ConditionKind, DescribeCondition, Reads } from './condition';
import { CONDITIONS } from './conditions';

export interface ConditionTerm {
  name: string;
  kind: ConditionKind;
  value: unknown;
}

/** In the schema's order. */
const KINDS = new Map(Object.entries(CONDITIONS) as [string, ConditionKind][]);

/** Undefined for a name that only a later Nook knows. */
export const kindOfCondition = (name: string): ConditionKind | undefined => KINDS.get(name);

export const isSet = (value: unknown): boolean =>
  Array.isArray(value) ? value.length > 0 : (value ?? '') !== '';

/** The conditions that are set, all of which must hold. */
export function partsOf(when: Condition): ConditionTerm[] {
  const parts: ConditionTerm[] = [];
  for (const [name, kind] of KINDS) {
    const value = when[name as keyof Condition];
    if (isSet(value)) parts.push({ name, kind, value });
  }
  return parts;
}

export const nestedIn = (when: Condition): Condition[] =>
  partsOf(when).flatMap(({ kind, value }) => (kind.holds === 'conditions' ? (value as Condition[]) : []));

/** It and all that is nested in it. */
export const everyIn = (when: Condition): Condition[] => [when, ...nestedIn(when).flatMap(everyIn)];

const allParts = (when: Condition): ConditionTerm[] => everyIn(when).flatMap(partsOf);

export const reads = (when: Condition, what: Reads): boolean =>
  allParts(when).some(({ kind, value }) =>
    typeof kind.reads === 'string' ? kind.reads === what : kind.reads.of(value).includes(what),
  );

export const templatesIn = (when: Condition): string[] =>
  allParts(when).flatMap(({ kind, value }) => kind.template?.(value) ?? []);

/** The names that it may leave under `match`. An exception that is met takes no item, so it leaves none. */
export const capturesOf = (when: Condition): string[] =>
  partsOf(when).flatMap(
    ({ kind, value }) => kind.captures?.(value) ?? kind.alternatives?.(value).flatMap(capturesOf) ?? [],
  );

/**
 * One condition for each of its alternatives, or none if it has none. Between them they take all that it does,
 * and more where an alternative replaces a condition of the same name.
 */
export function branchesOf(when: Condition): Condition[] {
  const part = partsOf(when).find(({ kind }) => kind.alternatives);
  if (!part) return [];

  const setIn = (one: Condition): [string, unknown][] =>
    Object.entries(one).filter(([, value]) => isSet(value));
  const rest = setIn(when).filter(([name]) => name !== part.name);
  const alternatives = part.kind.alternatives?.(part.value) ?? [];
  return alternatives.map((one) => Object.fromEntries([...rest, ...setIn(one)]) as Condition);
}

/** As the approval words it: "anything named *.pdf over 2 MB". */
export function describeWhen(when: Condition, form?: 'short'): string {
  const qualifiers = sentences(
    ...partsOf(when).map(({ kind, value }) => kind.approval.words(value, describeWhen)),
  );
  if (!qualifiers) return t('anything');
  return form === 'short' ? qualifiers : t('anything {qualifiers}', { qualifiers });
}

const phraseNested: DescribeCondition = (when, form) => phraseWhen(when, t('anything'), form);

/** As the editor words it: "a PDF whose name has invoice". `anything` stands where no condition names the thing. */
export function phraseWhen(when: Condition, anything: string, form?: 'short'): string {
  const parts = partsOf(when);
  const naming = parts.find(({ kind }) => kind.phrase?.noun);
  const noun = naming?.kind.phrase?.noun?.(naming.value) ?? anything;

  let qualifiers = '';
  for (const { kind, value } of parts.filter((part) => part !== naming)) {
    const second = kind.phrase?.clause?.(value, phraseNested) ?? kind.approval.words(value, phraseNested);
    const needsAnd = qualifiers && !kind.phrase?.isAside;
    qualifiers = needsAnd
      ? t('{first} and {second}', { first: qualifiers, second })
      : sentences(qualifiers, second);
  }

  if (form === 'short' && !naming && parts[0]?.kind.phrase?.isAdjective) return qualifiers;
  return qualifiers ? t('{noun} {qualifiers}', { noun, qualifiers }) : noun;
}

/**
 * Whether one condition takes all that `narrow` does, given what it says itself of a `narrow` with no alternatives.
 * Nested alternatives multiply the work, so the answer is no once `spend` gives false.
 */
export function takesAllOf(
  part: ConditionTerm,
  narrow: Condition,
  asking: { says(part: ConditionTerm, narrow: Condition): boolean; spend(): boolean },
): boolean {
  if (!asking.spend()) return false;
  if (asking.says(part, narrow)) return true;

  const branches = branchesOf(narrow);
  return branches.length > 0 && branches.every((branch) => takesAllOf(part, branch, asking));
}
