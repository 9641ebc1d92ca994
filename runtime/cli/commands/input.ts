import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { Refusal } from '../../base/errors';
import { andList, message, orList, sentences, t } from '../../base/messages';
import { noSuchInput } from '../../check/review-inputs';
import { tidied, type InputField } from '../../inputs/fields';
import type { InputList } from '../../protocol/requests';
import { call } from '../call';
import { jsonOption, manifestOption, manifestPath, manifestArgument } from '../options';
import { pasteable, say, sayJson } from '../output';
import { readValue } from '../read-value';

interface Options {
  manifest?: string;
  json?: boolean;
}

const DASHED = message(
  'That is not an option of "set". A value that starts with a dash goes last, after "--": nook input set NAME -- VALUE. Or leave it out, and type it or pipe it in.',
);

/** What looks like an option may be a secret, so it is neither repeated nor taken for the value on a guess. */
function refuseDashedValues(command: Command): Command {
  command.on('option:manifest', (typed: string) => {
    if (process.argv.includes(`-m${typed}`) && !existsSync(manifestPath(typed))) command.error(t(DASHED));
  });
  const fail = command.error.bind(command);
  command.error = (text, how) => fail(how?.code === 'commander.unknownOption' ? t(DASHED) : text, how);
  return command;
}

function stateOf(field: InputField): string {
  const { type, value, set, missing, absent, default: fallback } = tidied(field);
  if (missing) return t('not set');
  if (!set) return fallback ? t('{value} (the default)', { value: fallback }) : t('not set (optional)');
  if (type === 'secret') return t('set');
  const shown = value || '""';
  return absent ? t('{value} (not there yet)', { value: shown }) : shown;
}

async function list({ manifest, json }: Options): Promise<void> {
  const { fields } = await call('inputList', { manifest });
  if (json) return sayJson(fields);
  if (!fields.length) return say(t('This nook has no inputs.'));

  const width = Math.max(...fields.map(({ name }) => name.length));
  for (const field of fields) {
    const { name, type, label, description, choices } = field;
    say(`${name.padEnd(width)}  ${type.padEnd(6)}  ${stateOf(field)}`);

    // The label and the description are the author's, who may have left out the full stop.
    const about = [label === name ? '' : label, description].map((text) => text && text.replace(/\.?$/, '.'));
    const help = sentences(
      ...about,
      choices.length > 0 && t('One of {choices}.', { choices: orList(choices) }),
    );
    if (help) say(`${' '.repeat(width + 10)}${help}`);
  }
}

function report(name: string, { manifest, fields, needsApproval }: InputList, { json }: Options): void {
  const field = fields.find((other) => other.name === name);
  if (json) return sayJson({ ok: true, input: field, needsApproval });
  if (field) say(`${field.label}: ${stateOf(field)}`);

  const missing = fields.filter((other) => other.missing && other !== field).map((other) => other.name);
  if (missing.length) say(t('Still to fill in: {missing}.', { missing: andList(missing) }));
  else if (needsApproval)
    say(
      t('It needs your approval. See for what with: nook explain {manifest}', {
        manifest: manifestArgument(manifest),
      }),
    );
}

async function set(name: string, typed: string | undefined, options: Options): Promise<void> {
  const { manifest } = options;
  // What follows the sign may be a secret, so no message repeats it.
  const [, input] = /^([^=]*)=/.exec(name) ?? [];
  if (input !== undefined)
    throw new Refusal(
      t('Put a space after the name, not "=": nook input set {input} VALUE', { input: pasteable(input) }),
    );

  const describe = async (): Promise<{ label: string; hidden: boolean }> => {
    const { fields } = await call('inputList', { manifest });
    const field = fields.find((other) => other.name === name);
    const names = fields.map((other) => other.name);
    if (!field) throw new Refusal(noSuchInput(name, names));
    return { label: field.label, hidden: field.type === 'secret' };
  };

  const value = typed ?? (await readValue(describe));
  report(name, await call('inputSet', { manifest, name, value, from: process.cwd() }), options);
}

async function unset(name: string, options: Options): Promise<void> {
  report(name, await call('inputSet', { manifest: options.manifest, name }), options);
}

export default (program: Command): void => {
  const input = program
    .command('input')
    .description(t('list and fill in the values that a manifest asks for'));
  const command = (name: string, description: string): Command =>
    input.command(name).description(description).addOption(manifestOption()).addOption(jsonOption());

  command('list', t('list the inputs and their values; a secret is never shown')).action(list);
  refuseDashedValues(command('set', t('give an input its value')))
    .argument('<name>')
    .argument('[value]', t('read from standard input if left out, which keeps a secret out of your history'))
    .action(set);
  command('unset', t('take a value away, so that the default applies')).argument('<name>').action(unset);
};
