import type { Liquid } from 'liquidjs';
import { Refusal } from '../base/errors';
import { quoted } from '../base/text';

type Filter = Extract<Liquid['filters'][string], (...values: never[]) => unknown>;
export type Call = ThisParameterType<Filter>;

/** Whether a value that a filter cannot use may pass unchanged, given the text between its braces if that is known. */
export type Excuse = (statement?: string) => boolean;

/** A value is not the date or the number that a filter needs. */
export class UnfitValue extends Refusal {}

/** The filter's own `{{ … }}`, up to the filter. */
function statementOf({ token }: Call): string {
  const before = token.input.slice(0, token.begin);
  return before.slice(Math.max(0, before.lastIndexOf('{{'), before.lastIndexOf('{%')));
}

export const isEmpty = (value: unknown): boolean => value === undefined || value === null || value === '';

export const defaultFollows = ({ token }: Call): boolean =>
  /^\s*\|\s*default\b/.test(token.input.slice(token.end));

/** Hands the value on as it is where that is excused, and otherwise refuses it. */
export function unfit(call: Call, value: unknown, problem: string, excused: Excuse): unknown {
  if (excused(statementOf(call))) return value;

  const text = typeof value === 'object' && value ? JSON.stringify(value) : String(value ?? '');
  throw new UnfitValue(`${text.trim() ? quoted(text) : 'An empty value'} ${problem}.`);
}
