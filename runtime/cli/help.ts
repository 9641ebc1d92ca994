import type { Argument, Command, Option } from 'commander';
import { commaList, message, t } from '../base/messages';

const TITLES = [
  message('Usage:'),
  message('Arguments:'),
  message('Options:'),
  message('Global Options:'),
  message('Commands:'),
];

function describe({ description, argChoices, defaultValue }: Argument | Option): string {
  const choices = argChoices && commaList(argChoices.map((choice) => JSON.stringify(choice)));
  const notes = [
    ...(choices ? [t('choices: {choices}', { choices })] : []),
    ...(defaultValue === undefined ? [] : [t('default: {value}', { value: JSON.stringify(defaultValue) })]),
  ];
  return notes.length ? t('{description} ({notes})', { description, notes: commaList(notes) }) : description;
}

/** Translates commander's own part of the help. Its errors stay in English, since no hook is given their values. */
export const translateHelp = (program: Command): Command =>
  program
    .helpOption('-h, --help', t('display help for command'))
    .helpCommand('help [command]', t('display help for command'))
    .configureHelp({
      styleTitle: (title) => t(TITLES.find(({ code }) => code === title) ?? { code: title }),
      optionDescription: describe,
      argumentDescription: describe,
    });
