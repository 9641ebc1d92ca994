import type { Palette } from '../base/types';
import type { Services } from '../os/services';
import type { EditorState } from '../protocol/editor-state';
import type { Question, ViewState } from '../protocol/view-state';
import type { OpenStore } from '../storage/storage';

/** What the editor needs of its window and the desktop around it. */
export interface EditorDesktop {
  locale: string;
  isMac: boolean;
  openStore: OpenStore;
  services: Services;
  isDark(): boolean;
  accent(): string | undefined;
  /** A palette's preview sheet, as a PNG. */
  drawSheet(palette: Palette): Promise<Buffer>;
  sendState(patch: Partial<EditorState>): void;
  /** For the preview. */
  sendView(patch: Partial<ViewState>): void;
  editAsText(path: string): Promise<void>;
  /** The files of the drag that is under way, as the desktop gives them. */
  draggedFiles(): Promise<string[]>;
  startNotch(manifest: string): Promise<void>;
  /** Opens a system dialog, which the page can neither draw nor answer. Undefined means that the user cancelled. */
  pick(what: 'file' | 'folder', startAt: string): Promise<string | undefined>;
  /** The dialog asks for confirmation if the file exists. */
  pickNew(suggested: string, kind: { name: string; extensions: string[] }): Promise<string | undefined>;
  confirm(question: Omit<Question, 'token'>): Promise<boolean>;
}
