import { cause, Refusal } from '../base/errors';
import { t } from '../base/messages';
import type { Log } from '../os/log';
import { palettePreview, tidyPath, type Home } from '../os/paths';
import type { EditorState, EditOutcome } from '../protocol/editor-state';
import { askApp } from '../protocol/socket';
import { asWritten } from './as-written';
import { lockReason } from './copy';
import type { EditorDesktop } from './desktop';
import { EditorDocument } from './document';
import { openPalette } from './open-palette';
import { Preview } from './preview';
import { NewErrorsRefusal } from './reading';
import { ruleSentences } from './rule-sentences';

export interface SessionOptions {
  home: Home;
  log: Log;
  desktop: EditorDesktop;
}

function refusalOutcome(refusal: Refusal): EditOutcome {
  // The lower layers refuse with a clause, and the others with a sentence.
  const { message: reason } = refusal;
  const problem = /\p{Sentence_Terminal}$/u.test(reason) ? reason : t('{reason}.', { reason });
  return refusal instanceof NewErrorsRefusal
    ? { problem, problemCode: refusal.problems[0]?.code }
    : { problem };
}

/** The state behind one editor window: the open file, its preview, and what has been sent to the page. */
export class EditorSession {
  readonly home: Home;
  readonly log: Log;
  readonly desktop: EditorDesktop;
  readonly preview: Preview;
  private opened?: EditorDocument;
  private reloaded: Promise<unknown> = Promise.resolve();
  private readonly sent = new Map<string, string | undefined>();
  private recording?: AbortController;
  private hasPage = false;
  /** How many requests are under way. */
  private working = 0;

  private constructor({ home, log, desktop }: SessionOptions) {
    this.home = home;
    this.log = log;
    this.desktop = desktop;
    this.preview = new Preview(home, desktop, () => this.publish());
  }

  static async open(file: string, options: SessionOptions): Promise<EditorSession> {
    const session = new EditorSession(options);
    await session.switchTo(file).catch(async (error: unknown) => {
      await session.close();
      throw error;
    });
    return session;
  }

  get document(): EditorDocument {
    if (!this.opened) throw new Error('No file has been opened');
    return this.opened;
  }

  async switchTo(file: string): Promise<void> {
    const changed = (): void => {
      this.publish();
      this.paintPreview();
      this.reloaded = this.preview.reload().catch((error: unknown) => this.log('The preview failed', error));
    };
    const before = this.opened;
    this.opened = await EditorDocument.open(file, { home: this.home, changed });
    await before?.close();
    this.paintPreview();
    await this.preview.show(this.document.kind === 'palette' ? palettePreview : file);
  }

  /** Turns a refusal into words for the page. By the time it answers, the page has been sent the result. */
  async attempt(work: () => Promise<EditOutcome | undefined>): Promise<EditOutcome> {
    this.working++;
    try {
      const outcome = await work();
      await this.reloaded;
      return outcome ?? {};
    } catch (error) {
      if (error instanceof Refusal) return refusalOutcome(error);

      this.log('The editor failed', error);
      return { problem: t('That did not work: {reason}.', { reason: cause(error) }) };
    } finally {
      this.working--;
      this.publish({ evenIfWorking: true });
    }
  }

  /**
   * A running notch must release its hotkey while one is recorded, or it would open and the recorder would get
   * nothing.
   */
  recordHotkey({ on }: { on: boolean }): void {
    this.recording?.abort();
    this.recording = on ? new AbortController() : undefined;
    if (!this.recording) return;

    // A notch that quits meanwhile holds no hotkey either.
    askApp(this.home, 'freeHotkey', {}, { signal: this.recording.signal }).catch(() => undefined);
  }

  /** Sends the whole state to a page that has just loaded. */
  pageLoaded(): void {
    this.recordHotkey({ on: false });
    this.hasPage = true;
    this.sent.clear();
    this.publish({ evenIfWorking: true });
  }

  async close(): Promise<void> {
    this.hasPage = false;
    this.recordHotkey({ on: false });
    await this.opened?.close();
    await this.preview.close();
  }

  /** A palette has no widgets, so it is shown on sample ones. While it has errors, its last colours stay. */
  private paintPreview(): void {
    this.preview.colors = this.opened?.state.palette ?? this.preview.colors;
  }

  private state(): EditorState {
    const { document, preview } = this;
    const { revision, text, loaded, values, own, problems, canUndo, canRedo, lock } = document.state;
    return {
      mac: this.desktop.isMac,
      file: document.file,
      shownFile: tidyPath(document.file),
      kind: document.kind,
      revision,
      text,
      manifest: loaded?.manifest ? asWritten(loaded.manifest, values) : null,
      values,
      own: own ?? {},
      problems,
      rules: loaded?.manifest ? ruleSentences(loaded.manifest, problems) : null,
      canUndo,
      canRedo,
      locked: lock ? { reason: lockReason(lock), canCopy: lock !== 'unreadable' } : null,
      unapproved: preview.unapproved,
      widgetIds: preview.widgetIds,
      previewRevision: preview.revision,
      palette: openPalette(document, this.desktop),
    };
  }

  /** Sends the page what has changed. A request's result comes whole with its answer, so that nothing flickers. */
  private publish({ evenIfWorking = false } = {}): void {
    if (!this.hasPage || (this.working && !evenIfWorking)) return;

    const changes = Object.entries(this.state()).filter(([key, value]) => {
      const [before, now] = [this.sent.get(key), JSON.stringify(value)];
      this.sent.set(key, now);
      return now !== before;
    });
    if (changes.length) this.desktop.sendState(Object.fromEntries(changes));
  }
}
