import type { DragOutcome, Rect } from '../types';

/** The same thing in one more format. */
export interface Form {
  type: string;
  text: string;
}

export interface DragOptions {
  window: number;
  /** With no addresses, the file is yet to be made. With a name, it is first offered as a promise. */
  uris: string;
  promisedName: string;
  forms: Form[];
  /** A drop here changes nothing, whatever the X server takes to be there. */
  ownArea: Rect;
  /** A compositor may pass the drop on to a Wayland app. */
  bridged: boolean;
  /** If given, the drag is made as a Wayland client. */
  waylandSocket: string;
  icon: { width: number; height: number; pixels: Buffer };
  /**
   * Wants the promise saved at an address, or as a real file if that is empty. `button:press`, `button:release`
   * and `button:stir`, a move of no length, are for the compositor. "" answers a failure.
   */
  ask(uri: string, answer: (text: string) => void): void;
  released(): void;
}

/** A connection to the X server, in the bytes of its protocol. */
export interface X11Channel {
  root: number;
  newId(): number;
  /** Waits for `flush` or `ask`. */
  send(request: Buffer): void;
  flush(): void;
  /** Undefined if the server answers with an error, as it does about a window that has gone. */
  ask(request: Buffer): Buffer | undefined;
  listen(listener: (event: Buffer) => void): void;
  stopListening(): void;
}

export interface X11Addon {
  drag(options: DragOptions): Promise<DragOutcome | 'missed'>;
  copy(forms: Form[]): void;
  draggedUris(): Promise<string>;
  skipTaskbar(window: number): void;
  activate(window: number): void;
  watchFront(changed: (window: number, fullscreen: Rect | undefined) => void): void;
  stopWatching(): void;
  pointer(): { x: number; y: number; down: boolean } | undefined;
  hasCompositor(): boolean;
  openChannel(): X11Channel;
}
