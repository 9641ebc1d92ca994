// What an input's value may be. Nothing here looks at the disk.
import { parseNumber } from '../base/amounts';
import { t } from '../base/messages';
import { quoted } from '../base/text';
import type { Input } from '../base/types';
import { readScalar } from './resolve/scalars';

export type InputValue = string | number | boolean;
export type CheckedInput = { value: InputValue } | { error: string };

const LONGEST = 4000;

/** These may start an address or a path. */
export const isPlace = ({ type }: Pick<Input, 'type'>): boolean => ['url', 'file', 'folder'].includes(type);

export const labelOf = (name: string, input?: Pick<Input, 'label'>): string => input?.label || name;

function readAddress(text: string, label: string): CheckedInput {
  const address = text.replace(/^webcal:/i, 'https:');
  const isValid = /^https?:\/\/[^/\\]/i.test(address) && !/\p{Cc}/u.test(address) && URL.canParse(address);
  const url = isValid ? new URL(address) : undefined;
  // Neither message repeats the text, which may be a token that was pasted into the wrong field.
  if (!url || /[{}]/.test(url.host))
    return {
      error: t("{label} needs a web address. Start it with https:// and the host's name.", {
        label: quoted(label),
      }),
    };
  if (url.username || url.password)
    return {
      error: t('{label} is shown to you in full, so it cannot hold a password. Leave that out.', {
        label: quoted(label),
      }),
    };

  // As `URL` writes it, so that a look-alike letter shows in the approval.
  const isBare = url.href === `${url.origin}/`;
  return { value: isBare ? url.origin : url.href };
}

function readNumber(text: string, label: string): CheckedInput {
  const value = parseNumber(text.slice(0, 100));
  return value === undefined || !Number.isFinite(value) || text.length > 100
    ? {
        error: t('{label} needs a number, like 1.5 or 1500, not {text}.', {
          label: quoted(label),
          text: quoted(text),
        }),
      }
    : { value };
}

/** What typed text means for an input. `label` is what a message calls it. No message repeats a secret. */
export function checkInput(
  input: Pick<Input, 'type' | 'choices'>,
  typed: string,
  label: string,
): CheckedInput {
  if (typed.length > LONGEST)
    return {
      error: t('{label} is too long. Keep it to {limit, number} characters.', {
        label: quoted(label),
        limit: LONGEST,
      }),
    };
  if (typed.includes('\0') || !typed.isWellFormed())
    return { error: t('{label} needs text, and this is not text.', { label: quoted(label) }) };

  const text = typed.trim();
  switch (input.type) {
    case 'text':
    case 'secret':
      return { value: typed };
    case 'number':
      return readNumber(text, label);
    case 'toggle':
      return readScalar(text, { type: 'boolean' }, label);
    case 'choice':
      return readScalar(text, { enum: input.choices }, label);
    case 'url':
      return readAddress(text, label);
    case 'file':
      return text
        ? { value: typed }
        : { error: t('{label} needs the path of a file.', { label: quoted(label) }) };
    case 'folder':
      return text
        ? { value: typed }
        : { error: t('{label} needs the path of a folder.', { label: quoted(label) }) };
  }
}
