import { t } from '../../../base/messages';
import type { Schema } from '../../../base/schema-types';
import type { Choice } from '../ui/choice';

export const titleOf = ({ title = '' }: Schema = {}): string => t({ code: title });

export const descriptionOf = ({ description = '' }: Schema = {}): string => t({ code: description });

export const choicesOf = (option: Schema = {}): Choice[] =>
  (option.enum ?? [])
    .map(String)
    .map((value) => ({ value, label: t({ code: option['x-titles']?.[value] ?? value }) }));

export const firstSentence = (text: string): string => /^.*?(\.(?=\s|$)|。)/.exec(text)?.[0] ?? text;

/** It is cut after it is translated, since the catalogue has only the whole description. */
export const summarySentence = (schema: Schema): string => firstSentence(descriptionOf(schema));

/** An action or a condition, as a menu offers it. */
export const choiceOf = ([value, schema]: [string, Schema]): Choice => ({
  value,
  label: titleOf(schema),
  detail: summarySentence(schema),
});

/** What it means to leave the option out. */
export const unsetOf = (option: Schema): string => t({ code: option['x-unset'] ?? '' }).replaceAll('`', '');

/** What an empty field says: what leaving it out means, or else an example. */
export function placeholderOf(option: Schema): string {
  const [first] = option.examples ?? [];
  if (option['x-unset'] || first === undefined) return unsetOf(option);

  const example = [first].flat().join(option['x-kind'] === 'command' ? ' ' : ', ');
  return t('e.g. {example}', { example: t({ code: String(example) }) });
}
