import type { Command } from 'commander';
import type { HistoryLine } from '../../protocol/requests';
import { call } from '../call';
import { jsonOption, manifestOption } from '../options';
import { say, sayJson } from '../output';

function localTime(iso: string): string {
  const time = new Date(iso);
  const shifted = new Date(time.getTime() - time.getTimezoneOffset() * 60_000);
  return shifted.toISOString().slice(0, 16).replace('T', ' ');
}

const lead = ({ id, at }: HistoryLine): string => `${id}  ${localTime(at)}`;

async function showOne(id: string, { json }: { json?: boolean }): Promise<void> {
  const entry = await call('historyEntry', { id });
  if (json) return sayJson(entry);

  say(lead(entry));
  for (const line of entry.lines) say(`  ${line}`);
  if (entry.removal) say(`"nook undo ${id}" puts it back, and "nook shelf forget ${id}" deletes it now.`);
  else if (entry.undoable) say(`"nook undo ${id}" reverses it.`);
}

async function history(id: string | undefined, { json }: { json?: boolean }): Promise<void> {
  if (id) return showOne(id, { json });

  const entries = await call('history', {});
  if (json) return sayJson(entries);
  if (!entries.length) return say('Nothing has been dropped or tidied in the last 30 days.');

  for (const entry of entries) say(`${lead(entry)}  ${entry.summary}`);
  const canUndo = entries.some(({ undoable }) => undoable);
  say(`"nook history ID" tells all of one${canUndo ? ', and "nook undo ID" reverses it' : ''}.`);
  if (entries.some(({ removal }) => removal))
    say(
      'What was taken off the shelf is kept for 30 days, up to 500 MB. "nook shelf forget" deletes it now.',
    );
}

export default (program: Command): void => {
  // As for undo: there is one history, whichever nook made it.
  program
    .command('history')
    .description('list the drops, watch runs and removed snippets of the last 30 days, newest first')
    .argument('[id]', 'tell all that one of them did')
    .addOption(manifestOption().hideHelp())
    .addOption(jsonOption())
    .action(history);
};
