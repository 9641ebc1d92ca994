import type { DesktopExtras, DragOutcome, DragRequest, Rect } from './types';

export interface DarwinAddon {
  /** An empty path is a promise with no file yet. Each call of `write` is answered through `finishWrite`. */
  drag(
    window: Buffer,
    names: string[],
    paths: string[],
    icon: Buffer,
    write: (token: number, index: number, destination: string) => void,
    ended: (dropped: boolean) => void,
  ): void;
  finishWrite(token: number, failure: string): void;
  draggedFiles(): string[];
  receivePromises(
    window: Buffer,
    folder: () => string,
    over: (inside: boolean) => void,
    received: (path: string) => void,
  ): void;
  preventActivation(window: Buffer): void;
  watchSpaces(changed: () => void): void;
  stopWatching(): void;
  fullscreenArea(): Rect | undefined;
  notches(): { display: number; width: number; height: number }[];
  haptic(): void;
}

/** Mail and Photos deliver the files of one drag one by one. */
const GATHER_MS = 200;

function drag(addon: DarwinAddon, { window, files, promise, icon }: DragRequest): Promise<DragOutcome> {
  const items = promise
    ? [{ name: promise.name, path: '', write: (to: string) => promise.write(to, true) }]
    : files.map(({ path, copyTo }) => ({ name: path.slice(path.lastIndexOf('/') + 1), path, write: copyTo }));
  const write = (token: number, index: number, destination: string): void => {
    (items[index]?.write(destination) ?? Promise.reject(new Error('No such item'))).then(
      () => addon.finishWrite(token, ''),
      (error: unknown) => addon.finishWrite(token, String(error)),
    );
  };
  return new Promise((resolve) => {
    const [names, paths] = [items.map(({ name }) => name), items.map(({ path }) => path)];
    addon.drag(window, names, paths, icon.png, write, (dropped) =>
      resolve(dropped ? 'dropped' : 'cancelled'),
    );
  });
}

export function darwinExtras(addon: DarwinAddon): DesktopExtras {
  return {
    name: 'native (AppKit file promises)',
    drag: (request) => drag(addon, request),
    draggedFiles: async () => addon.draggedFiles(),
    receivePromises(window, incoming) {
      const arrived: string[] = [];
      let timer: NodeJS.Timeout | undefined;
      addon.receivePromises(window, incoming.folder, incoming.over, (path) => {
        arrived.push(path);
        clearTimeout(timer);
        timer = setTimeout(() => incoming.received(arrived.splice(0)), GATHER_MS);
      });
    },
    adopt: addon.preventActivation,
    watchFullscreen(changed) {
      addon.watchSpaces(() => changed(addon.fullscreenArea()));
      changed(addon.fullscreenArea());
      return addon.stopWatching;
    },
    notches: addon.notches,
    haptic: addon.haptic,
  };
}
