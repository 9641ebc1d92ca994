import type { Command } from 'commander';
import { t } from '../../base/messages';
import { call } from '../call';
import { report, withProgress } from '../drop-output';
import { jsonOption, manifestOption } from '../options';
import { fail, say, sayJson, warn } from '../output';

interface Options {
  manifest?: string;
  dryRun?: boolean;
  allow?: boolean;
  json?: boolean;
}

async function tidy({ json, ...request }: Options): Promise<void> {
  const result = await withProgress((options) => call('tidy', request, options));
  if (!result.ok) fail();
  if (json) return sayJson(result);

  for (const { problem } of result.unread) warn(t('{problem}.', { problem }));
  for (const rule of result.uncertain ?? [])
    warn(
      t('{rule} goes by "data", which a dry run does not read, so a real run may take other files.', {
        rule,
      }),
    );
  if (!result.items.length) say(t('There is nothing to tidy.'));
  report(result, 'run');
}

export default (program: Command): void => {
  program
    .command('tidy')
    .description(t('run the watch rules over what is in their folders now'))
    .addOption(manifestOption())
    .option('--dry-run', t('say what would happen, and change nothing'))
    .option('--allow', t('approve the manifest for this call only'))
    .addOption(jsonOption())
    .action(tidy);
};
