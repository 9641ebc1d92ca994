import { resolve } from 'node:path';
import type { Command } from 'commander';
import { t } from '../../base/messages';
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
    const file = files[at];
    if (admission.result === 'refused')
      fail(t('{file} was not added: {reason}.', { file, reason: admission.reason }));
    else if (!json)
      say(
        admission.result === 'added'
          ? t('Added {file}', { file })
          : t('{file} is already on the shelf.', { file }),
      );
  });
  if (json) sayJson(admissions.map((admission, at) => ({ path: paths[at], ...admission })));
}

async function list({ manifest, json }: Options): Promise<void> {
  const entries = await call('shelfList', { manifest });
  if (json) return sayJson(entries);
  for (const { id, path, status } of entries)
    say(`${id}  ${status === 'ready' ? path : t('{path}  (unavailable)', { path })}`);
  if (!entries.length) say(t('The shelf is empty.'));
}

async function remove(ids: string[] | undefined, { manifest, json }: Options): Promise<void> {
  const removed = await call('shelfRemove', { manifest, ids });
  if (json) sayJson({ removed });
  else say(t('Took {removed, plural, one {# item} other {# items}} off the shelf.', { removed }));
}

async function forget(ids: string[], { json }: Options): Promise<void> {
  const deleted = await call('shelfForget', { ids: ids.length ? ids : undefined });
  if (json) sayJson({ deleted });
  else
    say(
      deleted
        ? t('Deleted {deleted, plural, one {# item} other {# items}} for good.', { deleted })
        : t('Nothing that left a shelf is being kept.'),
    );
}

export default (program: Command): void => {
  const shelf = program
    .command('shelf')
    .description(t('add to, list and empty the shelf'))
    .addOption(manifestOption())
    .addOption(jsonOption());
  shelf.configureHelp({ ...shelf.configureHelp(), showGlobalOptions: true });
  const options = (): Options => shelf.opts();
  shelf
    .command('add')
    .description(t('put files on the shelf'))
    .argument('<files...>')
    .action((files: string[]) => add(files, options()));
  shelf
    .command('list')
    .description(t('list the shelf, oldest first'))
    .action(() => list(options()));
  shelf
    .command('remove')
    .description(t('take items off the shelf; files stay, and the history keeps pasted items'))
    .argument('<ids...>')
    .action((ids: string[]) => remove(ids, options()));
  shelf
    .command('clear')
    .description(t('empty the shelf; files stay, and the history keeps pasted items'))
    .action(() => remove(undefined, options()));
  shelf
    .command('forget')
    .description(t('delete for good the pasted items that the history keeps for 30 days, up to 500 MB'))
    .argument('[ids...]', t('entries of "nook history" (default: all, of every nook)'))
    .action((ids: string[]) => forget(ids, options()));
};
