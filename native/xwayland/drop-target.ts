import type { DraggedContent, IncomingDrags } from '../types';
import type { XClient } from '../x11/client';
import { readUriList, TEXT_TYPES, URI_LIST } from '../x11/uris';
import { SelectionReader, SelectionTooLarge } from './selection-reader';

const VERSION = 5;
const LEAVE_TO_END_MS = 100;
const [ACCEPTS, WANTS_MOVES] = [1, 2];
const PICTURE_TYPES = ['image/png', 'image/jpeg', 'image/gif', 'image/webp'];
/** sway renames `text/plain` to TEXT. */
const PLAIN_TYPES = [...TEXT_TYPES, 'TEXT'];
const READABLE = [URI_LIST, ...PICTURE_TYPES, ...PLAIN_TYPES];

interface DragSession {
  source: number;
  types: string[];
  /** Fetched as the drag enters: sway hands nothing over once it has been dropped. */
  early: Promise<DraggedContent>;
}

const isEmpty = ({ paths, text, picture, unreachable }: DraggedContent): boolean =>
  !paths && !text && !picture && !unreachable;

/**
 * The receiving side of XDND. A compositor sends drags to the top-level window, which is not Chromium's. It also
 * cancels a drop that has not been accepted yet, so the answer is given at once, without asking the page.
 */
export class DropTarget {
  private own?: { lastHere: number };
  private readonly reader: SelectionReader;
  private session?: DragSession;

  constructor(
    private readonly x: XClient,
    private readonly window: number,
    private readonly incoming: IncomingDrags,
    private readonly dropped: () => void,
  ) {
    this.reader = new SelectionReader(x);
    x.setProperty(window, 'XdndAware', 'ATOM', [VERSION]);
    x.listen((event) => {
      if (event.type === 'message' && event.window === window) this.onEvent(event.atom, event.data);
    });
  }

  /** The notch takes no drag of its own. Returns how to end that, which says whether the drag ended on the notch. */
  ignoreOwnDrag(): () => boolean {
    const own = (this.own = { lastHere: -Infinity });

    return () => {
      this.own = undefined;
      return performance.now() - own.lastHere < LEAVE_TO_END_MS;
    };
  }

  async draggedFiles(): Promise<string[]> {
    return (await this.session?.early)?.paths ?? [];
  }

  private onEvent(message: number, data: number[]): void {
    const is = (name: string): boolean => message === this.x.atom(name);
    // A drop that is not taken ends with a leave.
    if (this.own) return void (this.own.lastHere = is('XdndLeave') ? performance.now() : Infinity);
    if (is('XdndEnter')) return this.enter(data);

    const { session } = this;
    if (!session || session.source !== data[0]) return;

    if (is('XdndPosition')) void this.move(session, data[2] ?? 0);
    if (is('XdndLeave') || is('XdndDrop')) this.session = undefined;
    if (is('XdndLeave')) this.incoming.leave();
    if (is('XdndDrop')) this.drop(session);
  }

  private enter([source = 0, flags = 0, ...few]: number[]): void {
    const offered = flags & 1 ? this.x.numbers(source, 'XdndTypeList') : few;
    const types = READABLE.filter((type) => offered.includes(this.x.atom(type)));

    const session = { source, types, early: this.fetch(types) };

    this.session = session;
    // A compositor sends no position until the pointer moves again, and the drop may come first.
    void this.move(session, undefined);
  }

  private async move(session: DragSession, place: number | undefined): Promise<void> {
    const accepted = this.answer(session);
    if (!session.types.length) return;

    await this.incoming.over(place === undefined ? undefined : { x: place >> 16, y: (place << 16) >> 16 });
    // What is dragged may have turned out to be wanted, and a pointer at rest causes no further position message.
    if (session === this.session && !accepted && this.incoming.accepts()) this.answer(session);
  }

  private answer({ source, types }: DragSession): boolean {
    const accepted = types.length > 0 && this.incoming.accepts();
    const action = accepted ? this.x.atom('XdndActionCopy') : 0;

    this.x.sendMessage(source, 'XdndStatus', [
      this.window,
      (accepted ? ACCEPTS : 0) | WANTS_MOVES,
      0,
      0,
      action,
    ]);
    return accepted;
  }

  private drop(session: DragSession): void {
    const finish = (taken: boolean): void =>
      this.x.sendMessage(session.source, 'XdndFinished', [
        this.window,
        Number(taken),
        taken ? this.x.atom('XdndActionCopy') : 0,
      ]);

    // Some apps have nothing to give until the drop.
    const content = session.early.then((early) => (isEmpty(early) ? this.fetch(session.types) : early));
    void content.then((arrived) => finish(!isEmpty(arrived)));
    this.incoming.drop(content);
    this.dropped();
  }

  private fetch(types: string[]): Promise<DraggedContent> {
    return this.content(types).catch((error: unknown) => ({
      failure: error instanceof SelectionTooLarge ? 'tooLarge' : 'notDelivered',
    }));
  }

  private async content(types: string[]): Promise<DraggedContent> {
    const list = types.includes(URI_LIST) ? await this.reader.read(URI_LIST) : '';
    const { paths, others } = readUriList(list.toString());
    if (paths.length) return { paths, unreachable: others };

    const picture = PICTURE_TYPES.find((type) => types.includes(type));
    const bytes = picture ? await this.reader.read(picture) : undefined;
    if (picture && bytes?.length) return { picture: { bytes, type: picture } };

    const link = others.find((uri) => /^https?:/.test(uri));
    if (link) return { text: link };
    if (others.length) return { unreachable: others };

    const textType = PLAIN_TYPES.find((type) => types.includes(type));
    return { text: textType && (await this.reader.read(textType)).toString().replace(/\0$/, '') };
  }
}
