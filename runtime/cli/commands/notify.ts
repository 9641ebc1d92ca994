import { Option, type Command } from 'commander';
import { t } from '../../base/messages';
import { readIcon } from '../../manifest/resolve/scalars';
import { PRIORITIES, type CardRequest } from '../../notch/cards';
import { callApp } from '../call';
import { numberBetween } from '../options';

async function notify(text: string, card: Omit<CardRequest, 'text'>, command: Command): Promise<void> {
  const icon = readIcon(card.icon ?? '');
  if ('error' in icon) command.error(icon.error);
  await callApp('notify', { ...card, text, icon: String(icon.value) || undefined });
}

export default (program: Command): void => {
  program
    .command('notify')
    .description(t('show a passing card in the notch'))
    .argument('<text>')
    .option('--title <title>', t('a line above the text'))
    .option('--icon <name>', t('a Lucide icon'))
    .option('--progress <percent>', t('show a bar, from 0 to 100'), numberBetween(0, 100))
    .addOption(new Option('--priority <priority>', t('higher cards go first')).choices(PRIORITIES))
    .option('--id <id>', t('update the card with this id in place'))
    .action(notify);
};
