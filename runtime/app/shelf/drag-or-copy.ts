import type { DragOutcome, DragRequest } from '../../../native';
import { t } from '../../base/messages';
import type { ShelfItem } from '../../shelf/record';
import type { Platform } from '../platform';
import type { Reporter } from '../reporter';
import { nameOrCount, snippetContent } from './items';

/** What an editor gets when one text or link is dragged to it. */
export async function snippetText([item, ...more]: ShelfItem[]): Promise<string | undefined> {
  return item && !more.length ? snippetContent(item) : undefined;
}

/** Drags things out. A refusal is reported, and what the desktop cannot deliver goes by the clipboard instead. */
export async function dragOrCopy(
  {
    platform,
    reporter,
  }: { platform: Pick<Platform, 'dragOut' | 'copyFiles'>; reporter: Pick<Reporter, 'tell'> },
  { promise, ...request }: Omit<DragRequest, 'window' | 'icon'>,
): Promise<DragOutcome | undefined> {
  // The drag may have made the file already.
  let made: Promise<string> | undefined;
  const once = promise && { ...promise, materialize: () => (made ??= promise.materialize()) };

  const outcome = await platform.dragOut?.({ ...request, promise: once });
  if (outcome !== 'refused' && outcome !== 'undelivered') return outcome;

  const paths = request.files.map(({ path }) => path);
  const name = promise?.name ?? nameOrCount(paths);
  if (outcome === 'refused' || !platform.copyFiles) {
    reporter.tell(t('That app did not take {name}.', { name }), 'trouble', { closing: true });
    return outcome;
  }

  // A failure to make it has been reported already.
  const files = once
    ? await once.materialize().then(
        (path) => [path],
        () => [],
      )
    : paths;
  if (!files.length) return outcome;

  platform.copyFiles(files, request.text);
  reporter.tell(
    t('Press Ctrl+V there to paste {name}. The drag could not reach that app.', { name }),
    'done',
    {
      closing: true,
    },
  );
  return outcome;
}
