import { message, orList, t } from '../../base/messages';
import { readPatterns } from '../../base/name-patterns';
import { quoted } from '../../base/text';
import { everyPair, folded, nameToMatch, within } from '../choices';
import type { Condition, KindOfCondition } from '../condition';
import { fitsPattern } from '../glob';

/** Patterns that start or end with different plain text fit no name together. */
function namesDiffer(one: string, other: string): boolean {
  const [a = [], b = []] = [one, other].map((pattern) => folded(pattern).split(/[^\p{L}\p{N} ._-]/u));
  const [headA = '', headB = ''] = [a[0], b[0]];
  const [tailA = '', tailB = ''] = [a.at(-1), b.at(-1)];

  const headsAgree = headA.startsWith(headB) || headB.startsWith(headA);
  const tailsAgree = tailA.endsWith(tailB) || tailB.endsWith(tailA);
  return !headsAgree || !tailsAgree;
}

function warningFor(pattern: string, when: Condition): string | undefined {
  if (/\*[^{}]*, [^{}]*\*/.test(pattern) && !pattern.includes('{'))
    return t('This is one pattern, comma and all. For several, put square brackets round them.');

  const [, inEnding] = /\.\w*\[([a-z\d]{2,})\]\w*$/i.exec(pattern) ?? [];
  if (inEnding && !/^(.)\1$/i.test(inEnding))
    return t('These brackets are plain characters. For one of the letters in them, write {choices}.', {
      choices: `{${[...inEnding].join(',')}}`,
    });
  if (/\[:\w+:\]|\[[[\]]\]/.test(pattern))
    return t(
      'These brackets are plain characters. For a bracket write just that, and for a range write it like [0-9].',
    );

  const whole = !/[*?.[{]/.test(pattern) && !when.kind?.includes('folder');
  return whole
    ? t(
        'This matches only a file whose whole name is {name}. For names that contain it, write "*{pattern}*".',
        { name: quoted(pattern), pattern },
      )
    : undefined;
}

const CLAUSES = {
  has: message('whose name has {words}'),
  'starts with': message('whose name starts with {words}'),
  'ends with': message('whose name ends with {words}'),
  is: message('whose name is {words}'),
  fits: message('whose name fits {words}'),
};

function clause(patterns: string[]): string {
  const { test, words } = readPatterns(patterns);
  return t(CLAUSES[test], { words: orList(words) });
}

export default {
  holds: 'choices',
  reads: 'name',
  test(patterns, item) {
    const name = nameToMatch(item);
    const fits = patterns.some((pattern) => fitsPattern(pattern, name));
    return fits || { unmet: () => t('it is not named {patterns}', { patterns: orList(patterns) }) };
  },

  phrase: { clause },

  approval: {
    words: (patterns) => t('named {patterns}', { patterns: orList(patterns) }),
    includes: (patterns, narrow) =>
      within(patterns, narrow.name, (one, other) => other === '*' || folded(one) === folded(other)),
    excludes: (patterns, other) => everyPair(patterns, other.name, namesDiffer),
  },

  checks: {
    covers: (patterns, narrow) => patterns.includes('*') || within(patterns, narrow.name),
    contradiction: (patterns) =>
      patterns.every((pattern) => pattern.includes('/'))
        ? t('"name" is compared with the name alone, which has no "/". Remove the folder from it')
        : undefined,
    warningFor,
  },
} satisfies KindOfCondition<'name'>;
