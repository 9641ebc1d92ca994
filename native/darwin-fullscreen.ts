import type { Point, Rect } from './types';

interface Screen {
  uuid: string;
  bounds: Rect;
  notchHeight: number;
}

/** In points, from the top left of the main display, as Electron counts too. */
export interface ScreenFacts {
  screens: Screen[];
  /** The Space that each display shows. Empty where the system does not tell. */
  spaces: { uuid: string; type: number }[];
  /** Front to back. */
  windows: { bounds: Rect; layer: number; alpha: number; pid: number }[];
  frontApp: number;
  /** The NSApplicationPresentationOptions that the front app has asked for. */
  presentation: number;
}

export interface ScreenCalls {
  /** `ScreenFacts`, as JSON. */
  screenFacts(): string;
  watchScreens(changed: () => void): void;
  stopWatching(): void;
}

const FULL_SCREEN_SPACE = 4;
/** Stands for every display while they have no Spaces of their own. */
const ALL_DISPLAYS = 'Main';
const PRESENTATION = { autoHideMenuBar: 1 << 2, hideMenuBar: 1 << 3, fullScreen: 1 << 10 };
/** On a notched display a full-screen window starts below the menu bar, which is a little taller than the notch. */
const BELOW_NOTCH = 8;
/** A change is announced while its windows are still sliding into place. */
const ANIMATION_MS = 800;

const holds = (area: Rect, { x, y }: Point): boolean =>
  x >= area.x && x < area.x + area.width && y >= area.y && y < area.y + area.height;

function reachesEdges(window: Rect, { bounds, notchHeight }: Screen): boolean {
  const top = bounds.y + (notchHeight && notchHeight + BELOW_NOTCH);

  return (
    window.x <= bounds.x &&
    window.y <= top &&
    window.x + window.width >= bounds.x + bounds.width &&
    window.y + window.height >= bounds.y + bounds.height
  );
}

/**
 * Size alone cannot tell: with the Dock hidden, a zoomed window on a notched display is as large as a full-screen
 * one. So it takes a full-screen Space, or a front app that has also put the menu bar away, as games and players do.
 */
export function coveredScreens({ screens, spaces, windows, frontApp, presentation }: ScreenFacts): Rect[] {
  const hidesMenuBar = Object.values(PRESENTATION).some((option) => presentation & option);
  const ofFrontApp = windows.filter(({ pid, layer, alpha }) => pid === frontApp && layer >= 0 && alpha > 0);

  const isCovered = (screen: Screen): boolean => {
    const space = spaces.find(({ uuid }) => uuid === screen.uuid || uuid === ALL_DISPLAYS);
    if (space?.type === FULL_SCREEN_SPACE) return true;

    // The app is full screen on another display, and merely has a large window on this one.
    if (space && presentation & PRESENTATION.fullScreen) return false;
    return hidesMenuBar && ofFrontApp.some(({ bounds }) => reachesEdges(bounds, screen));
  };
  return screens.filter(isCovered).map(({ bounds }) => bounds);
}

/** Reports a display that a full-screen app covers: of several, the one that the notch is on. */
export class FullscreenWatch {
  private covered: Rect[] = [];
  private place?: Point;
  private changed?: (area: Rect | undefined) => void;
  private timer?: NodeJS.Timeout;

  constructor(private readonly addon: ScreenCalls) {}

  start(changed: (area: Rect | undefined) => void): () => void {
    this.changed = changed;
    this.addon.watchScreens(() => {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.look(), ANIMATION_MS);
      this.look();
    });
    // The caller cannot take a report until this function has returned.
    this.timer = setTimeout(() => this.look());

    return () => {
      this.changed = undefined;
      clearTimeout(this.timer);
      this.addon.stopWatching();
    };
  }

  /** The area is any part of the notch's display. */
  prefer({ x, y }: Rect): void {
    if (x === this.place?.x && y === this.place.y) return;

    this.place = { x, y };
    queueMicrotask(() => this.report());
  }

  private look(): void {
    this.covered = coveredScreens(JSON.parse(this.addon.screenFacts()) as ScreenFacts);
    this.report();
  }

  private report(): void {
    const { place } = this;
    const own = place && this.covered.find((screen) => holds(screen, place));
    this.changed?.(own ?? this.covered[0]);
  }
}
