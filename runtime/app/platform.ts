import type { DragOutcome, DragRequest, Point, Rect } from '../../native';
import type { Display } from '../notch/geometry';
import type { CommandLink } from '../os/command-link';
import type { SystemState } from '../palette/resolve';
import type { HotkeyHelp, HotkeyOffer, ViewState } from '../protocol/view-state';

/** What the app needs of a desktop. Whatever is optional is simply not offered where it is missing. */
export interface Platform {
  locale: string;
  isMac?: boolean;
  /** Set when only a picture is drawn: nothing runs by itself. */
  still: boolean;
  /** For the editor's preview: the closed notch is drawn while it is open too. */
  showsBoth?: boolean;
  displays(): Display[];
  system(): Pick<SystemState, 'dark' | 'reduceTransparency'>;
  /** Whether the desktop shows through a window. It may wait for the X server, so only what needs it asks. */
  canBlend?(): boolean;
  /** For Settings, since GNOME shows no tray icon. */
  quit?(): void;
  /** The accent that the user chose for their desktop, if it has one. From the first call on, changes are reported. */
  accent?(): string | undefined;
  send(patch: Partial<ViewState>): void;
  /** Shows the window with just these rows taking the pointer; no frame hides it. */
  place(frame: Rect | undefined, rows: Rect[]): void;
  /** Where the window really is, if the system can say. */
  origin?(): Point | undefined;
  /** Blurs what is behind these rows of the window. None takes the blur away. */
  frost?(rows: Rect[]): void;
  /** Whether an app fills this display. */
  isCovered?(display: Display): boolean;
  pointer?(): { x: number; y: number; down?: boolean } | undefined;
  /** The pointer seems to leave for a moment whenever the window changes size. */
  losesPointerOnResize?: boolean;
  takeFocus?(): void;
  /** While open, Escape closes the notch even though it has no focus. On closing, the focus goes back. */
  setOpen?(open: boolean, wantsEscape: boolean): void;
  /** False if another app has that shortcut. */
  setHotkey?(hotkey: string): boolean;
  hotkeyHelp?(): HotkeyHelp | undefined;
  /** Resolves with what to tell the user, if anything. */
  takeHotkeyOffer?(offer: HotkeyOffer): Promise<string | undefined>;
  /** `nook toggle` stands in for the hotkey here, and so takes the keyboard as that does. */
  toggleTakesFocus?: boolean;
  tap?(): void;
  dragOut?(request: Omit<DragRequest, 'window' | 'icon'>): Promise<DragOutcome>;
  /** Puts files on the clipboard, on a desktop that cannot deliver every drag. */
  copyFiles?(paths: string[], text?: string): void;
  draggedFiles?(): Promise<string[]>;
  putOnClipboard?(paths: string[]): Promise<void>;
  /** `size` is the most pixels along either side. */
  thumbnail?(path: string, size: number): Promise<string | undefined>;
  /** With no path, it closes. */
  quickLook?(path?: string): void;
  share?(paths: string[]): void;
  /** Opens a manifest in Nook's own editor. */
  edit?(path: string): Promise<void>;
  editAsText?(path: string): Promise<void>;
  /** Only the packaged app has a command that may not be on the PATH. */
  commandLink?(): Promise<Pick<CommandLink, 'state' | 'set'>>;
  /** The system's dialog. Undefined if it was cancelled. */
  choosePath?(wanted: {
    kind: 'file' | 'folder';
    title: string;
    start?: string;
  }): Promise<string | undefined>;
  loginItem?: { get(): boolean; set(on: boolean): void };
}
