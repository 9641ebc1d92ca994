import type { Command } from 'commander';
import { t } from '../../base/messages';
import { callApp } from '../call';

export default (program: Command): void => {
  program
    .command('refresh')
    .description(t('read a source again; with no name, all that is on screen'))
    .argument('[name]', t('a name under "data"'))
    .action((name?: string) => callApp('refresh', { name }));
};
