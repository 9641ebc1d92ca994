import { basename, dirname } from 'node:path';
import { inTrash } from '../../../native';
import { Refusal } from '../../base/errors';
import { message, t } from '../../base/messages';
import type { TransferLog } from '../../files/transfer-options';
import { rmdir, unlink } from '../../files/disk';
import { discard } from '../../files/scratch';
import { WriteGuard } from '../../files/write-guard';
import { moveTo } from '../../files/transfer';
import { trashInfoPath, trash, wasTrashedFrom, type TrashOptions } from '../../files/trash';
import { hasRecycleBin } from '../../os/file-systems';
import { tidyPath } from '../../os/paths';
import type { OwnFiles } from '../../shelf/own-files';
import type { Locator } from './locate';
import type { Placements } from './placements';
import { doubtAbout } from './proof';
import type { Created, Moved } from './record';

/** A refusal that no second try could change. */
export class PermanentRefusal extends Refusal {}

export const ONLY_COPY = message('it is the only copy of what was dropped');

const REPLACED = message('it does not seem to be what the drop put there, which could not be found');

export interface ReversalContext {
  locator: Locator;
  /** Throws if a later drop has put a file at this path, or taken one from it. */
  refuseIfTaken(path: string): void;
  own: OwnFiles;
  placements: Placements;
  nativeTrash: TrashOptions['native'];
  moved(from: string, to: string): void;
  /** Whether going back to this place in Nook's storage would put a file where nobody can reach it. */
  wouldHide(move: Moved): boolean;
}

const nothing = (): undefined => undefined;

/** Reverses single changes. Each gives a sentence, or throws the reason for leaving things as they are. */
export class Reversal {
  private readonly writeGuard = new WriteGuard();

  private readonly log: TransferLog = {
    scratch: nothing,
    // A full disk must not stop an undo. No watch rule can act on one either.
    beforeRename: (pending) =>
      this.context.placements.note(pending, { byUndo: true, movedFrom: pending.via }).then(
        () => nothing,
        () => nothing,
      ),
  };

  constructor(private readonly context: ReversalContext) {}

  reverse(change: Created | Moved): Promise<string> {
    return change.change === 'created' ? this.remove(change) : this.moveBack(change);
  }

  private async remove(made: Created): Promise<string> {
    const { own, nativeTrash, locator } = this.context;
    const location = await locator.locate(made);
    if (location.state === 'replaced') throw new Refusal(t(REPLACED));
    if (location.state !== 'found') return t('{name} was no longer there', { name: basename(made.path) });

    const { path } = location;
    const name = own.owns(path) ? basename(path) : tidyPath(path);
    this.context.refuseIfTaken(path);
    const doubt = await doubtAbout({ ...made, path });
    const original = doubt?.original && tidyPath(doubt.original);
    if (doubt?.missing && made.from.every((source) => own.owns(source)))
      throw new PermanentRefusal(t(ONLY_COPY));
    if (doubt && !original) throw new Refusal(t('it holds a file that its originals no longer have'));
    if (doubt?.missing) throw new Refusal(t('its original, {original}, is no longer there', { original }));
    if (doubt)
      throw new Refusal(t('it or its original, {original}, has changed since the drop', { original }));

    await this.writeGuard.trust(path);
    let sentence = t('Moved {name} to the trash', { name });
    try {
      await trash(path, { native: nativeTrash, writeGuard: this.writeGuard });
    } catch (error) {
      if (error instanceof Refusal) throw error;
      // There is no trash that takes it, and all of it has just been found elsewhere.
      await discard(path);
      sentence = t('Removed {name}', { name });
    }
    if (own.owns(path)) await rmdir(dirname(path)).catch(nothing);
    return sentence;
  }

  private async moveBack(move: Moved): Promise<string> {
    const { from, to, linkText } = move;
    if (!to)
      throw new PermanentRefusal(
        hasRecycleBin() ? t('restore it from the Recycle Bin') : t('restore it from the Trash'),
      );

    const location = await this.context.locator.locate(move);
    if (location.state === 'back')
      return t('{name} was back in {folder} already', {
        name: basename(from),
        folder: tidyPath(dirname(from)),
      });
    if (location.state === 'missing') throw new Refusal(t('it is no longer there'));
    if (location.state === 'trashed')
      throw new Refusal(t('the file that the drop put there is in the trash now'));
    if (!(await wasTrashedFrom(to, from)) || (location.state === 'replaced' && inTrash(to)))
      throw new PermanentRefusal(t('that is another file, which went to the trash later'));
    if (location.state !== 'found') throw new Refusal(t(REPLACED));

    const { path, saved } = location;
    this.context.refuseIfTaken(path);
    if (this.context.wouldHide(move)) throw new PermanentRefusal(t(ONLY_COPY));

    const back = await moveTo(path, from, 'skip', {
      writeGuard: this.writeGuard,
      linkText,
      transferLog: this.log,
    });
    if (!back) throw new Refusal(t('another file is now at {path}', { path: tidyPath(from) }));

    const note = trashInfoPath(path);
    if (note) await unlink(note).catch(nothing);
    this.context.moved(path, back);

    const [name, folder] = [basename(back), tidyPath(dirname(back))];
    if (path !== to)
      return t('Put {name} back in {folder}, from its new place at {path}', {
        name,
        folder,
        path: tidyPath(path),
      });
    return saved
      ? t('Put {name} back in {folder}, as it was last saved', { name, folder })
      : t('Put {name} back in {folder}', { name, folder });
  }
}
