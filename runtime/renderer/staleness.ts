import { computed, shallowRef, type ComputedRef } from 'vue';
import { message, sentences, t } from '../base/messages';
import type { Staleness } from '../protocol/view-state';
import { useNow } from '../widget-api/view/useNow';

const MINUTE = 60_000;
const AGES = [
  { unit: 24 * 60 * MINUTE, text: message('{count, plural, one {# day} other {# days}} ago') },
  { unit: 60 * MINUTE, text: message('{count, plural, one {# hour} other {# hours}} ago') },
  { unit: MINUTE, text: message('{count, plural, one {# minute} other {# minutes}} ago') },
];

/** The mark that the pointer or the keyboard is on. The foot of the panel explains it. */
export const activeMark = shallowRef<Staleness>();

function ago(ms: number): string {
  const age = AGES.find(({ unit }) => ms >= unit);
  return age ? t(age.text, { count: Math.floor(ms / age.unit) }) : t('under a minute ago');
}

/** The age of a stale value, and the sentences that give its cause and age. Both follow the clock. */
export function useStaleness(of: () => Staleness): Record<'age' | 'explanation', ComputedRef<string>> {
  const now = useNow(
    () => MINUTE,
    () => of().readAt ?? 0,
  );
  const age = computed(() => {
    const { readAt } = of();
    return readAt === undefined ? '' : ago(now.value - readAt);
  });
  const explanation = computed(() =>
    sentences(
      t('Out of date: {reason}.', { reason: of().stale }),
      age.value && t('Last read {age}.', { age: age.value }),
    ),
  );
  return { age, explanation };
}
