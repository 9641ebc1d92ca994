import type { Schema } from '../../../base/schema-types';
import { isRecord } from '../../../base/text';
import { same } from './edits-for';
import { childOf, holdsWidgets } from './schema';

const asText = (value: unknown, option?: Schema): string =>
  [value ?? []]
    .flat()
    .map((each) => (isRecord(each) ? String(each.verb ?? '') : String(each)))
    .filter(Boolean)
    .join(option?.['x-kind'] === 'command' ? ' ' : ', ');

/** A few words that tell a group from its neighbours: its name, its main option, or the first that is set. */
export function summaryOf(schema: Schema, value: unknown): string {
  const options = schema.properties ?? {};
  const set = Object.entries(options)
    .filter(([, option]) => !option.const && !holdsWidgets(option))
    .filter(([, option]) => ['string', 'array'].includes(String(option.type)))
    .filter(([key, option]) => !same(childOf(value, key), option.default))
    .map(([key]) => key);
  const candidates = ['label', 'title', schema['x-main'], ...(schema['x-oneOf'] ?? []), ...set];
  const texts = candidates.map((key) =>
    key && set.includes(key) ? asText(childOf(value, key), options[key]) : '',
  );
  return texts.find(Boolean) ?? '';
}
