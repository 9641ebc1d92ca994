import pLimit from 'p-limit';
import type { XClient } from '../x11/client';
import { MASK, type XEvent } from '../x11/wire';
import { DOT } from './windows';

const PROPERTY = 'NOOK_DROP';
/** For each piece, not for the whole. */
const PATIENCE_MS = 3000;
const MOST_BYTES = 100_000_000;

/** Fetches what a drag offers, one format at a time. */
export class SelectionReader {
  private readonly mailbox: number;
  private readonly queue = pLimit(1);

  constructor(private readonly x: XClient) {
    this.mailbox = x.createWindow(x.root, DOT, { events: MASK.property, overrideRedirect: 1 });
  }

  /** Rejects with a sentence for the user. */
  read(type: string): Promise<Buffer> {
    return this.queue(() => this.fetch(this.x.atom(type)));
  }

  private async fetch(target: number): Promise<Buffer> {
    const { x, mailbox } = this;

    x.convert(mailbox, 'XdndSelection', target, PROPERTY);
    await this.next((event) => event.type === 'selection' && event.target === target);

    const first = x.property(mailbox, PROPERTY, { remove: true });
    return first.type === x.atom('INCR') ? this.fetchPieces() : first.bytes;
  }

  /** Each removal of the property asks for the next piece, and an empty one ends them. */
  private async fetchPieces(): Promise<Buffer> {
    const pieces: Buffer[] = [];

    for (let size = 0; size <= MOST_BYTES;) {
      await this.next((event) => event.type === 'property' && !event.deleted);

      const { type, bytes } = this.x.property(this.mailbox, PROPERTY, { remove: true });
      if (type && !bytes.length) return Buffer.concat(pieces);

      pieces.push(bytes);
      size += bytes.length;
    }

    throw new Error('That is over the limit of 100 MB. Save it as a file first');
  }

  private next(wanted: (event: XEvent) => boolean): Promise<void> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        stop();
        reject(
          new Error('The other app did not hand the drop over. Try again, or copy it and paste it here'),
        );
      }, PATIENCE_MS);

      const stop = this.x.listen((event) => {
        if (event.window !== this.mailbox || !wanted(event)) return;

        clearTimeout(timer);
        stop();
        resolve();
      });
    });
  }
}
