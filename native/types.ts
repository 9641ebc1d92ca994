/** `scoped` outlives renames and restarts; `nonScoped` may not; `unknown` was salvaged or imported. */
export type BookmarkKind = 'scoped' | 'nonScoped' | 'unknown';

/** Every back end reads every other's bookmarks, so gaining or losing the addon loses nothing. */
export interface Bookmark {
  kind: BookmarkKind;
  /** Where the file was last seen. */
  path: string;
  folder?: boolean;
  /** "inode:birth time in nanoseconds". */
  identity?: string;
  /** The mount point, and the identity of its top folder: unlike a device number, that survives a reboot. */
  volume?: { root: string; identity: string };
  /** macOS bookmark data, in base64. */
  alias?: string;
}

export type Resolution =
  | { state: 'found'; path: string; stale: boolean }
  /** It was looked for everywhere it could be, and is not there. */
  | { state: 'gone' }
  | { state: 'unavailable' };

export interface Budget {
  entries: number;
  milliseconds: number;
}

export interface ResolveOptions {
  /** False looks only at each file's last path. */
  search?: boolean;
  home?: string;
  budget?: Budget;
}

export interface Bookmarks {
  readonly name: string;
  /** A result for each path, in order. Links are followed. */
  create(paths: string[]): Promise<(Bookmark | Error)[]>;
  /** One search serves all the bookmarks whose files have moved. */
  resolve(bookmarks: Bookmark[], options?: ResolveOptions): Promise<Resolution[]>;
  withAccess<T>(bookmarks: Bookmark[], use: () => Promise<T>): Promise<T>;
}

export interface FileFacts {
  path: string;
  identity: string;
  device: string;
  folder: boolean;
}

export interface ScanResult {
  /** The path of each identity that was found. */
  found: Record<string, string>;
  /** Nothing was passed over: the budget held and no folder of the user's refused. */
  complete: boolean;
}

/** The two jobs that the Linux addon does faster than TypeScript. */
export interface FileIndex {
  /** Facts, or an error code such as ENOENT. */
  identify(paths: string[]): Promise<(FileFacts | string)[]>;
  /** Walks each root in turn, breadth first, without leaving its volume or following links. */
  scan(roots: string[], identities: string[], entries: number, milliseconds: number): Promise<ScanResult>;
}

/** `refused` was let go over an app that did not take it. `undelivered` could not be brought to the app at all. */
export type DragOutcome = 'dropped' | 'cancelled' | 'refused' | 'undelivered' | 'unknown';

/** A file that does not exist until a receiver asks for it. */
export interface FilePromise {
  name: string;
  /** Writes it at this path or, unless `exactly`, under a free name beside it. Never overwrites. */
  write(destination: string, exactly: boolean): Promise<void>;
  /** A real file, for receivers that take no promises. */
  materialize(): Promise<string>;
  /** The same, unless that takes longer than this. Then the work is given up, in silence. */
  materializeWithin?(milliseconds: number): Promise<string | undefined>;
}

export interface DragRequest {
  /** From `getNativeWindowHandle`. */
  window: Buffer;
  /** Existing files, each with a way to copy it for a receiver that prefers a promise. */
  files: { path: string; copyTo: (destination: string) => Promise<void> }[];
  promise?: FilePromise;
  /** The same thing as text, for editors and fields. */
  text?: string;
  /** The user has released the button, though the receiver may still be at work. */
  released?: () => void;
  /** Premultiplied BGRA pixels, and the same picture as PNG. */
  icon: { width: number; height: number; pixels: Buffer; png: Buffer };
}

export interface Point {
  x: number;
  y: number;
}

export interface Rect extends Point {
  width: number;
  height: number;
}

/** The outcome of a drop's promised files. */
export interface Delivery {
  paths: string[];
  /** The reason for each that failed; empty where none was given. */
  failures: string[];
  /** How many are still missing after the time limit. */
  overdue: number;
}

/** Called once, and again only for what comes late. */
export type PromisedDrop = (delivery: Delivery) => void;

/** Its points are in the window. */
export interface IncomingPromises {
  /** Gives a fresh, empty folder for the files of one drag. */
  folder(): string;
  over(point: Point): void;
  leave(): void;
  drop(point: Point, folder: string): PromisedDrop;
}

export interface DraggedContent {
  paths?: string[];
  text?: string;
  picture?: { bytes: Uint8Array; type: string };
  /** Addresses that are neither local files nor links. */
  unreachable?: string[];
  /** Why nothing came, as a code that the runtime puts into words. */
  failure?: 'tooLarge' | 'notDelivered';
}

/** Drags that reach a native window in place of the page. */
export interface IncomingDrags {
  accepts(): boolean;
  /** On the screen, in device pixels. A drag that has only just entered has no place yet. */
  over(point?: Point): Promise<void>;
  leave(): void;
  drop(content: Promise<DraggedContent>): void;
}

export interface DesktopSession {
  /** Empty if the desktop gives none. */
  name: string;
  wayland: boolean;
  /** Set for the Wayland compositors that Nook has code for. */
  known?: 'gnome' | 'sway';
}

/** What Electron lacks. A platform leaves out what it cannot do, and the caller falls back. */
export interface DesktopExtras {
  readonly name: string;
  /** Rejects if the drag could not start. */
  drag?(request: DragRequest): Promise<DragOutcome>;
  /** The files of the drag now in progress, before it is dropped. */
  draggedFiles?(): Promise<string[]>;
  receivePromises?(window: Buffer, incoming: IncomingPromises): void;
  /** Keeps the window out of task bars, and from activating the app. */
  adopt?(window: Buffer): void;
  session?(): DesktopSession | undefined;
  /** Puts the window inside one that is no larger than what is drawn. From then on, only `reveal` places it. */
  enclose?(window: Buffer): void;
  /** Shows just these rows of the enclosed window; no frame hides it. In device pixels. */
  reveal?(frame: Rect | undefined, rows: Rect[]): void;
  receiveDrags?(incoming: IncomingDrags): void;
  /** Where the window really is, in device pixels. */
  origin?(window: Buffer): Point | undefined;
  /** Puts files on the clipboard, with the text that editors are to paste. */
  copyFiles?(paths: string[], text?: string): void;
  takeFocus?(): void;
  /** Whether the keyboard is with the window or on its way there, where it arrives by way of another window. */
  holdsKeyboard?(): boolean;
  /** Reports when the window gains or loses the keyboard, where Electron may not. */
  watchKeyStatus?(window: Buffer, changed: () => void): void;
  /** Hands the keyboard back to the window that had it before. */
  returnFocus?(window: Buffer): void;
  /** Reports the area of the front window while that is full screen. Returns how to stop. */
  watchFullscreen?(changed: (area: Rect | undefined) => void): () => void;
  /** Says which display `watchFullscreen` is to report on, where it can watch only one. In device pixels. */
  watchDisplay?(area: Rect): void;
  /** Reports what the bars leave free of each display, where Electron does not know. In device pixels. */
  watchWorkAreas?(changed: (areas: Rect[]) => void): void;
  /** In device pixels. `down` is left out where the system cannot tell. */
  pointer?(): (Point & { down?: boolean }) | undefined;
  canBlend?(): boolean;
  /** Asks for a blur behind these rows of the window; with none, for no blur. On X11, in device pixels. */
  frost?(window: Buffer, rows: Rect[]): void;
  notches?(): { display: number; width: number; height: number }[];
  haptic?(): void;
}
