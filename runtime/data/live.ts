/** What polled and streamed values have in common. */
export abstract class Live<T> {
  /** The last good value. It stays through failures. */
  value?: T;
  error?: string;
  /** The error is only that approval has not been given yet. */
  waitsForApproval = false;
  /** When `value` came. */
  readAt?: number;
  protected wanted = false;
  protected dueAt = 0;
  protected timer?: NodeJS.Timeout;
  protected disposed = false;

  get loading(): boolean {
    return this.value === undefined && !this.error;
  }

  get stale(): boolean {
    return this.value !== undefined && this.error !== undefined;
  }

  /** It is kept fresh only while it is wanted. */
  abstract want(wanted: boolean): void;
  abstract refresh(change?: boolean): void;
  abstract current(): Promise<void>;
  abstract dispose(): void;
}
