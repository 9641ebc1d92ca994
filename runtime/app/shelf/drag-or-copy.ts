import { basename } from 'node:path';
import type { DragOutcome, DragRequest } from '../../../native';
import { plural } from '../../base/text';
import type { ShelfItem } from '../../shelf/record';
import type { Platform } from '../platform';
import type { Reporter } from '../reporter';
import { writtenIn } from './items';

/** What an editor gets when one text or link is dragged to it. */
export async function snippetText([item, ...more]: ShelfItem[]): Promise<string | undefined> {
  return item && !more.length ? writtenIn(item) : undefined;
}

/** Drags things out. A refusal is told, and what the desktop cannot deliver goes by the clipboard instead. */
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
  const name =
    promise?.name ?? (paths.length === 1 ? basename(paths[0] ?? '') : plural(paths.length, 'item'));
  if (outcome === 'refused' || !platform.copyFiles) {
    reporter.tell(`That app did not take ${name}.`, 'trouble', { closing: true });
    return outcome;
  }

  // A failure to make it has been told already.
  const files = once
    ? await once.materialize().then(
        (path) => [path],
        () => [],
      )
    : paths;
  if (!files.length) return outcome;

  platform.copyFiles(files, request.text);
  reporter.tell(`Press Ctrl+V there to paste ${name}. The drag could not reach that app.`, 'done', {
    closing: true,
  });
  return outcome;
}
