import type { OwnFiles } from '../shelf/own-files';

/** The files that are being dragged out, or just were. Letting go of them over the notch is not a drop. */
export class OutgoingDrag {
  private drag?: { paths: Set<string>; until: number };

  /** Returns a function that ends the drag after so many more milliseconds. */
  begin(paths: string[]): (grace: number) => void {
    const drag = { paths: new Set(paths), until: Infinity };
    this.drag = drag;
    return (grace) => {
      drag.until = Date.now() + grace;
    };
  }

  get active(): boolean {
    return Date.now() < (this.drag?.until ?? 0);
  }

  includes(paths: string[], own: OwnFiles): boolean {
    return this.active && paths.every((path) => this.drag?.paths.has(path) || own.owns(path));
  }
}
