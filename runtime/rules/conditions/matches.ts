import { sentences, t } from '../../base/messages';
import { isSnippet } from '../choices';
import type { Condition, KindOfCondition, ConditionReviewContext } from '../condition';
import { faultIn, groupsOf } from '../expressions/syntax';

const includes = (typed: string, narrow: Condition): boolean => typed === narrow.matches;

function review(typed: string, { node, report }: ConditionReviewContext): void {
  const fault = faultIn(typed);
  if (!fault) return;

  const fix = /^[*?]/.test(typed)
    ? t('For a pattern like *.pdf, write "name" in place of "matches".')
    : t('Put a backslash before a bracket or another mark that stands for itself.');
  report.error(
    node.place,
    'value',
    sentences(t('This is not a regular expression: {fault}.', { fault }), fix),
  );
}

function warningFor(typed: string): string | undefined {
  if (/^\/.*\/[a-z]*$/.test(typed))
    return t('These slashes would have to be in the name. Write the expression without them.');
  return typed.includes('\b')
    ? t('Between double quotes, "\\b" is a backspace. Put single quotes round the expression.')
    : undefined;
}

export default {
  holds: 'value',
  reads: 'pattern',
  captures: groupsOf,
  async test(typed, item, { signal }) {
    const { expressions } = await import('../expressions/run');
    const name = (isSnippet(item) ? item.text.slice(0, 255) : item.name).normalize();
    const groups = await expressions.run({ typed, name }, { signal });
    if (!groups) return { unmet: () => t('its name does not match {expression}', { expression: typed }) };

    item.match = { ...groups, ...item.match };
    return true;
  },

  approval: {
    words: (typed) => t('with a name that matches {expression}', { expression: typed }),
    includes,
    excludes: () => false,
  },

  checks: { covers: includes, contradiction: null, review, warningFor },
} satisfies KindOfCondition<'matches'>;
