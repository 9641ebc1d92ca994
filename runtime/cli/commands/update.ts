import type { Command } from 'commander';
import { t } from '../../base/messages';
import { findHome } from '../../os/paths';
import { findUpdate, sourceOf } from '../../share/update';
import { describeUpdate, keptSentence } from '../../share/update-words';
import { absoluteSource } from '../../share/install';
import { installedNook } from '../../share/installed';
import { call } from '../call';
import { localStores } from '../local';
import { jsonOption } from '../options';
import { pasteable, say, sayAbilities, sayJson, warn } from '../output';

interface Options {
  dryRun?: boolean;
  json?: boolean;
}

async function update(
  name: string,
  typed: string | undefined,
  { dryRun = false, json }: Options,
): Promise<void> {
  const home = findHome();
  const source = typed === undefined ? sourceOf(installedNook(home, name)) : absoluteSource(typed);
  const result = dryRun
    ? { ...(await findUpdate(name, source, localStores(home, true))).summary, kept: undefined }
    : await call('updateNook', { name, source });
  if (json) return sayJson({ ok: true, dryRun, ...result });

  const { title, changed, abilities, scripts, warnings, kept } = result;
  warnings.forEach((warning) => warn(warning));
  if (!changed) return say(t('{title} is up to date.', { title }));

  say(
    dryRun
      ? t('{title} would be updated. Nothing was changed.', { title })
      : t('Updated {title}.', { title }),
  );
  sayAbilities(describeUpdate(result));
  if (kept) say(keptSentence(kept));
  if (!dryRun && (abilities.length || scripts.length))
    say(
      t('What is new or changed waits for your approval. See it with: nook explain {name}', {
        name: pasteable(result.name),
      }),
    );
}

export default (program: Command): void => {
  program
    .command('update')
    .description(t('update an installed nook, keeping its shelf, notes and inputs'))
    .argument('<name>')
    .argument('[source]', t('a path or an https address (default: where it came from)'))
    .option('--dry-run', t('only say what would change'))
    .addOption(jsonOption())
    .action(update);
};
