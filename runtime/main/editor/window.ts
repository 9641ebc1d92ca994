import { once } from 'node:events';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { app, BrowserWindow, Menu, nativeTheme, screen, type WebContents } from 'electron';
import { editorHandlers } from '../../editor/handlers';
import { EditorSession } from '../../editor/session';
import type { Log } from '../../os/log';
import { packageRoot, realPath, type Home } from '../../os/paths';
import { isLinux } from '../../os/platform';
import { dispatchEditor, type EditorHandlers } from '../../protocol/editor';
import { sandboxed, seal } from '../sandbox';
import { editorDesktop } from './desktop';

const DEFAULT_SIZE = { width: 1240, height: 820 };
/** Narrow enough for half of a small screen, or GNOME would refuse to put it there. */
const MIN_SIZE = { minWidth: 640, minHeight: 520 };
const MAX_RELOADS = 3;

function createBrowser(): BrowserWindow {
  const { workAreaSize: room } = screen.getPrimaryDisplay();
  return new BrowserWindow({
    title: 'Nook',
    ...(app.isPackaged && isLinux() && { icon: join(process.resourcesPath, '../nook.png') }),
    width: Math.min(DEFAULT_SIZE.width, room.width - 32),
    height: Math.min(DEFAULT_SIZE.height, room.height - 64),
    ...MIN_SIZE,
    // The page's own background, so that nothing flashes before it is drawn.
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#1e1e20' : '#f6f6f7',
    // A partition without "persist:" keeps nothing on disk.
    webPreferences: { ...sandboxed('editor-preload.cjs'), partition: 'editor' },
  });
}

function offerTextMenu(window: BrowserWindow): void {
  window.webContents.on('context-menu', (_event, { isEditable, editFlags }) => {
    if (!isEditable) return;

    Menu.buildFromTemplate([
      { role: 'cut', enabled: editFlags.canCut },
      { role: 'copy', enabled: editFlags.canCopy },
      { role: 'paste', enabled: editFlags.canPaste },
      { role: 'selectAll' },
    ]).popup({ window });
  });
}

/** An ordinary window around one open file. */
export class EditorWindow {
  readonly page: WebContents;
  /** Resolves when the window has gone and its last edit is saved. */
  readonly closed: Promise<void>;
  private readonly browser = createBrowser();
  private readonly handlers: Promise<EditorHandlers>;
  private session?: EditorSession;

  constructor(
    private readonly first: string,
    { home, log }: { home: Home; log: Log },
  ) {
    this.page = this.browser.webContents;
    seal(this.page);
    offerTextMenu(this.browser);
    const desktop = editorDesktop(this.browser, () => void this.session?.preview.reload());
    const opening = EditorSession.open(first, { home, log, desktop });
    this.handlers = opening.then(editorHandlers);
    this.closed = this.runUntilClosed(opening);

    let reloads = 0;
    this.page.on('render-process-gone', (_event, { reason }) => {
      log(`The editor's page stopped (${reason})`);
      if (reloads++ < MAX_RELOADS) this.load();
    });
    this.load();
  }

  has(file: string): boolean {
    return realPath(this.session?.document.file ?? this.first) === realPath(file);
  }

  bringForward(): void {
    if (this.browser.isDestroyed()) return;
    if (this.browser.isMinimized()) this.browser.restore();
    this.browser.show();
    app.focus({ steal: true });
  }

  async answer(name: unknown, payload: unknown): Promise<unknown> {
    return dispatchEditor(await this.handlers, name, payload);
  }

  private async runUntilClosed(opening: Promise<EditorSession>): Promise<void> {
    const gone = once(this.browser, 'closed');
    const session = await opening.catch((error: unknown) => {
      this.browser.destroy();
      throw error;
    });
    const repaint = (): void => session.preview.repaint();
    this.session = session;
    nativeTheme.on('updated', repaint);

    await gone;
    nativeTheme.off('updated', repaint);
    await session.close();
  }

  private load(): void {
    if (this.browser.isDestroyed()) return;
    this.browser
      .loadURL(pathToFileURL(join(packageRoot, 'dist/editor.html')).href)
      .catch((error: unknown) => console.error(String(error)));
  }
}
