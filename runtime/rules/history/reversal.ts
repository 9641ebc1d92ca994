import { basename, dirname } from 'node:path';
import { inTrash } from '../../../native';
import { Refusal } from '../../base/errors';
import type { TransferLog } from '../../files/transfer-options';
import { rmdir, unlink } from '../../files/disk';
import { discard } from '../../files/scratch';
import { WriteGuard } from '../../files/write-guard';
import { moveTo } from '../../files/transfer';
import { noteOf, trash, wasTrashedFrom, type Trashing } from '../../files/trash';
import { tidyPath } from '../../os/paths';
import type { OwnFiles } from '../../shelf/own-files';
import type { Locator } from './locate';
import type { Placements } from './placements';
import { doubtAbout } from './proof';
import type { Created, Moved } from './record';

/** A refusal that no second try could change. */
export class Final extends Refusal {}

export const ONLY_COPY = 'it is the only copy of what was dropped';

const REPLACED = 'it does not seem to be what the drop put there, which could not be found';

export interface ReversalContext {
  locator: Locator;
  /** Throws if a later drop has put a file at this path, or taken one from it. */
  refuseIfTaken(path: string): void;
  own: OwnFiles;
  placements: Placements;
  nativeTrash: Trashing['native'];
  moved(from: string, to: string): void;
  /** Whether going back to this place in Nook's storage would put a file where nobody can reach it. */
  wouldHide(move: Moved): boolean;
}

const nothing = (): undefined => undefined;

/** Reverses single changes. Each gives a sentence, or throws the reason for leaving things as they are. */
export class Reversal {
  private readonly stillness = new WriteGuard();

  private readonly witness: TransferLog = {
    scratch: nothing,
    // A full disk must not stop an undo. No watch rule can act on one either.
    naming: (naming) =>
      this.around.placements.note(naming, { byUndo: true, movedFrom: naming.via }).then(
        () => nothing,
        () => nothing,
      ),
  };

  constructor(private readonly around: ReversalContext) {}

  reverse(change: Created | Moved): Promise<string> {
    return change.change === 'created' ? this.remove(change) : this.moveBack(change);
  }

  private async remove(made: Created): Promise<string> {
    const { own, nativeTrash, locator } = this.around;
    const location = await locator.locate(made);
    if (location.state === 'replaced') throw new Refusal(REPLACED);
    if (location.state !== 'found') return `${basename(made.path)} was no longer there`;

    const { path } = location;
    const name = own.owns(path) ? basename(path) : tidyPath(path);
    this.around.refuseIfTaken(path);
    const doubt = await doubtAbout({ ...made, path });
    const original = doubt?.original && tidyPath(doubt.original);
    if (doubt?.missing && made.from.every((source) => own.owns(source))) throw new Final(ONLY_COPY);
    if (doubt && !original) throw new Refusal('it holds a file that its originals no longer have');
    if (doubt?.missing) throw new Refusal(`its original, ${original}, is no longer there`);
    if (doubt) throw new Refusal(`it or its original, ${original}, has changed since the drop`);

    await this.stillness.trust(path);
    let said = `Moved ${name} to the trash`;
    try {
      await trash(path, { native: nativeTrash, stillness: this.stillness });
    } catch (error) {
      if (error instanceof Refusal) throw error;
      // There is no trash that takes it, and all of it has just been found elsewhere.
      await discard(path);
      said = `Removed ${name}`;
    }
    if (own.owns(path)) await rmdir(dirname(path)).catch(nothing);
    return said;
  }

  private async moveBack(move: Moved): Promise<string> {
    const { from, to, linkText } = move;
    if (!to) throw new Final(`restore it from the ${process.platform === 'win32' ? 'Recycle Bin' : 'Trash'}`);

    const location = await this.around.locator.locate(move);
    if (location.state === 'back') return `${basename(from)} was back in ${tidyPath(dirname(from))} already`;
    if (location.state === 'missing') throw new Refusal('it is no longer there');
    if (location.state === 'trashed')
      throw new Refusal('the file that the drop put there is in the trash now');
    if (!(await wasTrashedFrom(to, from)) || (location.state === 'replaced' && inTrash(to)))
      throw new Final('that is another file, which went to the trash later');
    if (location.state !== 'found') throw new Refusal(REPLACED);

    const { path, saved } = location;
    this.around.refuseIfTaken(path);
    if (this.around.wouldHide(move)) throw new Final(ONLY_COPY);

    const back = await moveTo(path, from, 'skip', {
      stillness: this.stillness,
      linkText,
      witness: this.witness,
    });
    if (!back) throw new Refusal(`another file is now at ${tidyPath(from)}`);

    const note = noteOf(path);
    if (note) await unlink(note).catch(nothing);
    this.around.moved(path, back);

    const [name, folder] = [basename(back), tidyPath(dirname(back))];
    if (path !== to) return `Put ${name} back in ${folder}, from its new place at ${tidyPath(path)}`;
    return saved ? `Put ${name} back in ${folder}, as it was last saved` : `Put ${name} back in ${folder}`;
  }
}
