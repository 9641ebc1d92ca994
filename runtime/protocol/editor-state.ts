import type { IconNode } from 'lucide';
import type { Problem, ProblemCode } from '../base/problem';
import type { Manifest, Palette } from '../base/types';
import type { RuleList, RuleSentence } from './editor-rules';

/** All that the editor's page shows, but for the preview. Null, not undefined, so that a patch can clear it. */
export interface EditorState {
  mac: boolean;
  /** The open file's absolute path, and that path as people write it. */
  file: string;
  shownFile: string;
  kind: 'manifest' | 'palette';
  /** Goes up with each new text. */
  revision: number;
  text: string;
  /** With its defaults, and with each part as its `use`. Null while the text has errors. */
  manifest: Manifest | null;
  /** Only what is written or inherited. */
  values: Record<string, unknown>;
  /** Only what is written in this very file. */
  own: Record<string, unknown>;
  problems: Problem[];
  /** A sentence for each rule of `manifest`. */
  rules: Record<RuleList, RuleSentence[]> | null;
  canUndo: boolean;
  canRedo: boolean;
  /** Why the file cannot be changed. */
  locked: { reason: string; canCopy: boolean } | null;
  /** What the manifest would do that has not been approved, and that the preview therefore does not. */
  unapproved: string[];
  /** For the path of each widget, the id by which the preview draws it. */
  widgetIds: Record<string, string>;
  /** Counts up when the preview has taken in a new manifest or new approvals. */
  previewRevision: number;
  /** The manifest's palette, or the file itself if that is one. Null while the text has errors. */
  palette: OpenPalette | null;
}

export interface OpenPalette {
  /** With all that it extends. */
  whole: Palette;
  /** Only what the open file says. */
  own: Palette;
  /** The desktop's accent, if the palette follows it. */
  systemAccent?: string;
}

export interface BasePalette {
  /** As `extends` names it. */
  id: string;
  palette: Palette;
}

/** How a request went. A `problem` means that nothing was changed. */
export interface EditOutcome {
  problem?: string;
  /** The code of the first error, if the check refused the edit. */
  problemCode?: ProblemCode;
  /** What else the user should know, such as the other places that an anchor changed. */
  note?: string;
}

export interface NamedDrawing {
  name: string;
  drawing: IconNode;
}

export interface Variable {
  step: string | number;
  label: string;
  /** As a template names it. */
  expression: string;
  /** What it holds now, or what it is for. */
  sample: string;
  /** It has values inside it. */
  opens: boolean;
}

export interface Variables {
  expression: string;
  entries: Variable[];
  /** Why there are none, or not all. */
  note?: string;
}

export interface PartOffer extends Pick<Manifest, 'description' | 'inputs'> {
  /** As a manifest names it. */
  use: string;
  title: string;
  picture?: string;
}
