import { Refusal } from '../base/errors';
import { t } from '../base/messages';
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
    // If this fails, the app makes the first scan later, and more files wait for a yes.
    await scanner
      .scan(watchContextOf(nook).config)
      .catch((error) => nook.stores.log('The first scan failed', error));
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
    throw new Refusal(
      t('Nothing was done, because {reason}. "nook input list" shows what is needed.', { reason: waiting }),
    );

  const { signal } = options;
  const result = await scannerOf(nook).queue(() => tidy(watchContextOf(nook, { trusted, signal }), options));
  const uncertain = options.dryRun ? watchContextOf(nook).config.rules.filter(goesByData) : [];
  return { ...result, uncertain: uncertain.length ? uncertain.map(({ name }) => name) : undefined };
}
