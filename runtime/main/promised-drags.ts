import type { WebContents } from 'electron';
import type { IncomingDrags, IncomingPromises } from '../../native';
import { promisedDrop, type PromisedParts } from '../app/drops/promised';
import { hitTest } from './incoming-drags';

export interface PromiseReceiver {
  page: WebContents;
  /** Follows the drag over the zones, as for any other drag that does not reach the page. */
  drags: Pick<IncomingDrags, 'over' | 'leave'>;
  parts: PromisedParts;
  folder(): string;
}

/** Drags from Mail and Photos, whose files are written only after the drop. */
export function promisedDrags({ page, drags, parts, folder }: PromiseReceiver): IncomingPromises {
  return {
    folder,
    over: (point) => parts.reporter.attempt(drags.over(point)),
    leave: drags.leave,

    drop(point, into) {
      // The page is asked first, since the end of the drag may change what lies where.
      const zone = hitTest(page, point).then((target) => {
        drags.leave();
        return target.zone;
      });
      return promisedDrop(parts, zone, into);
    },
  };
}
