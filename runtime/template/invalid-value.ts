import type { Liquid } from 'liquidjs';
import { Refusal } from '../base/errors';
import { t, type Message } from '../base/messages';
import { quoted } from '../base/text';

type Filter = Extract<Liquid['filters'][string], (...values: never[]) => unknown>;
export type FilterCall = ThisParameterType<Filter>;

/** Whether a value that a filter cannot use may pass unchanged, given the text between its braces if that is known. */
export type Tolerance = (statement?: string) => boolean;

/** A value is not the date or the number that a filter needs. */
export class InvalidValue extends Refusal {}

/** The filter's own `{{ … }}`, up to the filter. */
function statementOf({ token }: FilterCall): string {
  const before = token.input.slice(0, token.begin);
  return before.slice(Math.max(0, before.lastIndexOf('{{'), before.lastIndexOf('{%')));
}

export const isEmpty = (value: unknown): boolean => value === undefined || value === null || value === '';

export const defaultFollows = ({ token }: FilterCall): boolean =>
  /^\s*\|\s*default\b/.test(token.input.slice(token.end));

/** Passes the value on unchanged where that is tolerated, and otherwise throws. `problem` gets it as `value`. */
export function passOrThrow(
  call: FilterCall,
  value: unknown,
  problem: Message,
  tolerates: Tolerance,
): unknown {
  if (tolerates(statementOf(call))) return value;

  const text = typeof value === 'object' && value ? JSON.stringify(value) : String(value ?? '');
  throw new InvalidValue(t(problem, { value: text.trim() ? quoted(text) : t('An empty value') }));
}
