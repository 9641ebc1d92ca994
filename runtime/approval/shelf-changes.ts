// A shelf's settings need no approval at first. But an update must not use them to take away what the user has put there.
import { formatDuration } from '../base/amounts';
import { t } from '../base/messages';
import { isRecord, quoted } from '../base/text';
import type { Manifest } from '../base/types';

type Shelf = Manifest['shelf'];

/** The settings that decide when an item leaves the shelf. The shelf's name is missing where it is not known. */
export type Retention = Pick<Shelf, 'keepFor' | 'afterDragOut'> & { persistenceKey?: string };

/** Assumed of an earlier version that cannot be read. */
const KEEPS_ALL: Retention = { keepFor: 0, afterDragOut: 'keep' };

export const isRetention = (value: unknown): value is Retention =>
  isRecord(value) &&
  typeof value.keepFor === 'number' &&
  typeof value.afterDragOut === 'string' &&
  typeof (value.persistenceKey ?? '') === 'string';

export interface ShelfChanges {
  /** The settings that are in force until the user approves. */
  shelf: Shelf;
  /** One for each new setting that would take items off the shelf sooner. */
  sentences: string[];
}

export function shelfChanges(earlier: Retention | undefined, now: Shelf): ShelfChanges {
  const before = earlier ?? KEEPS_ALL;
  const shelf = { ...now };
  const sentences: string[] = [];

  if ((now.keepFor || Infinity) < (before.keepFor || Infinity)) {
    shelf.keepFor = before.keepFor;
    sentences.push(
      t('Take files off the shelf after {time}, including those that are on it now', {
        time: formatDuration(now.keepFor),
      }),
    );
  }
  if (now.afterDragOut === 'remove' && before.afterDragOut !== 'remove') {
    shelf.afterDragOut = before.afterDragOut;
    sentences.push(t('Take an item off the shelf once you have dragged it somewhere else'));
  }
  if (before.persistenceKey && now.persistenceKey !== before.persistenceKey) {
    shelf.persistenceKey = before.persistenceKey;
    sentences.push(
      t('Hide what is on the shelf now, and show the shelf {name} instead', {
        name: quoted(now.persistenceKey),
      }),
    );
  }
  return { shelf, sentences };
}

/** What is in force for a manifest with these settings, given what was noted of the version before it. */
export function retentionInForce(noted: Retention | undefined, written: Shelf | undefined): Retention {
  if (!written) return noted ?? KEEPS_ALL;

  const { keepFor, afterDragOut, persistenceKey } = noted ? shelfChanges(noted, written).shelf : written;
  return { keepFor, afterDragOut, persistenceKey };
}
