import { Refusal } from '../base/errors';
import { tidyPath } from '../os/paths';
import type { TidyResult } from '../protocol/history';
import type { DropOptions } from '../rules/drop';
import { templatesIn } from '../rules/when';
import { variablesIn } from '../template/template';
import { scannerOf, watchContextOf } from './context';
import type { WatchedNook } from './host';
import type { FolderRule } from './rule';
import { tidy } from './tidy';

/** Notes what is in the folders at the moment of the yes, app or no app. What comes later is an arrival. */
export async function approveWatching(nook: WatchedNook, asked: { allow(): void }): Promise<void> {
  const scanner = scannerOf(nook);
  await scanner.queue(async () => {
    // A rule that had lost its approval starts anew.
    await scanner.scan(watchContextOf(nook).config);
    asked.allow();
    // Failing that, the app takes stock when it first sees the rule, and so holds more.
    await scanner
      .scan(watchContextOf(nook).config)
      .catch((error) => nook.stores.log('Taking stock failed', error));
  });
}

const goesByData = ({ when }: FolderRule): boolean =>
  Boolean(
    when && templatesIn(when).some((template) => variablesIn(template).some(([root]) => root === 'data')),
  );

export async function tidyNow(
  nook: WatchedNook,
  { trusted }: { trusted?: boolean },
  options: DropOptions,
): Promise<TidyResult> {
  const waiting = nook.inputs.waiting(nook.manifest.watch);
  if (waiting)
    throw new Refusal(`Nothing was done, because ${waiting}. "nook input list" shows what is needed.`);

  const { signal } = options;
  const result = await scannerOf(nook).queue(() => tidy(watchContextOf(nook, { trusted, signal }), options));
  const unread = result.unread.map((one) => ({ ...one, folder: tidyPath(one.folder) }));
  const uncertain = options.dryRun ? watchContextOf(nook).config.rules.filter(goesByData) : [];
  return { ...result, unread, uncertain: uncertain.length ? uncertain.map(({ name }) => name) : undefined };
}
