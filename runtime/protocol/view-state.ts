import type { IconNode } from 'lucide';
import type { PreferenceKey, Preferences } from '../base/preferences';
import type { Problem } from '../base/problem';
import type { Kind } from '../files/kinds';
import type { InputField } from '../inputs/fields';
import type { Card } from '../notch/cards';
import type { Layout } from '../notch/geometry';
import type { Mode } from '../notch/machine';
import type { Theme } from '../palette/resolve';
import type { Snippet } from '../shelf/record';
import type { HistoryView, TidyPlan, WatchState } from './history';

export interface Staleness {
  /** Why what is shown is old. */
  stale: string;
  /** When it was last read with success. */
  readAt?: number;
}

/** A widget as the view gets it: templates filled in, and no command, path or address. */
export interface WidgetNode extends Partial<Staleness> {
  id: string;
  type: string;
  options: Record<string, unknown>;
  /** Whatever its host reports. */
  state?: unknown;
  children?: WidgetNode[];
  loading?: boolean;
  /** Why it has nothing to show. */
  error?: string;
  /** The reason in `error` is only that approval has not been given yet. */
  waitsForApproval?: boolean;
  /** The labels of the inputs that it waits for. */
  needs?: string[];
}

export interface Chip {
  id: string;
  name: string;
  kind?: Kind;
  snippet?: Snippet;
  unavailable: boolean;
  /** Changes when the file is replaced, and with it the thumbnail. */
  revision?: string;
}

/** Another app's drag, and where it would go. */
export interface DragState {
  zone: string;
  text: string;
  taken: boolean;
  /** Some of it would simply be shelved. */
  shelved: boolean;
  /** Holding Alt would shelve it instead. */
  offersAlt: boolean;
}

export interface Task {
  id: number;
  text: string;
  tone: 'working' | 'done' | 'trouble';
  fraction?: number;
  /** What its button does. This is a code, which the page puts into words. */
  offer?: 'Cancel' | 'Undo';
}

export interface PaletteChoice extends Pick<Theme, 'gradient' | 'font' | 'cornerRadius'> {
  id: string;
  name: string;
  author?: string;
  /** Its surface, accent and main label. */
  swatches: string[];
}

/** A yes-or-no question about what a manifest may do, or about installing something. */
export interface Question {
  token: string;
  title: string;
  lines: string[];
  /** How the palette in question looks. */
  samples?: Theme[];
  yes: string;
  no: string;
  /** A third answer. */
  other?: string;
}

/** A nook as Settings lists it. */
export interface NookRow {
  key: string;
  title: string;
  description: string;
  author: string;
  /** False if its manifest has errors. */
  ok: boolean;
  /** Otherwise it was only opened, and cannot be updated or removed. */
  installed: boolean;
  open: boolean;
  closable: boolean;
  /** It has a shelf, notes or inputs of its own. */
  hasState: boolean;
  /** An update is being looked for. */
  checking: boolean;
}

/** The inputs of the nook in front, while its form or Settings is open. */
export interface InputsState {
  nook: string;
  title: string;
  fields: InputField[];
  /** The system has a dialog for choosing a file or a folder. */
  canChoose: boolean;
}

export type HotkeyOffer = 'bind' | 'unbind' | 'copy';

/** The state of the hotkey on a desktop that controls global shortcuts, and what the user can do about it. */
export interface HotkeyHelp {
  text: string;
  offers: { id: HotkeyOffer; label: string }[];
}

export interface SettingsState {
  values: Preferences & { launchAtLogin: boolean };
  overridden: PreferenceKey[];
  palettes: PaletteChoice[];
  /** Some are still being read. */
  morePalettes: boolean;
  displays: { value: string; label: string }[];
  hotkeyProblem?: string;
  hotkeyHelp?: HotkeyHelp;
  /** Present where the `nook` command can be put on the PATH. */
  commandLink?: { on: boolean; note?: string };
  canTap: boolean;
  canBlend: boolean;
}

/** A palette's preview: pictures of the real notch beside its colours. */
export interface PalettePreview {
  title: string;
  author: string;
  rows: { label: string; theme: Theme; pictures: string[] }[];
}

export interface ViewState {
  mode: Mode;
  /** The pointer rests on the pill, so the panel is about to be needed. */
  arming: boolean;
  /** For pictures: no motion, and no hints. */
  still: boolean;
  mac: boolean;
  /** For dates and times. */
  locale: string;
  numberLocale: string;
  /** Counts up each time the computer wakes. */
  wakings: number;
  layout: Layout;
  theme: Theme;
  icons: Record<string, IconNode>;
  nooks: { id: string; name: string; active: boolean }[];
  topBar: { title: string; icon: string; visible: boolean; showsSettings: boolean; items: WidgetNode[] };
  compact: { leading?: WidgetNode; trailing?: WidgetNode };
  /** The tabs. None where there is only one page. */
  pages: { title: string; icon: string }[];
  /** The number of the page that is shown, and its widgets. */
  page: number;
  home: WidgetNode[];
  /** Stale values that have no mark in the open notch: those of the pill and the title. */
  staleNotes: (Staleness & { place: string })[];
  chips: Chip[];
  pinned: boolean;
  takesDrops: boolean;
  problems: Problem[];
  /** The problems are in a newer save than the version that is running. */
  runsLastGood: boolean;
  tasks: Task[];
  /** Null, not undefined, so that a patch can clear them. */
  drag: DragState | null;
  card: Card | null;
  approval: Question | null;
  offer: Question | null;
  inputs: InputsState | null;
  /** The handlers, rules and hooks that wait for inputs, which have no place of their own to say so. */
  waiting: { label: string; needs: string[] } | null;
  settings: SettingsState | null;
  /** Empty while Settings is closed. */
  library: NookRow[];
  history: HistoryView | null;
  /** The nook has rules, so the top bar leads to their history. */
  hasRules: boolean;
  /** Something that left a shelf can be restored from the history. */
  hasRemovals: boolean;
  watch: WatchState | null;
  plan: TidyPlan | null;
  sheet: PalettePreview | null;
  welcome: boolean;
}
