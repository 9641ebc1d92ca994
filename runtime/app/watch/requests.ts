import { Refusal } from '../../base/errors';
import { tidyPath } from '../../os/paths';
import type { DropOptions } from '../../rules/drop';
import type { FolderRule } from '../../rules/watch/rule';
import { tidy, type TidyResult } from '../../rules/watch/tidy';
import { templatesIn } from '../../rules/when';
import { variablesIn } from '../../template/template';
import type { Nook, NookAsked } from '../nook';
import { lookoutOf, partsOf } from './parts';

/** Notes what is in the folders at the moment of the yes, app or no app. What comes later is an arrival. */
export async function approveWatching(nook: Nook, asked: NookAsked): Promise<void> {
  const lookout = lookoutOf(nook);
  await lookout.alone(async () => {
    // A rule that had lost its approval starts anew.
    await lookout.look(partsOf(nook).brief);
    asked.allow();
    // Failing that, the app takes stock when it first sees the rule, and so holds more.
    await lookout.look(partsOf(nook).brief).catch((error) => nook.stores.log('Taking stock failed', error));
  });
}

const goesByData = ({ when }: FolderRule): boolean =>
  Boolean(
    when && templatesIn(when).some((template) => variablesIn(template).some(([root]) => root === 'data')),
  );

export async function tidyNow(
  nook: Nook,
  { trusted }: { trusted?: boolean },
  options: DropOptions,
): Promise<TidyResult> {
  const waiting = nook.inputs.waiting(nook.manifest.watch);
  if (waiting)
    throw new Refusal(`Nothing was done, because ${waiting}. "nook input list" shows what is needed.`);

  const { signal } = options;
  const result = await lookoutOf(nook).alone(() => tidy(partsOf(nook, { trusted, signal }), options));
  const unread = result.unread.map((one) => ({ ...one, folder: tidyPath(one.folder) }));
  const uncertain = options.dryRun ? partsOf(nook).brief.rules.filter(goesByData) : [];
  return { ...result, unread, uncertain: uncertain.length ? uncertain.map(({ name }) => name) : undefined };
}
