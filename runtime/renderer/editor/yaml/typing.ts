import type { EditOutcome } from '../../../protocol/editor-state';

const PAUSE_MS = 500;

export interface TypingSetting {
  /** What is on screen. */
  typed: () => { text: string; cursor: number };
  /** As the page last heard of it. */
  file: { readonly text: string; readonly revision: number };
  send: (text: string, seen: number) => Promise<EditOutcome>;
  /** Puts the file's text on screen. */
  show: () => void;
}

/** On the way to "limit: 100" lies "limit: 1", which would empty the shelf of a notch that is running. */
function isUnderShelf({ text, cursor }: { text: string; cursor: number }): boolean {
  const key = text
    .slice(0, cursor)
    .match(/^\w+(?=\s*:)/gm)
    ?.at(-1);
  return key?.toLowerCase() === 'shelf';
}

/** Keeps the screen and the file in step while someone types: neither an echo nor a slow save takes a letter back. */
export class Typing {
  private timer?: ReturnType<typeof setTimeout>;
  private isUnsent = false;
  private sending = 0;
  /** The revision that the text on screen was typed over. */
  private base = 0;
  /** What the file holds, unless something else has changed it. */
  private known = '';

  constructor(private readonly setting: TypingSetting) {}

  /** Offsets on screen are those of the file. */
  get isSettled(): boolean {
    return !this.isUnsent && !this.sending;
  }

  typed(): void {
    this.isUnsent = true;
    clearTimeout(this.timer);
    if (!isUnderShelf(this.setting.typed())) this.timer = setTimeout(() => void this.save(), PAUSE_MS);
  }

  fileChanged(): void {
    // A change that left the text as it was, such as one of line ends, must not leave the typing refused for ever.
    if (this.setting.file.text === this.known) this.base = this.setting.file.revision;
    if (!this.isSettled) return;

    this.base = this.setting.file.revision;
    this.known = this.setting.file.text;
    this.setting.show();
  }

  async save(): Promise<void> {
    clearTimeout(this.timer);
    if (!this.isUnsent) return;

    const { setting } = this;
    const { text } = setting.typed();
    this.isUnsent = false;
    this.sending++;
    const { problem } = await setting.send(text, this.base).finally(() => this.sending--);

    // After a failure such as a full disk, the text stays for another try. After another program's change, it gives way.
    if (problem) this.isUnsent = setting.file.text === this.known;
    else this.known = text;
    this.fileChanged();
  }
}
