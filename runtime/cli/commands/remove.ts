import type { Command } from 'commander';
import { storedBy } from '../../app/installations';
import { andList, t } from '../../base/messages';
import { findHome, tidyPath } from '../../os/paths';
import { installedNook } from '../../share/installed';
import { keptSentence } from '../../share/update-words';
import { call } from '../call';
import { confirm } from '../confirm';
import { localStores } from '../local';
import { jsonOption } from '../options';
import { say, sayJson } from '../output';

async function remove(typed: string, options: { purge?: boolean; json?: boolean }): Promise<void> {
  const home = findHome();
  const installed = installedNook(home, typed);
  const { name } = installed;
  const hasState = (await storedBy(localStores(home, true), installed)).length > 0;
  const question = t('Delete the shelf, notes and inputs of "{name}" too?', { name });
  const purge = options.purge || (hasState && (await confirm(question, options)));

  const removal = await call('removeNook', { name, purge });
  if (options.json) return sayJson({ ok: true, ...removal });

  const { kept, state } = removal;
  say(t('Removed {name}, and took back its approvals and secrets.', { name }));
  if (kept) say(keptSentence(kept));
  if (state.length)
    say(
      t('Its shelf, notes and inputs stay in {places}, for if you add it again.', {
        places: andList(state.map(tidyPath)),
      }),
    );
  else if (hasState) say(t('Its shelf, notes and inputs were deleted.'));
}

export default (program: Command): void => {
  program
    .command('remove')
    .description(t('remove an installed nook, with its approvals and secrets'))
    .argument('<name>')
    .option('--purge', t('also delete its shelf, notes and inputs, without asking'))
    .addOption(jsonOption())
    .action(remove);
};
