import type { DesktopExtras, DesktopSession, DragOutcome, DragRequest, Rect } from '../types';
import type { X11Addon } from '../x11/addon';
import type { XClient } from '../x11/client';
import { copyFiles, drag } from '../x11/drag';
import { readUriList } from '../x11/uris';
import type { Compositor, CompositorEvents } from './compositor';
import { DropTarget } from './drop-target';
import { Gnome } from './gnome';
import { readPointer } from './pointer';
import { Sway } from './sway';
import { Viewport } from './viewport';

const COMPOSITORS = { gnome: Gnome, sway: Sway };

/** What is done differently from plain X11. On a compositor that is not known, the window is left as it is there. */
export function xwaylandExtras(
  addon: X11Addon,
  x: XClient,
  { known }: DesktopSession,
): Partial<DesktopExtras> {
  let viewport: Viewport | undefined;
  let compositor: Compositor | undefined;
  let target: DropTarget | undefined;

  async function dragOut(request: DragRequest): Promise<DragOutcome> {
    const bridge = { ownArea: viewport?.box, blind: !known, wayland: compositor?.waylandDrag };
    if (!target || !bridge.wayland) return drag(addon, request, bridge);

    const stopIgnoring = target.ignoreOwnDrag();
    let endedHere = false;
    const released = (): void => {
      endedHere = stopIgnoring();
      compositor?.afterDrag?.();
      request.released?.();
    };

    const result = await drag(addon, { ...request, released }, bridge);
    return endedHere && result === 'refused' ? 'cancelled' : result;
  }

  const anywhere: Partial<DesktopExtras> = {
    name: known === 'sway' ? 'native (XDND in, Wayland out)' : 'native (XWayland: XDND)',
    drag: dragOut,
    copyFiles: (paths, text) => copyFiles(addon, paths, text),
    pointer: () => readPointer(x, viewport?.box),
  };
  if (!known) return anywhere;

  const events: CompositorEvents = { fullscreen: () => undefined, workAreas: () => undefined };
  const topCentre = (area: Rect): { x: number; y: number } => ({
    x: Math.round(area.x + area.width / 2),
    y: area.y,
  });

  return {
    ...anywhere,
    enclose(window) {
      viewport = new Viewport(x, window.readUInt32LE());
      compositor = new COMPOSITORS[known](x, viewport, events);
    },
    reveal(frame, rows) {
      if (frame) return viewport?.show(frame, rows);

      compositor?.returnKeyboard();
      viewport?.hide();
    },
    watchDisplay: (area) => compositor?.watch(topCentre(area)),
    watchFullscreen(changed) {
      events.fullscreen = changed;
      return () => {
        compositor?.dispose?.();
        x.stopListening();
      };
    },
    watchWorkAreas(changed) {
      events.workAreas = changed;
    },
    receiveDrags(incoming) {
      target = viewport && new DropTarget(x, viewport.id, incoming, () => compositor?.afterDrag?.());
    },
    draggedFiles: async () => target?.draggedFiles() ?? readUriList(await addon.draggedUris()).paths,
    takeFocus: () => compositor?.takeKeyboard(),
    holdsKeyboard: () => Boolean(compositor?.focusProxy.holdsKeyboard),
    returnFocus: () => compositor?.returnKeyboard(),
  };
}
