import { Command, Option } from 'commander';
import { expect, onTestFinished, test } from 'vitest';
import { setCatalogue } from '../../runtime/base/messages';
import { translateHelp } from '../../runtime/cli/help';

function helpOf(program: Command): string[] {
  program.command('check').description('check it');
  const show = program
    .command('show')
    .argument('[name]', 'its name', 'starter')
    .addOption(new Option('--state <state>', 'which').choices(['a', 'b']).default('a'));
  return [program.helpInformation(), show.helpInformation()];
}

test("in English, the help is commander's own", () => {
  expect(helpOf(translateHelp(new Command('nook')))).toEqual(helpOf(new Command('nook')));
});

test("a catalogue translates commander's part of the help, also for a subcommand", () => {
  onTestFinished(() => setCatalogue());
  const messages = {
    'Usage:': 'Aufruf:',
    'Arguments:': 'Argumente:',
    'Options:': 'Optionen:',
    'Commands:': 'Befehle:',
    'display help for command': 'Hilfe zeigen',
    'choices: {choices}': 'Auswahl: {choices}',
    'default: {value}': 'Vorgabe: {value}',
  };
  setCatalogue({ locale: 'de', messages });

  const help = helpOf(translateHelp(new Command('nook'))).join('');
  expect(help).toContain('which (Auswahl: "a", "b", Vorgabe: "a")');
  expect(help).not.toMatch(/Usage:|Arguments:|Options:|Commands:|display help|default:/);
});
