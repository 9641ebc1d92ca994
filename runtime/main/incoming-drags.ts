import type { WebContents } from 'electron';
import type { DraggedContent, IncomingDrags, Point } from '../../native';
import { message, t } from '../base/messages';
import type { Intent } from '../protocol/intents';
import { Refusal } from '../base/errors';
import { deviceScale } from './frame';

export interface DragReceiver {
  /** The page's place on the screen. */
  origin(): Point | undefined;
  accepts(): boolean;
  over(zone: string): Promise<void>;
  leave(): void;
  takeFocus(): void;
  drop(dropped: Intent<'drop'>): Promise<void>;
  failed(error: unknown): void;
}

interface HitTarget {
  zone: string;
  isField: boolean;
}

const OFF_PAGE: Point = { x: -1, y: -1 };
const NOWHERE: HitTarget = { zone: '', isField: false };

const DROP_FAILURES = {
  tooLarge: message('That is over the limit of 100 MB. Save it as a file first.'),
  notDelivered: message('The other app did not hand the drop over. Try again, or copy it and paste it here.'),
  empty: message('The other app handed nothing over. Try again, or copy it and paste it here.'),
};

/** Runs in the page. */
function targetAt({ x, y }: Point, { focus }: { focus: boolean }): HitTarget {
  const element = document.elementFromPoint(x, y);
  const isField = element instanceof HTMLTextAreaElement;
  if (isField && focus) element.focus();

  return { zone: element?.closest<HTMLElement>('[data-zone]')?.dataset.zone ?? '', isField };
}

/** What lies under a point of the page. */
export const hitTest = (page: WebContents, point: Point, options = { focus: false }): Promise<HitTarget> =>
  page
    .executeJavaScript(`(${targetAt.toString()})(${JSON.stringify(point)}, ${JSON.stringify(options)})`)
    .catch(() => NOWHERE);

function unreachable([first = '', ...more]: string[]): Refusal {
  return new Refusal(
    more.length
      ? t(
          'Left out {count, plural, one {# item} other {# items}}: only files on this computer can be taken.',
          { count: more.length + 1 },
        )
      : t('Left out {address}: only files on this computer can be taken.', { address: first.slice(0, 80) }),
  );
}

/** Handles drags that reach the native window, in the same way that the page handles its own. */
export function incomingDrags(page: WebContents, receiver: DragReceiver): IncomingDrags {
  let last: { point: Point; target: Promise<HitTarget> } | undefined;
  let zone: string | undefined;

  function leave(): void {
    last = undefined;
    zone = undefined;
    receiver.leave();
  }

  async function take(arriving: Promise<DraggedContent>): Promise<void> {
    const place = last;
    const { paths = [], text = '', picture, unreachable: others = [], failure } = await arriving;
    const target = (await place?.target) ?? NOWHERE;
    last = undefined;
    zone = undefined;

    // Text that is dragged to a note is typed into it.
    if (place && target.isField && text) {
      receiver.leave();
      receiver.takeFocus();
      await hitTest(page, place.point, { focus: true });
      return page.insertText(text);
    }

    const blobs = picture ? [{ ...picture, name: '' }] : [];
    const empty = !paths.length && !blobs.length && !text.trim();
    // Even an empty drop keeps the notch open, so that the user can read what went wrong.
    await receiver.drop({ zone: target.zone, pasted: false, paths, text, blobs });

    if (others.length) throw unreachable(others);
    if (empty) throw new Refusal(t(DROP_FAILURES[failure ?? 'empty']));
  }

  return {
    accepts: receiver.accepts,
    leave,

    async over(onScreen) {
      const { x = 0, y = 0 } = receiver.origin() ?? {};
      const point = onScreen
        ? { x: onScreen.x / deviceScale() - x, y: onScreen.y / deviceScale() - y }
        : OFF_PAGE;
      const position = (last = { point, target: hitTest(page, point) });
      const target = await position.target;
      if (!last || target.zone === zone) return;

      zone = target.zone;
      await receiver.over(zone).catch(receiver.failed);
    },

    drop(content) {
      take(content).catch((error: unknown) => {
        leave();
        receiver.failed(error);
      });
    },
  };
}
