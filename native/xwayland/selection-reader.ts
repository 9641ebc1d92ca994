import pLimit from 'p-limit';
import type { XClient } from '../x11/client';
import { MASK, type XEvent } from '../x11/wire';
import { DOT } from './windows';

const PROPERTY = 'NOOK_DROP';
/** The limit is for each piece, not for the whole transfer. */
const TIMEOUT_MS = 3000;
const MOST_BYTES = 100_000_000;

export class SelectionTooLarge extends Error {}

/** Fetches what a drag offers, one format at a time. */
export class SelectionReader {
  private readonly requestor: number;
  private readonly queue = pLimit(1);

  constructor(private readonly x: XClient) {
    this.requestor = x.createWindow(x.root, DOT, { events: MASK.property, overrideRedirect: 1 });
  }

  read(type: string): Promise<Buffer> {
    return this.queue(() => this.fetch(this.x.atom(type)));
  }

  private async fetch(target: number): Promise<Buffer> {
    const { x, requestor } = this;

    x.convert(requestor, 'XdndSelection', target, PROPERTY);
    await this.next((event) => event.type === 'selection' && event.target === target);

    const first = x.property(requestor, PROPERTY, { remove: true });
    return first.type === x.atom('INCR') ? this.fetchPieces() : first.bytes;
  }

  /** Each removal of the property asks for the next piece, and an empty one ends them. */
  private async fetchPieces(): Promise<Buffer> {
    const pieces: Buffer[] = [];

    for (let size = 0; size <= MOST_BYTES;) {
      await this.next((event) => event.type === 'property' && !event.deleted);

      const { type, bytes } = this.x.property(this.requestor, PROPERTY, { remove: true });
      if (type && !bytes.length) return Buffer.concat(pieces);

      pieces.push(bytes);
      size += bytes.length;
    }

    throw new SelectionTooLarge();
  }

  private next(wanted: (event: XEvent) => boolean): Promise<void> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        stop();
        reject(new Error('The selection owner did not answer'));
      }, TIMEOUT_MS);

      const stop = this.x.listen((event) => {
        if (event.window !== this.requestor || !wanted(event)) return;

        clearTimeout(timer);
        stop();
        resolve();
      });
    });
  }
}
