import { isRecord } from '../../base/text';

/** A text as data. Its code never changes, however the text is reworded or translated. */
export interface CodedText {
  code: string;
  values: Record<string, string>;
}

/** A string is the author's own text, or a sentence that an earlier release stored. */
export type StoredText = string | CodedText;

/** A rule's name, or the actions of a rule that has none. */
export type StoredLabel = StoredText | CodedText[];

/** Stands in a value for the name of a deleted snippet. No file name can hold it. */
export const DELETED = '\0';

const isCoded = (text: unknown): text is CodedText =>
  isRecord(text) &&
  typeof text.code === 'string' &&
  isRecord(text.values) &&
  Object.values(text.values).every((value) => typeof value === 'string');

export const isStoredText = (text: unknown): text is StoredText => typeof text === 'string' || isCoded(text);

export const isStoredLabel = (label: unknown): label is StoredLabel =>
  Array.isArray(label) ? label.every(isCoded) : isStoredText(label);

export function withoutName(text: StoredText, name: string): StoredText {
  // An earlier release shows its own sentences as they are.
  if (typeof text === 'string') return text.replaceAll(name, '(deleted)');

  const values = Object.entries(text.values).map(
    ([key, value]) => [key, value.replaceAll(name, DELETED)] as const,
  );
  return { ...text, values: Object.fromEntries(values) };
}
