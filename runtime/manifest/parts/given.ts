// What a `with` gives to a part, checked against the inputs that the part declares.
import { andList, orList, sentences, t, type MessageValues } from '../../base/messages';
import type { Place, Report } from '../../base/problem';
import { didYouMean, sameWord } from '../../base/suggest';
import { isTemplate } from '../../base/template-tags';
import { quoted } from '../../base/text';
import type { Input, Manifest } from '../../base/types';
import { expressionsOf, referencesIn } from '../../template/references';
import { inspect } from '../../template/template';
import { checkInput, type InputValue } from '../inputs';
import { placeIn, placesOf } from '../places';
import type { Part, Use } from './use';

interface Common {
  type: Input['type'];
  place: Place;
}

/** Known when the file is read. */
export interface Fixed extends Common {
  value: InputValue;
}

/** Made from the values of the file that uses the part, and so known only while the nook runs. */
export interface Computed extends Common {
  template: string;
  expressions: string[];
  /** If it is just one variable: that, as written. */
  variable?: string;
  /** If it is just one input: its name. */
  input?: string;
}

export type Given = Fixed | Computed;

export interface UseContext {
  /** Those of the file that uses the part. */
  inputs: Manifest['inputs'];
  report: Report;
  /** Restates a path that was written at this place, so that it starts at the main manifest's folder. */
  rebase(path: string, written: Place): string;
}

type Checked<T> = T | { error: string };

/** The defaults of the user's inputs have not been filled in yet. */
const INPUT_DEFAULTS = { type: 'text', choices: [] } satisfies Partial<Input>;

const isPath = ({ type }: Input): boolean => type === 'file' || type === 'folder';

/** The two pieces of YAML that hand a secret on to a part. */
const secretSamples = (name: string): MessageValues => ({
  declaration: `${name}: secret`,
  given: `${name}: '{{ input.${name} }}'`,
});

function fixed(text: string, name: string, input: Input, place: Place, context: UseContext): Checked<Fixed> {
  const { type } = input;
  if (!text && input.default === '') return { type, place, value: '' };
  if (type === 'secret')
    return {
      error: t(
        '"{name}" is a secret, and anyone with this file could read it here. Add "{declaration}" under this file\'s "inputs:", and give {given}.',
        { name, ...secretSamples(name) },
      ),
    };

  const checked = checkInput(input, text, name);
  if ('error' in checked) return checked;
  return { type, place, value: isPath(input) ? context.rebase(text, place) : checked.value };
}

/** Why one of the user's inputs cannot stand for one of the part's. */
function mismatch(name: string, wanted: Input, own: string, offered: Input): string | undefined {
  if (offered.type === 'secret' && wanted.type !== 'secret')
    return t(
      '"{own}" is a secret, and the part\'s "{name}" is not, so the part could show it. Give it another value.',
      { own, name },
    );
  if (wanted.type !== 'text' && wanted.type !== offered.type)
    return t('The part\'s "{name}" has "type: {type}", and "{own}" does not. Give "{own}" that type too.', {
      name,
      type: wanted.type,
      own,
    });

  const extra =
    wanted.type === 'choice' && offered.choices.find((choice) => !wanted.choices.includes(choice));
  return extra
    ? t('The part\'s "{name}" cannot be {choice}. Keep the choices of "{own}" to {choices}.', {
        name,
        choice: quoted(extra),
        own,
        choices: orList(wanted.choices),
      })
    : undefined;
}

function computed(
  text: string,
  name: string,
  input: Input,
  place: Place,
  context: UseContext,
): Checked<Computed> {
  const template = isPath(input) ? context.rebase(text, place) : text;
  const expressions = expressionsOf(template);
  if (!expressions)
    return {
      error:
        inspect(template).error ??
        t('A value under "with" may hold {{ ... }}, but no {% ... %}. Move that into the part.'),
    };

  const references = referencesIn(template);
  const [first] = references;
  const whole = first && template.slice(first.begin, first.through);
  const variable = expressions.length === 1 && expressions[0] === whole ? whole : undefined;
  const own = variable && first?.root === 'input' && first.end === first.through ? first.name : undefined;

  for (const { root, name: used = '' } of references) {
    const offered =
      root === 'input' && Object.hasOwn(context.inputs, used) ? context.inputs[used] : undefined;
    // Within a longer text, an input is one piece of it whatever its type.
    const mustMatch = offered && (own !== undefined || offered.type === 'secret');
    const error = mustMatch && mismatch(name, input, used, { ...INPUT_DEFAULTS, ...offered });
    if (error) return { error };
  }
  return { type: input.type, place, template, expressions, variable, input: own };
}

function explainMissing(part: Part, names: string[]): string {
  const described = names.map((name) => {
    const label = part.inputs[name]?.label;
    return label && !sameWord(label, [name]) ? t('"{name}" ({label})', { name, label }) : `"${name}"`;
  });
  const secret = names.find((name) => part.inputs[name]?.type === 'secret');
  const example = names.map((name) => `${name}: ...`).join(', ');
  return sentences(
    t('The part "{part}" needs {inputs}.', { part: part.name, inputs: andList(described) }),
    t('Add "{example}" beneath "use".', { example: `with: { ${example} }` }),
    secret &&
      t(
        'For the secret: add "{declaration}" under this file\'s "inputs:", and give {given}.',
        secretSamples(secret),
      ),
  );
}

/** A value for each of the part's inputs. Undefined after a mistake, which has been reported. */
export function givenTo(
  part: Part,
  use: Use,
  at: Place,
  context: UseContext,
): Map<string, Given> | undefined {
  const { report } = context;
  const written = use.with ?? {};
  const names = Object.keys(part.inputs);
  const given = new Map<string, Given>();
  const mentioned = new Set<string>();
  let isValid = ![use, written].some((values) => placesOf(values)?.flawed);
  let isSpelled = isValid;

  const take = (name: string, result: Checked<Given>, place: Place): void => {
    if ('error' in result) report.error(place, 'value', result.error);
    else given.set(name, result);
  };

  for (const [key, text] of Object.entries(written)) {
    const place = placeIn(written, key, at);
    const name = sameWord(key, names) ?? '';
    const input = name ? part.inputs[name] : undefined;
    if (!input) {
      const fix = names.length ? didYouMean(key, names) : t('It takes none: remove "with".');
      report.error(
        place,
        'unknownKey',
        sentences(
          t('The part "{part}" has no input called {name}.', { part: part.name, name: quoted(key) }),
          fix,
        ),
      );
      isValid = isSpelled = false;
    } else if (mentioned.has(name)) {
      report.error(place, 'duplicate', t('"{name}" is given twice. Keep one.', { name }));
      isValid = false;
    } else {
      mentioned.add(name);
      take(name, (isTemplate(text) ? computed : fixed)(text, name, input, place, context), place);
    }
  }

  const missing: string[] = [];
  for (const [name, input] of Object.entries(part.inputs)) {
    if (mentioned.has(name)) continue;

    const place = placeIn(input, 'default', at);
    if (input.default === undefined) missing.push(name);
    else take(name, withPlace(fixed(input.default, name, input, place, context), at), at);
  }
  // A misspelt name is most likely the missing one.
  if (missing.length && isSpelled) report.error(at, 'missing', explainMissing(part, missing));

  return isValid && given.size === names.length ? given : undefined;
}

/** A default's path starts at the part, but what is wrong with it for this use is fixed at the use. */
const withPlace = (result: Checked<Fixed>, place: Place): Checked<Fixed> =>
  'error' in result ? result : { ...result, place };
