// Finds a template's variables with Liquid's own parser, so that they are exactly those that it reads when it runs.
import { Expression, Liquid, Output, TypeGuards, type PropertyAccessToken, type Token } from 'liquidjs';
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

/** Cached by the parsed template, since each use of a part asks again. */
const known = new WeakMap<object, readonly Reference[]>();

/** Every variable, in the order written. Those that the template assigns itself count too. */
export function referencesIn(template: string): readonly Reference[] {
  const { parsed } = inspect(template);
  const references = known.get(parsed) ?? findReferences(parsed, template);
  known.set(parsed, references);
  return references;
}

function nodesOf(parsed: object): object[] {
  const nodes = new Set<object>([parsed]);
  for (const node of nodes)
    for (const inner of Object.values(node) as unknown[])
      if (typeof inner === 'object' && inner && !(inner instanceof Liquid)) nodes.add(inner);
  return [...nodes];
}

/** One with a `variable` starts at a constant, as in `"text".size`. */
const isVariable = (node: unknown): node is PropertyAccessToken =>
  TypeGuards.isPropertyAccessToken(node) && !node.variable;

const findReferences = (parsed: object, template: string): Reference[] =>
  nodesOf(parsed)
    .filter(isVariable)
    .map((node) => referenceOf(node, template))
    .sort((one, other) => one.begin - other.begin);

export interface Comparison {
  /** As it reads with the variable first: `5 < count` has ">". */
  operator: string;
  /** The variable on one side, such as "file.size", and what is written out on the other. */
  name?: string;
  constant?: string | number;
  /** The template's text after the operator. */
  following: string;
}

function comparisonAt(token: Token, at: number, postfix: Token[]): Comparison | [] {
  if (!TypeGuards.isOperatorToken(token) || !/^[<>=!]/.test(token.operator)) return [];

  const sides = postfix.slice(Math.max(0, at - 2), at);
  const variable = sides.find(isVariable);
  const written = sides.find((side) => TypeGuards.isQuotedToken(side) || TypeGuards.isNumberToken(side));
  const mirrored = token.operator.replace(/[<>]/, (sign) => (sign === '<' ? '>' : '<'));
  return {
    operator: variable === sides[0] ? token.operator : mirrored,
    name: variable?.props.map(nameOf).join('.'),
    constant: written?.content,
    following: token.input.slice(token.end),
  };
}

const compared = new WeakMap<object, Comparison[]>();

export function comparisonsIn(template: string): Comparison[] {
  const { parsed } = inspect(template);
  const comparisons =
    compared.get(parsed) ??
    nodesOf(parsed).flatMap((node) => (node instanceof Expression ? node.postfix.flatMap(comparisonAt) : []));
  compared.set(parsed, comparisons);
  return comparisons;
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
