import type { IconNode } from 'lucide';
import type { Edit, Path, TextRange, Value } from '../base/edits';
import { isRecord } from '../base/text';
import { amount, deliver, flag, list, oneOf, optional, record, simple, text, type Check } from './checks';
import type { SampleResult } from './editor-rules';
import type {
  EditorState,
  NamedDrawing,
  EditOutcome,
  BasePalette,
  PartOffer,
  Variables,
} from './editor-state';
import type { ViewState } from './view-state';

export const EDITOR_CHANNELS = {
  ask: 'nook-editor:ask',
  state: 'nook-editor:state',
  view: 'nook-editor:view',
  caughtUp: 'nook-editor:caught-up',
} as const;

const DEEPEST = 40;

const index = (value: unknown): value is number => amount(value) && Number.isInteger(value);
const path: Check<Path> = list((step): step is string | number => text(step) || index(step));

function isValue(value: unknown, depth = 0): value is Value {
  if (!isRecord(value) && !Array.isArray(value)) return simple(value) && (value !== undefined || depth > 0);
  return depth < DEEPEST && Object.values(value).every((inner) => isValue(inner, depth + 1));
}

const value = (given: unknown): given is Value => isValue(given);
const EDITS = [
  record({ op: oneOf('set'), path, value }),
  record({ op: oneOf('remove'), path }),
  record({ op: oneOf('add'), path, index: optional(index), value }),
  record({ op: oneOf('move'), from: path, path, index: optional(index) }),
];
const edit = (given: unknown): given is Edit => EDITS.some((check) => check(given));

/**
 * Everything that the editor's page may ask. It never names a file to write: that is the open one, or one that the
 * user picks in the system's dialog. A new message takes a line here, one in `Answers` and one in `editorHandlers`.
 */
const MESSAGES = {
  ready: record({}),
  /** All of them or none, as one step of undo. `seen` is the revision that their paths are of. */
  edit: record({ edits: list(edit), seen: index, gesture: optional(text) }),
  /** The whole text, as it was typed over revision `seen`. */
  typeText: record({ text, seen: index }),
  textRange: record({ path }),
  pathAt: record({ offset: index }),
  undo: record({}),
  redo: record({}),
  makeCopy: record({}),
  editAsText: record({}),
  showInNotch: record({}),
  reviewApprovals: record({}),
  recordHotkey: record({ on: flag }),
  pickPath: record({ what: oneOf('file', 'folder') }),
  /** Only the preload sends this, for a file that the user dropped. */
  sampleDropped: record({ path: text }),
  /** For a drag that reaches the page empty: asks the desktop for its files, and later makes the first the sample. */
  readDrag: record({}),
  sampleDragged: record({}),
  pickSample: record({}),
  forgetSample: record({}),
  /** A dry run of the sample. */
  trySample: record({}),
  bundledParts: record({}),
  describePart: record({ use: text }),
  palettes: record({}),
  savePalette: record({ as: oneOf('file', 'picture') }),
  icon: record({ name: text }),
  icons: record({ query: text }),
  /** What a template at `path` can read, inside the value at `under`. */
  variables: record({ path, under: path }),
  /** Turns the preview to the page that holds this path. */
  reveal: record({ path }),
  previewScheme: record({ scheme: optional(oneOf('dark', 'light')) }),
  /** An intent of the preview's view. Only those that fetch something to draw are answered. */
  view: record({ name: text, payload: isRecord }),
  failure: record({ message: text }),
};

/** Messages that are not listed have no answer. */
interface Answers {
  edit: EditOutcome;
  typeText: EditOutcome;
  textRange: TextRange | undefined;
  pathAt: Path;
  undo: EditOutcome;
  redo: EditOutcome;
  makeCopy: EditOutcome;
  editAsText: EditOutcome;
  showInNotch: EditOutcome;
  reviewApprovals: EditOutcome;
  /** As a manifest would write it. */
  pickPath: string | undefined;
  /** The names of its files. */
  readDrag: string[];
  /** Whether one was picked. */
  pickSample: boolean;
  trySample: SampleResult | undefined;
  bundledParts: PartOffer[];
  describePart: EditOutcome & { part?: PartOffer };
  palettes: BasePalette[];
  savePalette: EditOutcome;
  icon: IconNode | undefined;
  icons: NamedDrawing[];
  variables: Variables;
}

export type MessageName = keyof typeof MESSAGES;
export type EditorMessage<Name extends MessageName> =
  (typeof MESSAGES)[Name] extends Check<infer T> ? T : never;
export type EditorReply<Name extends MessageName> = Name extends keyof Answers ? Answers[Name] : unknown;
export type EditorHandlers = {
  [Name in MessageName]: (payload: EditorMessage<Name>) => EditorReply<Name> | Promise<EditorReply<Name>>;
};

export const dispatchEditor = (handlers: EditorHandlers, name: unknown, payload: unknown): unknown =>
  deliver({ shapes: MESSAGES, handlers }, name, payload);

/** What the preload gives the page, as `window.nookEditor`. */
export interface EditorBridge<Dropped = unknown> {
  ask<Name extends MessageName>(name: Name, payload: EditorMessage<Name>): Promise<EditorReply<Name>>;
  /** Makes a dropped file the sample. False if it is not on the disk. */
  dropSample(file: Dropped): Promise<boolean>;
  onState(listener: (patch: Partial<EditorState>) => void): void;
  onView(listener: (patch: Partial<ViewState>) => void): void;
}
