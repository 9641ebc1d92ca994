import type { IncomingPromises, Point, PromisedDrop } from './types';

/** How many file names and file types one promise lists. */
interface Listed {
  names: number;
  types: number;
}

/** The folder tells one drop from another. Its files may be reported before the drop itself is. */
export type PromiseEvent =
  | { type: 'over'; point: Point }
  | { type: 'leave' }
  | { type: 'drop'; folder: string; point: Point; promises: Listed[]; offered: number }
  | { type: 'file'; folder: string; path: string }
  | { type: 'failure'; folder: string; reason: string };

/** Photos may first fetch an original from iCloud. What comes after this long is still taken, by itself. */
export const PATIENCE_MS = 60_000;
/** A promise that lists no names may bring more files than it has types. */
export const QUIET_MS = 1000;

/** Holds the files of one drop back until all that were promised have come or failed. */
class PromiseCollector {
  private paths: string[] = [];
  private failures: string[] = [];
  private due = 0;
  private isCounted = false;
  private deliverTo?: PromisedDrop;
  private timer?: NodeJS.Timeout;

  begin(deliverTo: PromisedDrop, promises: Listed[], offered: number): void {
    const uncalled = Math.max(offered, 1) - promises.length;
    this.failures.push(...Array.from({ length: uncalled }, () => ''));

    this.deliverTo = deliverTo;
    this.isCounted = promises.every(({ names }) => names > 0);
    this.due += promises.reduce((sum, { names, types }) => sum + (names || types || 1), 0);
    this.review();
  }

  add(event: Extract<PromiseEvent, { type: 'file' | 'failure' }>): void {
    if (event.type === 'file') this.paths.push(event.path);
    else this.failures.push(event.reason);

    this.due--;
    this.review();
  }

  private review(): void {
    if (!this.deliverTo) return;

    clearTimeout(this.timer);
    if (this.due === 0 && this.isCounted) this.deliver();
    else this.timer = setTimeout(() => this.deliver(), this.due > 0 ? PATIENCE_MS : QUIET_MS);
  }

  private deliver(): void {
    const delivery = { paths: this.paths, failures: this.failures, overdue: Math.max(this.due, 0) };
    this.paths = [];
    this.failures = [];
    this.deliverTo?.(delivery);
  }
}

/** Turns the addon's reports into whole drops. */
export function promiseListener(incoming: IncomingPromises): (event: PromiseEvent) => void {
  // Kept for the whole run, since nothing says that a drop's last file has come.
  const drops = new Map<string, PromiseCollector>();

  return (event) => {
    if (event.type === 'over') return incoming.over(event.point);
    if (event.type === 'leave') return incoming.leave();

    const drop = drops.get(event.folder) ?? new PromiseCollector();
    if (event.folder) drops.set(event.folder, drop);

    if (event.type === 'drop')
      drop.begin(incoming.drop(event.point, event.folder), event.promises, event.offered);
    else drop.add(event);
  };
}
