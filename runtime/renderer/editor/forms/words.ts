import { t } from '../../../base/messages';
import type { Schema } from '../../../base/schema-types';
import type { Choice } from '../ui/choice';

export const titleOf = ({ title = '' }: Schema = {}): string => t({ code: title });

export const descriptionOf = ({ description = '' }: Schema = {}): string => t({ code: description });

export const choicesOf = (option: Schema = {}): Choice[] =>
  (option.enum ?? [])
    .map(String)
    .map((value) => ({ value, label: t({ code: option['x-titles']?.[value] ?? value }) }));

export const firstSentence = (text = ''): string => /^.*?\.(?=\s|$)/.exec(text)?.[0] ?? text;

/** An action or a condition, as a menu offers it. */
export const choiceOf = ([value, schema]: [string, Schema]): Choice => ({
  value,
  label: titleOf(schema),
  detail: firstSentence(descriptionOf(schema)),
});

/** What an empty field says: what leaving it out means, or else an example. */
export function placeholderOf(option: Schema): string {
  const [example] = option.examples ?? [];
  const unset = option['x-unset']?.replaceAll('`', '');
  if (unset && !unset.startsWith('not ')) return unset;
  if (example === undefined) return '';
  return `e.g. ${Array.isArray(example) ? example.join(option['x-kind'] === 'command' ? ' ' : ', ') : String(example)}`;
}
