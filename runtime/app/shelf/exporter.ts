import { basename, join } from 'node:path';
import type { DragOutcome, FilePromise } from '../../../native';
import { cause, Refusal } from '../../base/errors';
import { t } from '../../base/messages';
import { archiveName, zipTo } from '../../files/archive';
import type { IfExists } from '../../files/publish';
import { copyTo } from '../../files/transfer';
import type { NotchDriver } from '../../notch/driver';
import type { OwnFiles } from '../../shelf/own-files';
import type { ShelfItem } from '../../shelf/record';
import type { Shelf } from '../../shelf/shelf';
import type { OutgoingDrag } from '../outgoing';
import type { Platform } from '../platform';
import type { Reporter } from '../reporter';
import type { Tasks } from '../tasks';
import { dragOrCopy, snippetText } from './drag-or-copy';
import { pathOf } from './items';

/** A receiver may go on reading a dragged file long after the drop. */
const DRAGGED_GRACE = 60 * 60_000;

export interface ExporterParts {
  platform: Platform;
  notch: NotchDriver;
  outgoing: OutgoingDrag;
  tasks: Tasks;
  reporter: Reporter;
}

/** Items that leave a shelf, as they are or in one archive. */
export interface Export {
  shelf: Shelf;
  own: OwnFiles;
  items: ShelfItem[];
  zipped: boolean;
}

/** Electron's own drag, whose outcome is unknown, returns at once on macOS, and at its end elsewhere. */
function graceAfter(outcome: DragOutcome | undefined, { isMac }: Platform): number {
  if (outcome !== 'unknown') return 0;
  return isMac ? 20_000 : 500;
}

/** A failure is not reported: it comes again, with its reason, if a receiver asks for the archive. */
async function zipWithin(
  { shelf, own, items }: Export,
  name: string,
  milliseconds: number,
): Promise<string | undefined> {
  const to = join(own.fresh(), name);
  const signal = AbortSignal.timeout(milliseconds);
  // This is done even if the archive is never made, so that its folder is removed.
  shelf.freeLater(to, DRAGGED_GRACE);

  return shelf
    .withAccess(items, () => zipTo(items.map(pathOf), to, 'skip', { signal }))
    .catch(() => undefined);
}

/** Hands shelved items to other apps. */
export class Exporter {
  constructor(private readonly parts: ExporterParts) {}

  promise(what: Export): FilePromise {
    const { shelf, own, items, zipped } = what;
    const paths = items.map(pathOf);
    const [first = ''] = paths;
    const name = zipped ? archiveName(paths.map((path) => basename(path))) : basename(first);

    return {
      name,
      write: async (to, exactly) => void (await this.save(what, name, to, exactly ? 'skip' : 'keepBoth')),
      materialize: async () => {
        if (!zipped) return first;
        const made = await this.save(what, name, join(own.fresh(), name), 'keepBoth');
        shelf.freeLater(made, DRAGGED_GRACE);
        return made;
      },
      materializeWithin: async (milliseconds) => (zipped ? zipWithin(what, name, milliseconds) : first),
    };
  }

  async drag(what: Export): Promise<void> {
    const { platform, notch, outgoing, reporter } = this.parts;
    const { shelf, items, zipped } = what;
    const promised = zipped || (items.length === 1 && items[0]?.snippet);
    const files = (promised ? [] : items).map((item) => ({
      path: pathOf(item),
      copyTo: (to: string) => this.promise({ ...what, items: [item] }).write(to, true),
    }));

    const promise = promised ? this.promise(what) : undefined;
    const text = zipped ? undefined : await snippetText(items);

    const end = outgoing.begin(items.map(pathOf));
    notch.send({ type: 'hold', reason: 'dragOut', on: true });

    // Only once: by the time a slow receiver has finished, another drag may be holding the notch.
    let held = true;
    const released = (grace = 0): void => {
      if (!held) return;
      held = false;
      end(grace);
      notch.send({ type: 'hold', reason: 'dragOut', on: false });
    };

    let outcome: DragOutcome | undefined;
    try {
      outcome = await dragOrCopy({ platform, reporter }, { files, promise, text, released });
      const ids = items.map(({ id }) => id);
      if (outcome === 'dropped' && shelf.settings.afterDragOut === 'remove') shelf.remove(ids, DRAGGED_GRACE);
    } finally {
      released(graceAfter(outcome, platform));
      // No leave event follows a drag of our own.
      if (!platform.pointer?.()) notch.send({ type: 'leave' });
    }
  }

  private async save(
    { shelf, items, zipped }: Export,
    name: string,
    to: string,
    ifExists: IfExists,
  ): Promise<string> {
    const label = t('Saving {name}', { name });
    const paths = items.map(pathOf);
    try {
      const made = await this.parts.tasks.track(label, ({ signal, progress }) => {
        const options = { signal, progress: (fraction: number) => progress?.({ label, fraction }) };
        return shelf.withAccess(items, () =>
          zipped ? zipTo(paths, to, ifExists, options) : copyTo(paths[0] ?? '', to, ifExists, options),
        );
      });
      if (!made) throw new Refusal(t('a file of that name is already there'));
      return made;
    } catch (error) {
      this.parts.reporter.tell(
        t('{name} was not saved: {reason}.', { name, reason: cause(error) }),
        'trouble',
      );
      throw error;
    }
  }
}
