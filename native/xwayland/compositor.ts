import type { Point, Rect } from '../types';
import type { WaylandDragBridge } from '../x11/drag';
import type { FocusProxy } from './focus-proxy';

export interface CompositorEvents {
  fullscreen(area: Rect | undefined): void;
  /** What the bars leave free of each display. */
  workAreas(areas: Rect[]): void;
}

/** What each compositor needs done in its own way. Places are in device pixels. */
export interface Compositor {
  readonly focusProxy: FocusProxy;
  /** Full screen is watched on the display that has this point. */
  watch(point: Point): void;
  takeKeyboard(): void;
  returnKeyboard(): void;
  /** Given where drags out must be made as a Wayland client. */
  readonly waylandDrag?: WaylandDragBridge['wayland'];
  /** Has the compositor find the pointer again, where it does not by itself when a drag ends. */
  afterDrag?(): void;
  dispose?(): void;
}
