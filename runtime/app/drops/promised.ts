import { rmdir } from 'node:fs/promises';
import type { Delivery, PromisedDrop } from '../../../native';
import { t } from '../../base/messages';
import type { Reporter } from '../reporter';
import type { Tasks } from '../tasks';
import type { Intake } from './intake';

export interface PromisedParts {
  intake: Pick<Intake, 'drop'>;
  tasks: Pick<Tasks, 'track'>;
  reporter: Pick<Reporter, 'tell' | 'attempt'>;
}

function problemsOf({ failures, overdue }: Delivery): string[] {
  // The other app wrote the reason, with or without a full stop.
  const reason = failures.find(Boolean)?.replace(/\.$/, '') ?? t('it gave no reason');
  const failed = t(
    'The other app did not hand over {count, plural, one {# item} other {# items}}: {reason}.',
    { count: failures.length, reason },
  );
  const late = t(
    'The other app has yet to hand over {count, plural, one {# item} other {# items}}. Nook takes what still comes.',
    { count: overdue },
  );

  return [...(failures.length ? [failed] : []), ...(overdue ? [late] : [])];
}

/** A drop of files that the other app has yet to write into `folder`. They go to the zone that it was let go on. */
export function promisedDrop(parts: PromisedParts, zone: Promise<string>, folder: string): PromisedDrop {
  const { intake, tasks, reporter } = parts;
  const drop = async (paths: string[]): Promise<void> =>
    intake.drop({ zone: await zone, pasted: false, paths, text: '', blobs: [] });

  // The drag is over now, however long its files take.
  reporter.attempt(drop([]));

  let isCancelled = false;
  let stopWaiting = (): void => undefined;
  const waiting = tasks.track(t('Receiving'), ({ signal }) => {
    signal?.addEventListener('abort', () => {
      isCancelled = true;
      stopWaiting();
    });
    return new Promise<void>((resolve) => (stopWaiting = resolve));
  });
  reporter.attempt(waiting);

  return (delivery) => {
    stopWaiting();
    if (isCancelled) return;

    for (const problem of problemsOf(delivery)) reporter.tell(problem, 'trouble');
    if (delivery.paths.length) reporter.attempt(drop(delivery.paths));
    // This removes it only if it is empty.
    else if (!delivery.overdue) rmdir(folder).catch(() => undefined);
  };
}
