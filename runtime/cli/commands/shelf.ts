import { resolve } from 'node:path';
import type { Command } from 'commander';
import { plural } from '../../base/text';
import { call } from '../call';
import { jsonOption, manifestOption } from '../options';
import { fail, say, sayJson } from '../output';

interface Options {
  manifest?: string;
  json?: boolean;
}

async function add(files: string[], { manifest, json }: Options): Promise<void> {
  const paths = files.map((file) => resolve(file));
  const admissions = await call('shelfAdd', { manifest, paths });
  admissions.forEach((admission, at) => {
    if (admission.result === 'refused') fail(`${files[at]} was not added: ${admission.reason}.`);
    else if (!json)
      say(admission.result === 'added' ? `Added ${files[at]}` : `${files[at]} is already on the shelf.`);
  });
  if (json) sayJson(admissions.map((admission, at) => ({ path: paths[at], ...admission })));
}

async function list({ manifest, json }: Options): Promise<void> {
  const entries = await call('shelfList', { manifest });
  if (json) return sayJson(entries);
  for (const { id, path, status } of entries)
    say(`${id}  ${path}${status === 'ready' ? '' : '  (unavailable)'}`);
  if (!entries.length) say('The shelf is empty.');
}

async function remove(ids: string[] | undefined, { manifest, json }: Options): Promise<void> {
  const removed = await call('shelfRemove', { manifest, ids });
  if (json) sayJson({ removed });
  else say(`Took ${plural(removed, 'item')} off the shelf.`);
}

async function forget(ids: string[], { json }: Options): Promise<void> {
  const deleted = await call('shelfForget', { ids: ids.length ? ids : undefined });
  if (json) sayJson({ deleted });
  else
    say(
      deleted ? `Deleted ${plural(deleted, 'item')} for good.` : 'Nothing that left a shelf is being kept.',
    );
}

export default (program: Command): void => {
  const shelf = program
    .command('shelf')
    .description('add to, list and empty the shelf')
    .addOption(manifestOption())
    .addOption(jsonOption());
  shelf.configureHelp({ showGlobalOptions: true });
  const options = (): Options => shelf.opts();
  shelf
    .command('add')
    .description('put files on the shelf')
    .argument('<files...>')
    .action((files: string[]) => add(files, options()));
  shelf
    .command('list')
    .description('list the shelf, oldest first')
    .action(() => list(options()));
  shelf
    .command('remove')
    .description('take items off the shelf; files stay, and the history keeps pasted items')
    .argument('<ids...>')
    .action((ids: string[]) => remove(ids, options()));
  shelf
    .command('clear')
    .description('empty the shelf; files stay, and the history keeps pasted items')
    .action(() => remove(undefined, options()));
  shelf
    .command('forget')
    .description('delete for good the pasted items that the history keeps for 30 days, up to 500 MB')
    .argument('[ids...]', 'entries of "nook history" (default: all, of every nook)')
    .action((ids: string[]) => forget(ids, options()));
};
