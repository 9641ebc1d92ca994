// Where a template names its values, by Liquid's own reading of it, so that nothing is read here in another way than it runs.
import { Liquid, Output, TypeGuards, type PropertyAccessToken } from 'liquidjs';
import { inspect } from './template';

/** The start of a variable, such as `data.jobs` in `data.jobs.waiting`. */
export interface Reference {
  /** Undefined if it is worked out while the template runs, as in `[name].token`. */
  root?: string;
  /** The name after the root, if one is written out. */
  name?: string;
  begin: number;
  /** After the name, or after the root if there is none. */
  end: number;
  /** Where the whole variable ends. */
  through: number;
}

type Step = PropertyAccessToken['props'][number];

const nameOf = (step?: Step): string | undefined =>
  TypeGuards.isWordToken(step) || TypeGuards.isQuotedToken(step) ? step.content : undefined;

const endOf = (step: Step): number =>
  TypeGuards.isQuotedToken(step) ? step.input.indexOf(']', step.end) + 1 : step.end;

function referenceOf(
  { props: [first, second], begin, end, input }: PropertyAccessToken,
  template: string,
): Reference {
  const root = input === template ? nameOf(first) : undefined;
  if (!first || root === undefined) return { begin, end, through: end };

  const name = nameOf(second);
  return { root, name, begin, end: endOf(second && name !== undefined ? second : first), through: end };
}

/** By the parsed template, since each use of a part asks again. */
const known = new WeakMap<object, readonly Reference[]>();

/** Every variable, in the order written. Those that the template assigns itself count too. */
export function referencesIn(template: string): readonly Reference[] {
  const { parsed } = inspect(template);
  const references = known.get(parsed) ?? findReferences(parsed, template);
  known.set(parsed, references);
  return references;
}

function findReferences(parsed: object, template: string): Reference[] {
  const found: Reference[] = [];
  const nodes = new Set<unknown>([parsed]);
  for (const node of nodes) {
    if (typeof node !== 'object' || !node || node instanceof Liquid) continue;
    // One with a `variable` starts at a constant, as in `"text".size`.
    if (TypeGuards.isPropertyAccessToken(node) && !node.variable) found.push(referenceOf(node, template));
    for (const inner of Object.values(node)) nodes.add(inner);
  }
  return found.sort((one, other) => one.begin - other.begin);
}

/** A constant as a template writes it. Nothing in it can end its quotes or its tag. */
export function constant(value: string | number | boolean): string {
  const text = String(value);
  if (typeof value === 'boolean' || (typeof value === 'number' && !text.includes('e'))) return text;

  const code = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `"${text.replace(/["\\{}\p{Cc}]/gu, code)}"`;
}

/** The expressions whose values, one after another, make a template's text. Undefined if it has a tag. */
export function expressionsOf(template: string): string[] | undefined {
  const { parsed, error } = inspect(template);
  if (error || parsed.some(({ token }) => token.getText().startsWith('{%'))) return undefined;

  return parsed.map((piece) =>
    piece instanceof Output ? piece.token.content : constant(String((piece as { str?: string }).str ?? '')),
  );
}

const SIMPLE_IF = /^\{%\s*if\s+input\.([\w-]+)\s*%\}((?:(?!\{%)[^])*)\{%\s*endif\s*%\}/;

/** Settles each outermost `{% if input.NAME %}` whose answer is known, so that an approval shows only what is sent. */
export function withoutKnownIfs(template: string, holds: (input: string) => boolean | undefined): string {
  let result = template;
  for (const { token } of inspect(template).parsed.toReversed()) {
    const [whole, input = '', body = ''] = SIMPLE_IF.exec(template.slice(token.begin)) ?? [];
    const isTag = token.getText().startsWith('{%');
    const answer = whole && isTag && !inspect(body).error ? holds(input) : undefined;
    if (whole && answer !== undefined)
      result = result.slice(0, token.begin) + (answer ? body : '') + result.slice(token.begin + whole.length);
  }
  return result;
}
