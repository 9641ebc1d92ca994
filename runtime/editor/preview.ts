import { join } from 'node:path';
import pLimit from 'p-limit';
import { App } from '../app/app';
import { intentHandlers } from '../app/intents';
import type { Nook } from '../app/nook';
import type { Platform } from '../app/platform';
import { formatPath, type Path } from '../base/edits';
import type { Palette, Widget } from '../base/types';
import { definition, deref } from '../manifest/schema';
import { rootNode, nodesIn, type ManifestNode } from '../manifest/walk';
import type { Home } from '../os/paths';
import { FileWatcher } from '../os/watch';
import type { Scheme } from '../palette/resolve';
import { dispatch } from '../protocol/intents';
import type { ViewState } from '../protocol/view-state';
import type { EditorDesktop } from './desktop';

const SCREEN = { x: 0, y: 0, width: 1728, height: 1117 };

/** The preview hides the notch's messages. The editor shows them in its own way, or they are not about the file. */
const HIDDEN_MESSAGES = {
  problems: [],
  tasks: [],
  card: null,
  approval: null,
  inputs: null,
  welcome: false,
} satisfies Partial<ViewState>;

/** The stored records that decide what a manifest may do. */
const DECISIONS = ['approvals.json', 'owners.json', 'inputs.json', 'secrets.json'];

/** The notch's own intents that only fetch something to draw. A widget's host lists its own. */
const READ_ONLY_INTENTS = ['ready', 'roundedFont', 'thumbnail'];

const pathOf = (node: ManifestNode): Path => (node.parent ? [...pathOf(node.parent), node.key] : []);

/**
 * The real app behind the editor's picture of the notch. It stores nothing and runs no action, hook or watch;
 * its sources are read only where they are approved, as they are in the notch.
 */
export class Preview {
  /** Goes up each time that it loads a manifest. */
  revision = 0;
  /** Painted in place of the manifest's palette. */
  colors?: Palette;
  private app?: App;
  private file = '';
  private scheme?: Scheme;
  private readonly queue = pLimit(1);
  private readonly decisions = new FileWatcher(() => void this.show(this.file));

  constructor(
    private readonly home: Home,
    private readonly desktop: EditorDesktop,
    private readonly changed: () => void,
  ) {
    this.decisions.watch(DECISIONS.map((name) => join(home.state, name)));
  }

  get nook(): Nook | undefined {
    return this.app?.nooks.nook;
  }

  get unapproved(): string[] {
    const lacking =
      this.app?.nooks.front.asked.abilities.filter(({ approved, waits }) => !approved && !waits) ?? [];
    return [...new Set(lacking.map(({ sentence }) => sentence))];
  }

  get widgetIds(): Record<string, string> {
    if (!this.app) return {};

    const { nook, board } = this.app.nooks.front;
    const widgets = nodesIn(rootNode(nook.manifest, '')).filter(
      ({ option }) => deref(option) === definition('widget'),
    );
    return Object.fromEntries(
      widgets.map((node) => [formatPath(pathOf(node)), board.idOf(node.value as Widget) ?? '']),
    );
  }

  /** Starts afresh with this file, and with what is stored now. */
  show(file: string): Promise<void> {
    this.file = file;
    return this.enqueue(async () => {
      await this.app?.stop();
      const { home, desktop } = this;
      const options = { home, open: desktop.openStore, services: desktop.services, readOnly: true };
      const app = new App(this.platform(), options);
      await app.start([file]);
      // The user's own Settings must not hide what the file says. The app is read-only, so this resets nothing on
      // disk.
      await app.settings.reset();
      app.notch.send({ type: 'show' });
      this.app = app;
    });
  }

  /** Reloads the file at once, without waiting for the watcher. */
  reload(): Promise<void> {
    return this.enqueue(async () => this.app?.nooks.front.reload());
  }

  reveal(path: Path): void {
    if (!this.app) return;

    const { pager, nook } = this.app.nooks.front;
    const [key, number] = path;
    if (key === 'home') pager.turnTo(0);
    if (key === 'pages') pager.turnTo(pager.all.length - nook.manifest.pages.length + Number(number));
  }

  /** With no scheme, the manifest decides. */
  setScheme(scheme: Scheme | undefined): void {
    this.scheme = scheme;
    this.repaint();
  }

  repaint(): void {
    if (!this.app) return;
    this.app.settings.forced = {
      ...(this.scheme && { chromePalette: this.scheme }),
      ...(this.colors && { colors: this.colors }),
    };
    this.app.configure();
  }

  answer(name: string, payload: Record<string, unknown>): unknown {
    if (!this.app) return undefined;

    const isReadOnly =
      name === 'widget'
        ? this.app.nooks.front.board
            .hostOf(String(payload.id))
            ?.readOnlyIntents?.includes(String(payload.intent))
        : READ_ONLY_INTENTS.includes(name);
    return isReadOnly ? dispatch(intentHandlers(this.app), name, payload) : undefined;
  }

  close(): Promise<void> {
    this.decisions.close();
    return this.enqueue(async () => {
      await this.app?.stop();
      this.app = undefined;
    });
  }

  private enqueue(work: () => Promise<unknown>): Promise<void> {
    return this.queue(async () => {
      await work();
      this.revision++;
      this.repaint();
      this.changed();
    });
  }

  private platform(): Platform {
    const { desktop } = this;
    return {
      locale: desktop.locale,
      isMac: desktop.isMac,
      still: true,
      showsBoth: true,
      displays: () => [{ id: 1, label: '', primary: true, bounds: SCREEN, workArea: SCREEN }],
      system: () => ({ dark: desktop.isDark(), reduceTransparency: false }),
      accent: () => desktop.accent(),
      place: () => undefined,
      send: (patch) => desktop.sendView({ ...patch, ...HIDDEN_MESSAGES }),
    };
  }
}
