import { resolve } from 'node:path';
import type { Command } from 'commander';
import { t } from '../../base/messages';
import { call } from '../call';
import { report, withProgress } from '../drop-output';
import { jsonOption, manifestOption } from '../options';
import { fail, sayJson } from '../output';

interface Options {
  manifest?: string;
  zone?: string;
  dryRun?: boolean;
  allow?: boolean;
  json?: boolean;
}

async function drop(files: string[], { json, ...options }: Options): Promise<void> {
  const paths = files.map((file) => resolve(file));
  const result = await withProgress((progress) => call('drop', { ...options, paths }, progress));
  if (json) sayJson(result);
  else report(result, 'drop');
  if (!result.ok) fail();
}

export default (program: Command): void => {
  program
    .command('drop')
    .description(t('run the drop handlers, exactly as a real drop does'))
    .argument('<files...>')
    .addOption(manifestOption())
    .option('--zone <label>', t('drop on this zone'))
    .option('--dry-run', t('say what would happen, and change nothing'))
    .option('--allow', t('approve the manifest for this call only'))
    .addOption(jsonOption())
    .action(drop);
};
