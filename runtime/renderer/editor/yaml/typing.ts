import type { EditOutcome } from '../../../protocol/editor-state';

const PAUSE_MS = 500;

export interface TypingOptions {
  /** What is on screen. */
  typed: () => { text: string; cursor: number };
  /** The file as it was last reported to the page. */
  file: { readonly text: string; readonly revision: number };
  send: (text: string, seen: number) => Promise<EditOutcome>;
  /** Puts the file's text on screen. */
  show: () => void;
}

/** The shelf's options are not saved mid-typing: "limit: 1", on the way to 100, would empty a running notch's shelf. */
function isUnderShelf({ text, cursor }: { text: string; cursor: number }): boolean {
  const key = text
    .slice(0, cursor)
    .match(/^\w+(?=\s*:)/gm)
    ?.at(-1);
  return key?.toLowerCase() === 'shelf';
}

/** Keeps the screen and the file in step while someone types: a slow save, or the file's report of an earlier one, never undoes typing. */
export class Typing {
  private timer?: ReturnType<typeof setTimeout>;
  private isUnsent = false;
  private sending = 0;
  /** The revision that the text on screen was typed over. */
  private base = 0;
  /** What the file holds, unless something else has changed it. */
  private known = '';

  constructor(private readonly options: TypingOptions) {}

  /** Whether the text on screen is the file's, so that their offsets agree. */
  get isSettled(): boolean {
    return !this.isUnsent && !this.sending;
  }

  typed(): void {
    this.isUnsent = true;
    clearTimeout(this.timer);
    if (!isUnderShelf(this.options.typed())) this.timer = setTimeout(() => void this.save(), PAUSE_MS);
  }

  fileChanged(): void {
    // A change that left the text as it was, such as one of line ends, must not leave the typing refused for ever.
    if (this.options.file.text === this.known) this.base = this.options.file.revision;
    if (!this.isSettled) return;

    this.base = this.options.file.revision;
    this.known = this.options.file.text;
    this.options.show();
  }

  async save(): Promise<void> {
    clearTimeout(this.timer);
    if (!this.isUnsent) return;

    const { options } = this;
    const { text } = options.typed();
    this.isUnsent = false;
    this.sending++;
    const { problem } = await options.send(text, this.base).finally(() => this.sending--);

    // After a failure such as a full disk, the text stays for another try. After another program's change, it gives way.
    if (problem) this.isUnsent = options.file.text === this.known;
    else this.known = text;
    this.fileChanged();
  }
}
