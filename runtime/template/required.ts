import { Refusal } from '../base/errors';
import { andList, t } from '../base/messages';
import { ownName } from '../base/part-names';
import { display, inspect, valueAt } from './template';
import { isPending, type Scope } from './variables';

const OUTPUT = /\{\{-?(.*?)-?\}\}/gs;
const DEFAULT = /\|\s*default\s*:/;
/** Half a character, which no author types. */
const MARK = '\ud800';
const MARKS = /\ud800\d+\ud800/g;

export const noText = (): string =>
  t(
    '"text" is a dragged text or link, and is empty for a file. For a file\'s name write {{ file.stem }}, or keep files out with "kind: [text, link]" under "when".',
  );

/** Whether a variable, split at its dots, must have a value and has none. */
type IsUnset = (variable: string[]) => boolean;

/** What comes before a `default` may be unset, and the default itself is needed only then. */
function lackingIn(expression: string, scope: Scope, isUnset: IsUnset): string[][] {
  const unsetIn = (part: string): string[][] => inspect(`{{ ${part} }}`).variables.filter(isUnset);
  const parts = expression.split(DEFAULT);
  const last = parts.pop() ?? '';
  const lacking = unsetIn(last);
  if (!parts.length || !lacking.length) return lacking;

  const usesDefault = !display(`{{ ${parts.join('| default:')} }}`, scope);
  return usesDefault ? lacking : unsetIn(last.replace(/^[^|]*/, 'nil '));
}

/** Whether a name would be empty at this mark, or start there with a dot or a space, or end there with a space. */
function spoilsName(path: string, mark: string): boolean {
  const withOneMark = path.replace(MARKS, (one) => (one === mark ? MARK : ''));
  return withOneMark.split(/[/\\]/).some((name) => /^\ud800+([.\s]|$)|\s\ud800+$/.test(name));
}

/** Only outputs that are reached count, so `{% if env.TOKEN %}` makes one optional too. */
function missingFrom(template: string, scope: Scope, isUnset: IsUnset): string[][] {
  if (!inspect(template).variables.some(isUnset)) return [];

  const names: string[][][] = [];
  const marked = template.replace(OUTPUT, (output, expression: string) => {
    const lacking = lackingIn(expression, scope, isUnset);
    return lacking.length ? `${MARK}${names.push(lacking)}${MARK}` : output;
  });
  if (!names.length) return [];

  const shown = display(marked, scope);
  return names.flatMap((lacking, at) => {
    const mark = `${MARK}${at + 1}${MARK}`;
    if (!shown.includes(mark)) return [];
    // An empty `output` may be an optional prefix or suffix, as in `{{ output }}a.txt`.
    return scope.output || spoilsName(shown, mark) ? lacking : lacking.filter(([root]) => root !== 'output');
  });
}

/** Refuses a request that would go out with a gap where an environment variable should be. */
export function requireVariables(templates: string[], scope: Scope): void {
  const env = (scope.env ?? {}) as Scope;
  const isUnset: IsUnset = ([root, name = '']) => root === 'env' && !env[name];
  const missing = templates.flatMap((template) => missingFrom(template, scope, isUnset));
  const names = [...new Set(missing.map(([, name = '']) => name))];
  if (!names.length) return;

  const values = { count: names.length, names: andList(names) };
  throw new Refusal(
    names.length === 1 && env[values.names] === ''
      ? t(
          'the environment variable {name} is empty, so nothing was sent. Set it in your login profile and start Nook again',
          { name: values.names },
        )
      : t(
          '{count, plural, one {the environment variable {names} is not set, so nothing was sent. Set it in your login profile and start Nook again} other {the environment variables {names} are not set, so nothing was sent. Set them in your login profile and start Nook again}}',
          values,
        ),
  );
}

/** An input, a group of `matches` and a file's ending may be empty by design, and so may a text in data. */
function leavesGap(variable: string[], scope: Scope): boolean {
  const [root = '', field = ''] = variable;
  if (isPending(variable, scope)) return false;
  if (root === 'text' || root === 'output') return !String(scope[root] ?? '').trim();

  // A variable that is not approved yet has not been read.
  const isRead = root === 'env' && Object.hasOwn(scope.env ?? {}, field);
  if (!isRead && root !== 'data' && root !== 'file') return false;

  return (valueAt(scope[root], variable.slice(1)) ?? null) === null;
}

/** Refuses a name or a path that would come out with a gap where a value should be. */
export function requireValues(template: string, scope: Scope): void {
  if (!template.includes('{{')) return;

  const [missing] = missingFrom(template, scope, (variable) => leavesGap(variable, scope));
  if (!missing) return;
  if (missing[0] === 'text') throw new Refusal(noText());

  const name = missing.map(ownName).join('.');
  const example = `{{ ${name} | default: 'unknown' }}`;
  throw new Refusal(
    t('{name} has no value, which would leave a gap in the name. Say what to use then, like {example}.', {
      name,
      example,
    }),
  );
}

/** Whether a template shows `text` with no `if` or `default` for when that is empty. */
export const needsText = (template: string): boolean =>
  !template.includes('{%') &&
  [...template.matchAll(OUTPUT)].some(
    ([output]) => !DEFAULT.test(output) && inspect(output).variables.some(([root]) => root === 'text'),
  );
