import { resolve } from 'node:path';
import pLimit from 'p-limit';
import type { Edit, Path, TextRange } from '../base/edits';
import { cause, Refusal } from '../base/errors';
import { LIMITS } from '../base/limits';
import { t } from '../base/messages';
import { Report, type Problem } from '../base/problem';
import type { Palette } from '../base/types';
import type { LoadedManifest } from '../check/load';
import { withFileLock } from '../files/file-lock';
import type { Values } from '../manifest/places';
import { readFromDisk, type SourceFile } from '../manifest/read/files';
import { refusing } from '../manifest/read/parse';
import { plainLines } from '../manifest/read/plain-text';
import { EditApplier } from '../manifest/write/edit-applier';
import { EditableDocument } from '../manifest/write/editable-document';
import { EncodedText } from '../manifest/write/encoded-text';
import { TextMap } from '../manifest/write/value-tree';
import { readValues } from '../manifest/write/values';
import { findHome, tidyPath, type Home } from '../os/paths';
import { FileWatcher } from '../os/watch';
import { lockOn, lockReason, makeCopy, type Lock } from './copy';
import { History } from './history';
import {
  kindOf,
  load,
  newErrors,
  NewErrorsRefusal,
  resolveValues,
  schemaOf,
  type DocumentKind,
  type OpenFile,
} from './reading';
import { ChangedOutside, save } from './save';

export interface DocumentState {
  /** Goes up with each new text. */
  revision: number;
  /** With "\n" for every line end, whatever the file has. */
  text: string;
  /** The problems of this file, and of those that it extends or uses. */
  problems: Problem[];
  /** For a manifest. Its own `manifest` is there when nothing is wrong. */
  loaded?: LoadedManifest;
  /** For a palette with nothing wrong. */
  palette?: Palette;
  /** The values that edit paths refer to: inherited ones included, without defaults, and with each part as its `use`. */
  values: Values;
  /** What this file says by itself. Missing when it is not YAML, and can only be fixed as text. */
  own?: Values;
  /** Set when nothing can be changed. `copy` then makes a file that can. */
  lock?: Lock;
  canUndo: boolean;
  canRedo: boolean;
}

export interface DocumentOptions {
  home?: Home;
  /** The default is to tell by the file's keys. */
  kind?: DocumentKind;
  /** Called with each new state. If it is given, the file and those that it depends on are watched until `close`. */
  changed?: (state: DocumentState) => void;
  /** The caller holds the file's lock, from before it opens the file until its last change. */
  holdsLock?: boolean;
}

export interface ChangeOptions {
  /** The revision that the user was looking at. If another program has changed the file since, this is refused. */
  seen?: number;
  /** Changes in quick succession with the same gesture are undone as one. */
  gesture?: string;
  /** Saves edits even if the file then has new errors, as a rule that is half made does. */
  allowErrors?: boolean;
}

export interface Applied {
  /** For each edit, the path that its value had once it was made. */
  paths: Path[];
  /** Sentences about what else has changed, as through an anchor. */
  notes: string[];
}

const isPlainText = (bytes: Buffer): boolean => {
  const report = new Report();
  return refusing('', report, () => plainLines(bytes, '', report)) !== undefined;
};

/** One open manifest or palette. There is no unsaved state: each change is saved at once, or else refused. */
export class EditorDocument {
  state: DocumentState = { revision: 0, text: '', problems: [], values: {}, canUndo: false, canRedo: false };
  private readonly history = new History<EncodedText>();
  private watcher?: FileWatcher;
  private readonly queue = pLimit(1);
  private sources: string[] = [];
  private map?: TextMap;
  /** The revision that last came from another program. */
  private outside = 0;

  private constructor(
    private opened: OpenFile,
    private encoded: EncodedText,
    private readonly options: DocumentOptions,
  ) {
    if (options.changed) this.watcher = new FileWatcher(() => void this.refresh());
  }

  /** A file with mistakes opens too. Refuses only one that cannot be read at all. */
  static async open(path: string, options: DocumentOptions = {}): Promise<EditorDocument> {
    const file = resolve(path);
    const { real, bytes } = readOrRefuse(file);
    const { palettes } = options.home ?? findHome();
    const kind = options.kind ?? (await kindOf({ file, real, palettes }, bytes));

    const document = new EditorDocument({ file, real, kind, palettes }, new EncodedText(bytes), options);
    await document.update(document.encoded);
    // The watcher misses a change that was made while the file was first being read.
    if (options.changed) await document.queue(() => document.takeOutsideChange());
    return document;
  }

  get file(): string {
    return this.opened.file;
  }

  get kind(): DocumentKind {
    return this.opened.kind;
  }

  /** Makes all the edits as one step, or throws a `Refusal` and makes none. */
  apply(edits: readonly Edit[], options: ChangeOptions = {}): Promise<Applied> {
    return this.change(options, async () => {
      const editable = new EditableDocument(this.encoded.text, {
        schema: schemaOf(this.kind),
        resolve: (text) => resolveValues(this.opened, Buffer.from(text)),
        canHold: this.encoded.canHold,
      });
      if (!this.state.own) throw new NewErrorsRefusal(newErrors([], this.state.problems));

      const applier = new EditApplier(editable);
      const paths = edits.map((edit) => applier.apply(edit));
      const notes = await this.commit(editable.text, options);
      return { paths, notes: [...editable.notes, ...notes] };
    });
  }

  /** Saves what was typed, mistakes and all. */
  replaceText(text: string, options: ChangeOptions = {}): Promise<Applied> {
    return this.change(options, async () => {
      const typed = text
        .replace(/\r\n?/g, '\n')
        .replace(/^\ufeff+/, '')
        .toWellFormed();
      return { paths: [], notes: await this.commit(typed, { ...options, allowErrors: true }) };
    });
  }

  undo(): Promise<void> {
    return this.change({}, () =>
      this.restore(this.history.previous, (previous) => this.history.undone(previous)),
    );
  }

  redo(): Promise<void> {
    return this.change({}, () =>
      this.restore(this.history.next, (previous) => this.history.redone(previous)),
    );
  }

  /** Writes a copy among the user's own files, and gives its path, to be opened in place of this. */
  copy(): Promise<string> {
    const { opened, encoded, sources } = this;
    return makeCopy({ ...opened, bytes: encoded.bytes, sources }, this.options.home ?? findHome());
  }

  /** Reads the file and those that it depends on again. */
  refresh(): Promise<void> {
    return this.queue(async () => {
      if (await this.takeOutsideChange()) return;

      // The watcher also reports this document's own saves, which must not be announced twice.
      const summary = ({ values, problems, lock, loaded }: DocumentState): string =>
        JSON.stringify([values, problems, lock, loaded?.manifest]);
      const before = summary(this.state);
      await this.update(this.encoded);
      if (summary(this.state) !== before) this.publish();
    });
  }

  rangeOf(path: Path): TextRange | undefined {
    return this.textMap()?.rangeOf(path);
  }

  /** Empty where no value is written. */
  pathAt(offset: number): Path {
    return this.textMap()?.pathAt(offset) ?? [];
  }

  /** Resolves once the changes that were asked for are on the disk. */
  async close(): Promise<void> {
    this.watcher?.close();
    this.watcher = undefined;
    await this.queue(() => undefined);
  }

  private textMap(): TextMap | undefined {
    if (this.state.own) this.map ??= new TextMap(this.state.text, schemaOf(this.kind));
    return this.map;
  }

  private change<T>({ seen = Infinity }: ChangeOptions, work: () => Promise<T>): Promise<T> {
    const checked = async (): Promise<T> => {
      if ((await this.takeOutsideChange()) || seen < this.outside) throw new ChangedOutside();
      if (this.state.lock) throw new Refusal(lockReason(this.state.lock));
      return work();
    };
    return this.queue(() => (this.options.holdsLock ? checked() : withFileLock(this.file, checked)));
  }

  private async commit(text: string, { gesture, allowErrors }: ChangeOptions): Promise<string[]> {
    const previous = this.encoded;
    if (text === previous.text) return [];

    const { encoded, converted } = previous.withText(text);
    if (encoded.bytes.length > LIMITS.fileBytes)
      throw new Refusal(t('The file would pass the limit of 1 MB.'));
    if (!isPlainText(encoded.bytes)) throw new Refusal(t('That is not plain text, so it was not saved.'));

    const outcome = await load(this.opened, encoded.bytes);
    const errors = allowErrors ? [] : newErrors(this.state.problems, outcome.problems);
    if (errors.length) throw new NewErrorsRefusal(errors);

    await save(this.file, encoded.bytes, previous.bytes);
    this.history.record(previous, gesture);
    await this.update(encoded, outcome);
    this.publish();
    return converted ? [t('The file is now UTF-8, because its old encoding could not hold this text.')] : [];
  }

  private async restore(
    to: EncodedText | undefined,
    moveHistory: (previous: EncodedText) => void,
  ): Promise<void> {
    if (!to) return;

    await save(this.file, to.bytes, this.encoded.bytes);
    moveHistory(this.encoded);
    await this.update(to);
    this.publish();
  }

  /** While the file is gone, as it is for a moment when some editors save, the last text stays. */
  private async takeOutsideChange(): Promise<boolean> {
    let source: SourceFile;
    try {
      source = readFromDisk(this.file);
    } catch {
      return false;
    }
    if (source.real === this.opened.real && source.bytes.equals(this.encoded.bytes)) return false;

    // An undo from here would write over the other program's change.
    this.history.clear();
    this.opened = { ...this.opened, real: source.real };
    await this.update(new EncodedText(source.bytes));
    this.outside = this.state.revision;
    this.publish();
    return true;
  }

  private async update(encoded: EncodedText, known?: Awaited<ReturnType<typeof load>>): Promise<void> {
    const { opened, history } = this;
    const outcome = known ?? (await load(opened, encoded.bytes));
    const isText = isPlainText(encoded.bytes);
    const isNew = encoded !== this.encoded;

    this.encoded = encoded;
    if (isNew) this.map = undefined;
    this.sources = [...outcome.sources.values()].flatMap((source) => source?.real ?? []);
    this.watcher?.watch([opened.file, ...outcome.sources.keys()]);
    this.state = {
      revision: this.state.revision + Number(isNew),
      text: isText ? encoded.text : '',
      problems: outcome.problems,
      ...('real' in outcome ? { loaded: outcome } : { palette: outcome.palette }),
      values: resolveValues(opened, encoded.bytes),
      own: isText ? readValues(encoded.text, schemaOf(opened.kind)) : undefined,
      lock: isText ? lockOn(opened.real) : 'unreadable',
      canUndo: Boolean(history.previous),
      canRedo: Boolean(history.next),
    };
  }

  private publish(): void {
    if (this.watcher) this.options.changed?.(this.state);
  }
}

function readOrRefuse(file: string): SourceFile {
  try {
    return readFromDisk(file);
  } catch (error) {
    throw new Refusal(t('{file} cannot be read: {reason}.', { file: tidyPath(file), reason: cause(error) }));
  }
}
