import { sentences, t } from '../base/messages';
import { digest } from '../os/digest';
import type { Intent } from '../protocol/intents';
import type { NookRow } from '../protocol/view-state';
import type { Described } from '../share/describe';
import { entriesOfNooks } from '../share/installed';
import type { Update } from '../share/update';
import { keptSentence } from '../share/update-words';
import type { InstallObserver } from './installations';
import type { Nooks } from './nooks';
import type { Reporter } from './reporter';
import type { Stores } from './stores';
import type { Tabs } from './tabs';
import { LINGER } from './tasks';

export interface LibraryParts {
  stores: Stores;
  nooks: Nooks;
  tabs: Tabs;
  reporter: Reporter;
  offerUpdate(update: Update): void;
  leaveSettings(): Promise<void>;
  changed(): void;
}

type Entry = Omit<NookRow, 'open' | 'closable' | 'checking'> & { file: string };

/** The page names a nook by this, and never by a path. */
const keyOf = (file: string): string => digest(file).slice(0, 16);

/** The nooks that Settings lists, and what can be done with each. */
export class Library implements InstallObserver {
  /** Called when the installed nooks may be others than before. */
  readonly listeners = new Set<() => void>();
  private installed: (Described & { hasState: boolean })[] = [];
  private readonly checking = new Set<string>();

  constructor(private readonly parts: LibraryParts) {}

  rows(): NookRow[] {
    const { nooks, stores } = this.parts;
    return this.entries().map(({ file, ...entry }) => ({
      ...entry,
      open: Boolean(nooks.at(file)),
      closable: Boolean(nooks.at(file)) && (nooks.all.length > 1 || file !== stores.home.manifest),
      checking: this.checking.has(file),
    }));
  }

  async refresh(): Promise<void> {
    const { stores, changed } = this.parts;
    const { describeInstalled } = await import('../share/describe');
    const { storedBy } = await import('./installations');
    const described = (await describeInstalled(stores.home)).map(async (nook) => ({
      ...nook,
      hasState: (await storedBy(stores, nook)).length > 0,
    }));

    this.installed = await Promise.all(described);
    for (const listener of this.listeners) listener();
    changed();
  }

  async act({ key, act }: Intent<'manageNook'>): Promise<void> {
    const { tabs, leaveSettings } = this.parts;
    const entry = this.entries().find((other) => other.key === key);
    if (!entry) return;

    if (act === 'open') return tabs.open(entry.file).then(leaveSettings);
    if (act === 'close') return tabs.close((file) => file === entry.file);

    const nook = this.installed.find(({ file }) => file === entry.file);
    if (nook)
      await (act === 'update' ? this.checkForUpdate(nook) : this.remove(nook, { purge: act === 'purge' }));
  }

  async update(update: Update): Promise<void> {
    const { applyUpdate } = await import('./installations');
    const { title, renamed } = update.summary;
    this.report(
      t('Updated {title}.', { title: renamed?.title ?? title }),
      await applyUpdate(this.parts.stores, update, this),
    );
  }

  /** Finishes an update or a removal whose process was killed. */
  async clearUp(): Promise<void> {
    const { stores } = this.parts;
    if (!entriesOfNooks(stores.home).some((name) => name.startsWith('.'))) return;

    const { clearUp } = await import('./installations');
    await clearUp(stores);
  }

  closeWithin(folder: string): Promise<void> {
    return this.parts.tabs.closeWithin(folder);
  }

  replaced(from: string, to: string): Promise<void> {
    return this.parts.tabs.replaced(from, to);
  }

  /** The installed nooks, and after them any other that was opened and would come back. */
  private entries(): Entry[] {
    const { nooks, stores } = this.parts;
    const installed = this.installed.map(({ file, name, title, description, author, ok, hasState }) => {
      const hasNamesake = this.installed.some((other) => other.title === title && other.name !== name);
      const shown = { title: hasNamesake ? `${title} (${name})` : title, description, author };
      return { ...shown, key: keyOf(file), file, ok, installed: true, hasState };
    });

    const others = nooks.all
      .filter(({ file }) => stores.openNooks.files.includes(file))
      .filter(({ file }) => !installed.some((other) => other.file === file))
      .map(({ file, nook, hasManifest: ok }) => {
        const { name: title, description, author } = nook.manifest;
        return { key: keyOf(file), file, title, description, author, ok, installed: false, hasState: false };
      });
    return [...installed, ...others];
  }

  private async checkForUpdate({ name, file, title }: Described): Promise<void> {
    const { stores, reporter, offerUpdate, changed } = this.parts;
    if (this.checking.has(file)) return;

    this.checking.add(file);
    changed();
    try {
      const { findUpdate } = await import('../share/update');
      const update = await findUpdate(name, undefined, stores);
      if (update.summary.changed) offerUpdate(update);
      else reporter.tell(t('{title} is up to date.', { title }), 'done');
    } finally {
      this.checking.delete(file);
      changed();
    }
  }

  private async remove({ name, title }: Described, { purge }: { purge: boolean }): Promise<void> {
    const { removeNook } = await import('./installations');
    const { kept } = await removeNook(this.parts.stores, { name, purge }, this);
    this.report(t('Removed {title}.', { title }), kept);
  }

  private report(done: string, kept?: string): void {
    const { reporter } = this.parts;
    if (kept) reporter.tell(sentences(done, keptSentence(kept)), 'done', { linger: LINGER.untilRead });
    else reporter.tell(done, 'done');
  }
}
