import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { app as electron, type NativeImage, type Rectangle } from 'electron';
import { App } from '../app/app';
import { intentHandlers } from '../app/intents';
import type { Platform } from '../app/platform';
import { showPage } from '../app/show-page';
import { message, t } from '../base/messages';
import { isMac } from '../os/platform';
import { endAllCommands } from '../os/process-group';
import type { Home } from '../os/paths';
import { dispatch } from '../protocol/intents';
import type { RenderJob } from '../protocol/render-job';
import type { PalettePreview } from '../protocol/view-state';
import { systemLocale } from './platform';
import { electronServices } from './services';
import { spokenText } from './spoken-text';
import { openStore } from './store';
import { NotchWindow } from './window';

const SCREEN = { x: 0, y: 0, width: 1728, height: 1117 };
const CANVAS = { width: 1680, height: 1100 };
const TIMEOUT_MS = 12_000;

const PREVIEW_STYLES = [
  {
    surface: 'solid',
    reduceTransparency: false,
    labels: { dark: message('dark, solid'), light: message('light, solid') },
  },
  {
    surface: 'translucent',
    reduceTransparency: false,
    labels: { dark: message('dark, translucent'), light: message('light, translucent') },
  },
  {
    surface: 'translucent',
    reduceTransparency: true,
    labels: { dark: message('dark, reduced transparency'), light: message('light, reduced transparency') },
  },
] as const;

/** Runs in the page. Resolves with the box of what is drawn once nothing is loading and that box holds still. */
async function settled(timeout: number): Promise<Rectangle> {
  const deadline = Date.now() + timeout;
  let [last, steady] = ['', 0];
  for (;;) {
    await new Promise(requestAnimationFrame);
    const {
      x = 0,
      y = 0,
      width = 0,
      height = 0,
    } = document.querySelector('[data-picture]')?.getBoundingClientRect() ?? {};
    const busy =
      !width ||
      document.querySelector('[aria-busy="true"]') ||
      [...document.images].some(({ complete }) => !complete);
    const now = JSON.stringify([x, y, width, height]);
    [last, steady] = [now, busy || now !== last ? 0 : steady + 1];
    if (steady > 4 || Date.now() > deadline) return { x, y, width, height };
  }
}

/** Draws the real view into a picture, with the real app behind it. Nothing is stored and no hook runs. */
export async function render(folder: string, home: Home): Promise<void> {
  const job = JSON.parse(readFileSync(join(folder, 'job.json'), 'utf8')) as RenderJob;
  if (isMac()) electron.setActivationPolicy('accessory');
  await electron.whenReady();
  const window = new NotchWindow(true);
  const { webContents } = window.browser;
  window.browser.setBounds({ width: CANVAS.width * job.scale, height: CANVAS.height * job.scale });
  const system = { dark: true, reduceTransparency: false };
  const platform: Platform = {
    locale: systemLocale(),
    still: true,
    isMac: isMac(),
    displays: () => [{ id: 1, label: '', primary: true, bounds: SCREEN, workArea: SCREEN }],
    system: () => system,
    send: (patch) => window.send(patch),
    place: () => undefined,
  };
  const app = new App(platform, { home, open: openStore, services: electronServices, readOnly: true });
  const handlers = intentHandlers(app);
  await app.start([job.manifest]);
  if (job.page !== undefined) await showPage(app, job.page);
  window.answerWith((name, payload) => dispatch(handlers, name, payload));
  await app.placement.measured(TIMEOUT_MS);
  webContents.setZoomFactor(job.scale);

  const capture = async (): Promise<NativeImage> => {
    const box = (await webContents.executeJavaScript(`(${settled.toString()})(${TIMEOUT_MS})`)) as Rectangle;
    const scaled = Object.entries(box).map(([side, length]) => [side, Math.round(length * job.scale)]);
    return webContents.capturePage(Object.fromEntries(scaled) as Rectangle);
  };
  const picture = async (
    state: RenderJob['state'],
    chromePalette = job.scheme,
    surfaceStyle = job.surface,
  ): Promise<NativeImage> => {
    const preview = job.palette && {
      colors: job.palette,
      presentation: 'fused' as const,
      keepNookOpen: false,
    };
    app.settings.forced = {
      ...preview,
      ...(chromePalette && { chromePalette }),
      ...(surfaceStyle && { surfaceStyle }),
    };
    app.configure();
    app.notch.send({ type: state === 'compact' ? 'hide' : 'show' });
    await app.settings.setOpen(state === 'settings');
    return capture();
  };
  const palettePreview = async ({ name = '', author = '' }): Promise<NativeImage> => {
    const rows: PalettePreview['rows'] = [];
    for (const { surface, reduceTransparency, labels } of PREVIEW_STYLES) {
      for (const scheme of ['dark', 'light'] as const) {
        system.reduceTransparency = reduceTransparency;
        const pictures = [
          (await picture('compact', scheme, surface)).toDataURL(),
          (await picture('expanded', scheme, surface)).toDataURL(),
        ];
        rows.push({ label: t(labels[scheme]), theme: app.settings.theme, pictures });
      }
    }
    window.send({ sheet: { title: name, author, rows } });
    return capture();
  };

  const image = await (job.palette ? palettePreview(job.palette) : picture(job.state));
  if (job.text) writeFileSync(join(folder, 'words.txt'), await spokenText(webContents));
  writeFileSync(join(folder, 'picture.png'), image.toPNG());
  endAllCommands();
  electron.exit(0);
}
