import type { Command } from 'commander';
import { t } from '../../base/messages';
import { callApp } from '../call';

export default (program: Command): void => {
  program
    .command('show')
    .description(t('open the notch'))
    .option('--page <title>', t('turn to this page'))
    .action(({ page }: { page?: string }) => callApp('steer', { type: 'show', page }));
};
