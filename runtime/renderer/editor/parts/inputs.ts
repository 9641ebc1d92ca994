import type { Edit } from '../../../base/edits';
import { t } from '../../../base/messages';
import type { Schema } from '../../../base/schema-types';
import { isTemplate } from '../../../base/template-tags';
import type { Input, Manifest } from '../../../base/types';

/** A name that a part's author chose and gave no label: "showsDate" reads "Shows date". */
export function readableName(name: string): string {
  const words = name.replace(/(?<=[a-z\d])(?=[A-Z])|[-_]/g, ' ').toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** A part's input as an option, so that it gets the control that fits. Whatever is typed may be a template. */
export function optionOf(name: string, input: Input, value?: unknown): Schema {
  const { type, label, description, choices } = input;
  const common: Schema = { title: label || readableName(name), description, default: input.default };
  const holdsTemplate = isTemplate(String(value));

  if (['choice', 'toggle'].includes(type) && !holdsTemplate) {
    const titles =
      type === 'choice'
        ? Object.fromEntries(choices.map((choice) => [choice, readableName(choice)]))
        : { true: t('True'), false: t('False') };
    return {
      ...common,
      type: 'string',
      enum: type === 'choice' ? choices : Object.keys(titles),
      'x-titles': titles,
    };
  }
  return {
    ...common,
    type: 'string',
    'x-template': true,
    'x-kind': ['file', 'folder'].includes(type) ? type : undefined,
  };
}

export const isRequired = (input: Input): boolean => input.default === undefined;

export const secretTemplate = (name: string): string => `{{ input.${name} }}`;

/** A secret is never in the file. The manifest declares one of its own, which the user fills in, and hands that on. */
export function newSecret(
  name: string,
  { label }: Input,
  taken: Manifest['inputs'],
): { name: string; declare: Edit } {
  let free = name;
  for (let number = 2; Object.hasOwn(taken, free); number++) free = `${name}${number}`;
  return { name: free, declare: { op: 'set', path: ['inputs', free], value: { type: 'secret', label } } };
}
