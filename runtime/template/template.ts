import { Liquid, LiquidError, toValue, type Template } from 'liquidjs';
import { Refusal } from '../base/errors';
import { sentences, t } from '../base/messages';
import { withoutNoise } from '../base/numbers';
import { didYouMean } from '../base/suggest';
import { isTemplate, TEMPLATE_TAGS } from '../base/template-tags';
import { quoted } from '../base/text';
import { localeFor } from '../os/locale';
import { operatorsFor } from './comparisons';
import { guardDateFilters } from './date-filters';
import { loadLocaleFor, localeOfNames, localizeDateFilter } from './local-dates';
import { addNumberFilters } from './number-filters';
import { isRelativeDate } from './relative-dates';
import { redactorOf, unmasked } from './secrets';
import { asCondition } from './syntax';
import type { Tolerance } from './invalid-value';
import { isPending, type Scope } from './variables';

/** Tags that read files, or that write a value without passing it through the escape. */
const WITHHELD_TAGS = ['include', 'render', 'layout', 'block', 'echo', 'cycle', 'liquid', 'tablerow'];
const MOST_CACHED = 4000;
const LOOP_MS = 100;
const TIME_LOCALE = localeFor('LC_TIME');

type Escape = (value: string) => string;

interface RenderOptions {
  escape?: Escape;
  tolerates: Tolerance;
  mayChangeAt?: (time: number) => void;
}

const ON_SCREEN: RenderOptions = { tolerates: () => true };
/** Rendering is synchronous, so the filters can read the options of the render that is under way. */
let current = ON_SCREEN;
let rendering = '';

function asText(raw: unknown): string {
  const value: unknown = toValue(raw);
  if (value === undefined || value === null) return '';
  if (typeof value === 'number') return String(withoutNoise(value));
  if (value instanceof Date) return value.toLocaleString(TIME_LOCALE);
  if (Array.isArray(value)) return value.map(asText).join(', ');
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}

const liquid = new Liquid({
  templates: {},
  strictFilters: true,
  ownPropertyOnly: true,
  jsTruthy: true,
  operators: operatorsFor({
    isWritten: (text) => quotedIn(rendering).includes(text),
    isTolerant: () => current.tolerates(),
    mayChangeAt: (time) => current.mayChangeAt?.(time),
  }),
  // Liquid's own default asks Intl, which takes longer than all the rest of a check.
  locale: localeOfNames(TIME_LOCALE),
  renderLimit: LOOP_MS,
  memoryLimit: 5_000_000,
  outputEscape: (value: unknown) => current.escape?.(asText(value)) ?? asText(value),
});
for (const tag of WITHHELD_TAGS) Reflect.deleteProperty(liquid.tags, tag);
for (const name of Object.keys(liquid.filters)) {
  // "raw" skips the escape, and the "_exp" family evaluates a value as an expression.
  if (name === 'raw' || name.endsWith('_exp')) Reflect.deleteProperty(liquid.filters, name);
}
if (TIME_LOCALE) localizeDateFilter(liquid, TIME_LOCALE);
guardDateFilters(liquid, (statement) => current.tolerates(statement));
addNumberFilters(liquid, (statement) => current.tolerates(statement));

interface Inspected {
  parsed: Template[];
  /** The names it reads, each split at its dots, up to the first part that is computed. */
  variables: string[][];
  error?: string;
  /** Its loop ran out of time, and has not finished since. */
  timedOut?: boolean;
}

const cache = new Map<string, Inspected>();

function syntaxProblem(error: unknown): string {
  const text = error instanceof Error ? error.message : '';
  const filter = /undefined filter: ([^\s,]+)/.exec(text)?.[1];
  if (filter) {
    const advice = t('See {url}.', { url: 'https://liquidjs.com/filters/overview.html' });
    const fix = didYouMean(filter, Object.keys(liquid.filters), advice);
    return sentences(t('There is no template filter called {name}.', { name: quoted(filter) }), fix);
  }
  const tag = /tag "([^"]*)" not found/.exec(text)?.[1];
  if (tag)
    return t('Templates cannot use {name}. They have if, unless, case, for, assign and capture.', {
      name: quoted(tag),
    });
  if (/tag .* not closed/.test(text))
    return t('A "{% ... %}" in this template is never ended. Add its end, like {% endif %}.');
  if (/not closed/.test(text)) return t('A "{{" in this template is never closed. Add "}}" after the name.');
  return t('This template cannot be read. Write a name between double braces, like {{ date }}.');
}

const quotedIn = (template: string): string[] =>
  (template.match(TEMPLATE_TAGS) ?? []).flatMap((statement) =>
    [...statement.matchAll(/(["'])(.*?)\1/gs)].map(([, , text = '']) => text),
  );

export function inspect(template: string): Inspected {
  const known = cache.get(template);
  if (known) return known;
  let found: Inspected;
  try {
    const parsed = liquid.parse(template);
    const variables = liquid.globalVariableSegmentsSync(parsed, { partials: false }).map((segments) => {
      const computed = segments.findIndex(Array.isArray);
      return segments.slice(0, computed < 0 ? undefined : computed).map(String);
    });
    // An age goes stale with the clock, as `now` does.
    if (/\|\s*ago\b/.test(template) || quotedIn(template).some(isRelativeDate)) variables.push(['now']);
    found = { parsed, variables };
  } catch (error) {
    found = { parsed: [], variables: [], error: syntaxProblem(error) };
  }
  if (cache.size >= MOST_CACHED) cache.clear();
  cache.set(template, found);
  return found;
}

/** The names that a template reads, each split at its dots. */
export const variablesIn = (template: string): string[][] => inspect(template).variables;

const loops = (template: string): boolean => /\{%-?\s*for\b/.test(template);

/** Only a loop can run away. A busy machine or a first use of Intl also uses up its time, so it gets a second try. */
function renderInTime(template: string, inspected: Inspected, scope: Scope): string {
  const within = (renderLimit: number): string =>
    String(liquid.renderSync(inspected.parsed, scope, { renderLimit }));
  if (!loops(template)) return within(10 * LOOP_MS);

  try {
    const text = within(LOOP_MS);
    inspected.timedOut = false;
    return text;
  } catch (failure) {
    if (inspected.timedOut || !/render limit exceeded/.test(String(failure))) throw failure;

    inspected.timedOut = true;
    return renderInTime(template, inspected, scope);
  }
}

function render(template: string, scope: Scope, options: RenderOptions): string {
  if (!isTemplate(template)) return template;
  const inspected = inspect(template);
  if (inspected.error) throw new Refusal(inspected.error);

  loadLocaleFor(template, TIME_LOCALE);
  [current, rendering] = [options, template];
  try {
    return renderInTime(template, inspected, scope);
  } catch (failure) {
    if (failure instanceof LiquidError && failure.originalError instanceof Refusal)
      throw failure.originalError;

    const limit = failure instanceof Error && /limit exceeded/.test(failure.message);
    const values = { template: quoted(template) };
    throw new Refusal(
      limit
        ? t('The template {template} takes too much time or memory.', values)
        : t('The template {template} cannot be filled in.', values),
    );
  } finally {
    [current, rendering] = [ON_SCREEN, ''];
  }
}

/** Renders with the secrets and with their masks. Any output that differs was made from a secret, and is hidden too. */
function renderSecrets(
  template: string,
  { real, masked }: Record<'real' | 'masked', Scope>,
  options: RenderOptions,
): string {
  const outputsIn = (
    scope: Scope,
    { escape = String, tolerates }: RenderOptions,
  ): { whole: string; outputs: string[] } => {
    const outputs: string[] = [];
    const recording: Escape = (value) => {
      outputs.push(value, escape(value));
      return escape(value);
    };
    try {
      return { whole: render(template, scope, { escape: recording, tolerates }), outputs };
    } catch {
      // The reason would quote the value.
      throw new Refusal(
        t('The template {template} cannot be filled in with the secret that it reads.', {
          template: quoted(template),
        }),
      );
    }
  };

  const { whole, outputs } = outputsIn(real, options);
  const harmless = new Set(outputsIn(masked, { ...options, ...ON_SCREEN }).outputs);
  const derived = outputs.filter((output) => !harmless.has(output));
  // A loop can spell a secret out in pieces that are each too short to be looked for.
  const isInPieces = loops(template) && derived.length > 0;
  for (const text of isInPieces ? [...derived, whole] : derived) redactorOf(real).addDerived(text);
  return whole;
}

function fillStrictly(template: string, scope: Scope, how: Omit<RenderOptions, 'tolerates'>): string {
  const real = /\binput\b/.test(template) ? unmasked(variablesIn(template), scope) : undefined;
  const tolerates: Tolerance = (statement = template) => {
    // Tags can carry a value along under another name.
    const words = (template.includes('{%') ? template : statement).split(/\W+/);
    return inspect(template).variables.some(
      (path) => words.includes(path[0] ?? '') && isPending(path, real ?? scope),
    );
  };
  const options = { ...how, tolerates };
  return real ? renderSecrets(template, { real, masked: scope }, options) : render(template, scope, options);
}

/**
 * Fills a template that something will be done with, so a value that is no date or number is refused.
 * Values pass through `escape`; the author's own text does not.
 */
export const fill = (template: string, scope: Scope, escape?: Escape): string =>
  fillStrictly(template, scope, { escape });

/** Fills a template that is only looked at: a value that is no date or number shows as it is. */
export const display = (template: string, scope: Scope): string => render(template, scope, ON_SCREEN);

const isTrue = (text: string): boolean => !/^(false|0|\{\})?$/i.test(text.trim());

export const holds = (condition: string, scope: Scope): boolean =>
  !condition || isTrue(display(asCondition(condition), scope));

/** For a condition that something will be done on, so a value that is no date or number is refused. */
export const holdsStrictly = (
  condition: string,
  scope: Scope,
  mayChangeAt?: RenderOptions['mayChangeAt'],
): boolean => isTrue(fillStrictly(asCondition(condition), scope, { mayChangeAt }));

/** The value of an expression such as `data.issues.items`, with its type kept. */
export const evaluate = (expression: string, scope: Scope): unknown =>
  liquid.evalValueSync(expression, scope);

/** The value at a path of keys, looked up as a template would. */
export const valueAt = (value: unknown, keys: string[]): unknown =>
  keys.reduce((from, key) => evaluate('from[key]', { from, key }), value);
