import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { Refusal } from '../../base/errors';
import { either } from '../../base/text';
import { noSuchInput } from '../../check/review-inputs';
import { tidied, type InputField } from '../../inputs/fields';
import type { InputList } from '../../protocol/requests';
import { call } from '../call';
import { jsonOption, manifestOption, manifestPath, manifestWord } from '../options';
import { pasteable, say, sayJson } from '../output';
import { readValue } from '../read-value';

interface Options {
  manifest?: string;
  json?: boolean;
}

const DASHED =
  'That is not an option of "set". A value that starts with a dash goes last, after "--": nook input set NAME -- VALUE. Or leave it out, and type it or pipe it in.';

/** What looks like an option may be a secret, so it is neither repeated nor taken for the value on a guess. */
function refuseDashedValues(command: Command): Command {
  command.on('option:manifest', (typed: string) => {
    if (process.argv.includes(`-m${typed}`) && !existsSync(manifestPath(typed))) command.error(DASHED);
  });
  return command.configureOutput({
    outputError: (text, write) => write(text.startsWith('error: unknown option') ? `${DASHED}\n` : text),
  });
}

function stateOf(field: InputField): string {
  const { type, value, set, missing, absent, default: fallback } = tidied(field);
  if (missing) return 'not set';
  if (!set) return fallback ? `${fallback} (the default)` : 'not set (optional)';
  if (type === 'secret') return 'set';
  return `${value || '""'}${absent ? ' (not there yet)' : ''}`;
}

async function list({ manifest, json }: Options): Promise<void> {
  const { fields } = await call('inputList', { manifest });
  if (json) return sayJson(fields);
  if (!fields.length) return say('This nook has no inputs.');

  const width = Math.max(...fields.map(({ name }) => name.length));
  for (const field of fields) {
    const { name, type, label, description, choices } = field;
    say(`${name.padEnd(width)}  ${type.padEnd(6)}  ${stateOf(field)}`);

    const about = [label !== name && label, description, choices.length > 0 && `One of ${either(choices)}`];
    const help = about.flatMap((part) => (part ? part.replace(/\.?$/, '.') : [])).join(' ');
    if (help) say(`${' '.repeat(width + 10)}${help}`);
  }
}

function report(name: string, { manifest, fields, needsApproval }: InputList, { json }: Options): void {
  const field = fields.find((other) => other.name === name);
  if (json) return sayJson({ ok: true, input: field, needsApproval });
  if (field) say(`${field.label}: ${stateOf(field)}`);

  const missing = fields.filter((other) => other.missing && other !== field).map((other) => other.name);
  if (missing.length) say(`Still to fill in: ${either(missing, 'and')}.`);
  else if (needsApproval)
    say(`It needs your approval. See for what with: nook explain ${manifestWord(manifest)}`);
}

async function set(name: string, typed: string | undefined, options: Options): Promise<void> {
  const { manifest } = options;
  // What follows the sign may be a secret, so no message repeats it.
  const [, joined] = /^([^=]*)=/.exec(name) ?? [];
  if (joined !== undefined)
    throw new Refusal(`Put a space after the name, not "=": nook input set ${pasteable(joined)} VALUE`);

  const describe = async (): Promise<{ label: string; hidden: boolean }> => {
    const { fields } = await call('inputList', { manifest });
    const field = fields.find((other) => other.name === name);
    if (!field)
      throw new Refusal(
        noSuchInput(
          name,
          fields.map((other) => other.name),
        ),
      );
    return { label: field.label, hidden: field.type === 'secret' };
  };

  const value = typed ?? (await readValue(describe));
  report(name, await call('inputSet', { manifest, name, value, from: process.cwd() }), options);
}

async function unset(name: string, options: Options): Promise<void> {
  report(name, await call('inputSet', { manifest: options.manifest, name }), options);
}

export default (program: Command): void => {
  const input = program.command('input').description('list and fill in the values that a manifest asks for');
  const command = (name: string, description: string): Command =>
    input.command(name).description(description).addOption(manifestOption()).addOption(jsonOption());

  command('list', 'list the inputs and their values; a secret is never shown').action(list);
  refuseDashedValues(command('set', 'give an input its value'))
    .argument('<name>')
    .argument('[value]', 'read from standard input if left out, which keeps a secret out of your history')
    .action(set);
  command('unset', 'take a value away, so that the default applies').argument('<name>').action(unset);
};
