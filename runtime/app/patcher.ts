import type { ViewState } from '../protocol/view-state';

/** Sends the page what has changed, once for any number of requests in a row. */
export class Patcher {
  private readonly sent = new Map<string, unknown>();
  private queued = false;

  constructor(
    /** Undefined while there is nothing to show. */
    private readonly read: () => Partial<ViewState> | undefined,
    private readonly send: (patch: Partial<ViewState>) => void,
  ) {}

  refresh(): void {
    if (this.queued) return;
    this.queued = true;
    queueMicrotask(() => {
      this.queued = false;
      this.sendChanges();
    });
  }

  /** For a new page, which has nothing yet. */
  resend(): void {
    this.sent.clear();
    this.refresh();
  }

  private sendChanges(): void {
    const patch: Record<string, unknown> = {};
    for (const [key, value] of Object.entries(this.read() ?? {})) {
      // The shelf can be long, and keeps its array while it is unchanged.
      const fingerprint = key === 'chips' ? value : JSON.stringify(value);
      if (this.sent.get(key) === fingerprint) continue;
      this.sent.set(key, fingerprint);
      patch[key] = value;
    }
    if (Object.keys(patch).length) this.send(patch);
  }
}
