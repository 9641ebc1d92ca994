import type { Command } from 'commander';
import { t } from '../../base/messages';
import { call } from '../call';
import { jsonOption, manifestOption } from '../options';
import { fail, say, sayJson } from '../output';

async function undo(id: string | undefined, { json }: { json?: boolean }): Promise<void> {
  const result = await call('undo', { id });
  if (json) sayJson(result);
  else result.undone.forEach((line) => say(line));
  if (!result.ok) fail(result.refused.join('\n'));
}

export default (program: Command): void => {
  // -m is accepted and ignored, so that scripts can pass it to every call. All nooks share one history.
  program
    .command('undo')
    .description(t("reverse the last drop's changes to files, or again for the one before"))
    .argument('[id]', t('a certain drop, watch run or removal from the shelf, as "nook history" lists it'))
    .addOption(manifestOption().hideHelp())
    .addOption(jsonOption())
    .action(undo);
};
