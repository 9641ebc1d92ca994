import type { Command } from 'commander';
import { t } from '../../base/messages';
import type { HistoryLine } from '../../protocol/requests';
import { call } from '../call';
import { jsonOption, manifestOption } from '../options';
import { say, sayJson } from '../output';

function localTime(iso: string): string {
  const time = new Date(iso);
  const shifted = new Date(time.getTime() - time.getTimezoneOffset() * 60_000);
  return shifted.toISOString().slice(0, 16).replace('T', ' ');
}

const idAndTime = ({ id, at }: HistoryLine): string => `${id}  ${localTime(at)}`;

async function showOne(id: string, { json }: { json?: boolean }): Promise<void> {
  const entry = await call('historyEntry', { id });
  if (json) return sayJson(entry);

  say(idAndTime(entry));
  for (const line of entry.lines) say(`  ${line}`);
  if (entry.removal)
    say(t('"nook undo {id}" puts it back, and "nook shelf forget {id}" deletes it now.', { id }));
  else if (entry.undoable) say(t('"nook undo {id}" reverses it.', { id }));
}

async function history(id: string | undefined, { json }: { json?: boolean }): Promise<void> {
  if (id) return showOne(id, { json });

  const entries = await call('history', {});
  if (json) return sayJson(entries);
  if (!entries.length) return say(t('Nothing has been dropped or tidied in the last 30 days.'));

  for (const entry of entries) say(`${idAndTime(entry)}  ${entry.summary}`);
  const canUndo = entries.some(({ undoable }) => undoable);
  say(
    canUndo
      ? t('"nook history ID" tells all of one, and "nook undo ID" reverses it.')
      : t('"nook history ID" tells all of one.'),
  );
  if (entries.some(({ removal }) => removal))
    say(
      t(
        'What was taken off the shelf is kept for 30 days, up to 500 MB. "nook shelf forget" deletes it now.',
      ),
    );
}

export default (program: Command): void => {
  // -m is accepted and ignored, as it is for undo.
  program
    .command('history')
    .description(t('list the drops, watch runs and removed snippets of the last 30 days, newest first'))
    .argument('[id]', t('tell all that one of them did'))
    .addOption(manifestOption().hideHelp())
    .addOption(jsonOption())
    .action(history);
};
