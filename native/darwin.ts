import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { FullscreenWatch, type ScreenCalls } from './darwin-fullscreen';
import { promiseListener, type PromiseEvent } from './darwin-promises';
import type { DesktopExtras, DragOutcome, DragRequest } from './types';

/** One thing in a drag. It is always offered as a promised file of this name too. */
export interface DragItem {
  name: string;
  /** Empty while there is no file yet. */
  path: string;
  /** Pasteboard types with their text, the best first. */
  forms: [type: string, text: string][];
}

export interface DarwinAddon extends ScreenCalls {
  /** False if the button is no longer down. Each call of `write` is answered through `finishWrite`. */
  drag(
    window: Buffer,
    items: DragItem[],
    icon: Buffer,
    write: (token: number, index: number, destination: string) => void,
    ended: (dropped: boolean) => void,
  ): boolean;
  finishWrite(token: number, failure: string): void;
  draggedFiles(): string[];
  /** `report` gets each `PromiseEvent` as JSON. */
  receivePromises(window: Buffer, folder: () => string, report: (event: string) => void): void;
  adopt(window: Buffer): void;
  watchKeyStatus(window: Buffer, changed: () => void): void;
  notches(): { display: number; width: number; height: number }[];
  /** Four numbers to a row. */
  frost(window: Buffer, rows: number[]): void;
  haptic(): void;
}

/** A file's URL must lead to a whole file from the drag's first moment, and a user will not hold the drag for longer than this. */
const MAKING_MS = 500;

function itemOf(name: string, path = '', text?: string): DragItem {
  const forms: DragItem['forms'] = [];
  if (text && /^https?:\/\/\S+$/i.test(text) && URL.canParse(text))
    forms.push(['public.url', new URL(text).href]);
  if (text) forms.push(['public.utf8-plain-text', text]);
  if (path) forms.push(['public.file-url', pathToFileURL(path).href]);

  return { name, path, forms };
}

async function drag(addon: DarwinAddon, request: DragRequest): Promise<DragOutcome> {
  const { window, files, promise, text, icon } = request;
  const items = promise
    ? [itemOf(promise.name, await promise.materializeWithin?.(MAKING_MS), text)]
    : files.map(({ path }) => itemOf(basename(path), path));

  const write = (token: number, index: number, destination: string): void => {
    const written = promise ? promise.write(destination, true) : files[index]?.copyTo(destination);
    (written ?? Promise.reject(new Error('No such item'))).then(
      () => addon.finishWrite(token, ''),
      (error: unknown) => addon.finishWrite(token, String(error)),
    );
  };

  return new Promise((resolve) => {
    const ended = (dropped: boolean): void => resolve(dropped ? 'dropped' : 'cancelled');
    if (!addon.drag(window, items, icon.png, write, ended)) resolve('cancelled');
  });
}

export function darwinExtras(addon: DarwinAddon): DesktopExtras {
  const fullscreen = new FullscreenWatch(addon);

  return {
    name: 'native (AppKit file promises)',
    drag: (request) => drag(addon, request),
    draggedFiles: async () => addon.draggedFiles(),
    receivePromises(window, incoming) {
      const hear = promiseListener(incoming);
      addon.receivePromises(window, incoming.folder, (event) => hear(JSON.parse(event) as PromiseEvent));
    },
    adopt: addon.adopt,
    watchKeyStatus: addon.watchKeyStatus,
    watchFullscreen: (changed) => fullscreen.start(changed),
    watchDisplay: (area) => fullscreen.prefer(area),
    notches: addon.notches,
    frost: (window, rows) =>
      addon.frost(
        window,
        rows.flatMap(({ x, y, width, height }) => [x, y, width, height]),
      ),
    haptic: addon.haptic,
  };
}
