import type { DragOutcome, DragRequest, FilePromise, Rect } from '../types';
import type { Form, X11Addon } from './addon';
import { pathOf, TEXT_TYPES, URI_LIST, uriList, uriOf } from './uris';

/** A selection is handed over in one request, and the X server takes none much larger. */
const MOST_BYTES = 15_000_000;

const BUTTON = 'button:';

interface PromisedFile {
  /** Gives a list of one address, or "" on failure. The file is made only once. */
  make(): Promise<string>;
  /** Gives the answer of the direct-save protocol, or "" on failure. */
  save(uri: string): Promise<string>;
  isBeingMade(): boolean;
  hasFailed(): boolean;
}

function promisedFile(promise?: FilePromise): PromisedFile {
  let made: Promise<string> | undefined;
  let working = false;
  let failed = false;

  async function attempt(work: (promised: FilePromise) => Promise<string>): Promise<string> {
    working = true;
    try {
      return promise ? await work(promise) : '';
    } catch {
      failed = true;
      return '';
    } finally {
      working = false;
    }
  }

  return {
    make: () => (made ??= attempt(async (promised) => uriList([await promised.materialize()]))),
    save: (uri) => attempt((promised) => promised.write(pathOf(uri), false).then(() => 'S')),
    isBeingMade: () => working,
    hasFailed: () => failed,
  };
}

function textForms(text?: string): Form[] {
  const fits = text && Buffer.byteLength(text) <= MOST_BYTES;
  return fits ? TEXT_TYPES.map((type) => ({ type, text })) : [];
}

/** How a drag gets from XWayland to Wayland apps. */
export interface WaylandDragBridge {
  ownArea?: Rect;
  /** A drop on no X11 window may have been meant for a Wayland one that the compositor hides. */
  blind?: boolean;
  /** For a compositor that passes no X11 drag on, but works the button when asked. */
  wayland?: { socket: string; button(action: string): Promise<boolean> };
}

export async function drag(
  addon: X11Addon,
  { window, files, promise, text, icon, released }: DragRequest,
  bridge?: WaylandDragBridge,
): Promise<DragOutcome> {
  const file = promisedFile(promise);
  let wasReady: boolean | undefined;

  function noteRelease(): void {
    if (wasReady !== undefined) return;

    wasReady = !file.isBeingMade();
    released?.();
  }

  // No Wayland app takes a promise. Its file is begun at once, to be ready when the pointer arrives.
  if (bridge) void file.make();

  async function answerFor(uri: string): Promise<string> {
    if (!uri.startsWith(BUTTON)) return uri ? file.save(uri) : file.make();
    return (await bridge?.wayland?.button(uri.slice(BUTTON.length))) ? 'done' : '';
  }

  const outcome = await addon.drag({
    window: window.readUInt32LE(),
    uris: uriList(files.map(({ path }) => path)),
    promisedName: bridge ? '' : (promise?.name ?? ''),
    forms: textForms(text),
    ownArea: bridge?.ownArea ?? { x: 0, y: 0, width: 0, height: 0 },
    bridged: Boolean(bridge),
    waylandSocket: bridge?.wayland?.socket ?? '',
    icon,
    ask: (uri, answer) => void answerFor(uri).then(answer),
    released: noteRelease,
  });
  // The release event comes through another queue, so the outcome may arrive first.
  noteRelease();

  // Thunar counts a failed save as a success.
  if (file.hasFailed()) return 'cancelled';
  if (outcome === 'missed') return bridge?.blind ? 'undelivered' : 'cancelled';

  // A file manager accepts nothing until it has seen the file.
  return outcome === 'refused' && !wasReady ? 'undelivered' : outcome;
}

/** File managers paste these as files, and editors paste the text. */
export function copyFiles(addon: X11Addon, paths: string[], text = paths.join('\n')): void {
  addon.copy([
    { type: 'x-special/gnome-copied-files', text: ['copy', ...paths.map(uriOf)].join('\n') },
    { type: URI_LIST, text: uriList(paths) },
    ...textForms(text),
  ]);
}
