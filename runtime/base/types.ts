// Generated from schema/source and widgets/*/schema.json by `npm run generate`.

export type Widget =
  | AgendaWidget
  | AppsWidget
  | ButtonWidget
  | ChecklistWidget
  | ClockWidget
  | ColumnWidget
  | CountdownWidget
  | DropzoneWidget
  | GraphWidget
  | ImageWidget
  | ListWidget
  | MediaWidget
  | MeterWidget
  | NotesWidget
  | RowWidget
  | ShelfWidget
  | StatWidget
  | TextWidget
  | TimerWidget;
export type Action =
  | ShelveAction
  | CopyAction
  | MoveAction
  | RenameAction
  | TrashAction
  | ZipAction
  | ImageAction
  | ClipboardAction
  | OpenAction
  | LaunchAction
  | RevealAction
  | RunAction
  | PostAction
  | NotifyAction
  | RefreshAction
  | RejectAction;

export interface Manifest {
  nook: number;
  name: string;
  description: string;
  author: string;
  id: string;
  extends: string[];
  inputs: {
    [k: string]: Input;
  };
  home: Widget[];
  /**
   * @maxItems 50
   */
  pages: Page[];
  compact: {
    leading?: Widget;
    trailing?: Widget;
  };
  topBar: {
    title: string;
    icon: string;
    visible: boolean;
    showsSettings: boolean;
    items: Widget[];
  };
  palette: Palette;
  appearance: {
    chromePalette: 'followSystem' | 'dark' | 'light';
    surfaceStyle: 'solid' | 'translucent';
    presentation: 'auto' | 'fused' | 'floating';
    hapticFeedbackEnabled: boolean;
    keepNookOpen: boolean;
  };
  window: {
    width: number;
    display: string;
    openOn: 'hover' | 'click';
    hoverDelay: number;
    hotkey: string;
    hideInFullscreen: boolean;
  };
  shelf: {
    persistenceKey: string;
    acceptanceMode: 'lenient' | 'strict';
    limit: number;
    keepFor: number;
    afterDragOut: 'keep' | 'remove';
  };
  drop: Handler[];
  watch: WatchRule[];
  data: {
    [k: string]: Source;
  };
  hooks: {
    ready: Action[];
    expand: Action[];
    compact: Action[];
    hide: Action[];
  };
}
export interface Input {
  type: 'text' | 'number' | 'toggle' | 'choice' | 'file' | 'folder' | 'url' | 'secret';
  label: string;
  description: string;
  default?: string;
  /**
   * @maxItems 200
   */
  choices: string[];
}
export interface AgendaWidget {
  type: 'agenda';
  file?: string;
  url?: string;
  every: number;
  label: string;
  limit: number;
  days: number;
  showIf: string;
  weight?: number;
}
export interface AppsWidget {
  type: 'apps';
  /**
   * @maxItems 60
   */
  apps: string[];
  label: string;
  showsNames: boolean;
  showIf: string;
  weight?: number;
}
export interface ButtonWidget {
  type: 'button';
  label: string;
  icon: string;
  do: Action[];
  showIf: string;
  weight?: number;
}
export interface ShelveAction {
  verb: 'shelve';
}
export interface CopyAction {
  verb: 'copy';
  to: string;
  ifExists: 'keepBoth' | 'skip' | 'skipIfSame';
}
export interface MoveAction {
  verb: 'move';
  to: string;
  ifExists: 'keepBoth' | 'skip' | 'skipIfSame';
}
export interface RenameAction {
  verb: 'rename';
  to: string;
  ifExists: 'keepBoth' | 'skip' | 'skipIfSame';
}
export interface TrashAction {
  verb: 'trash';
}
export interface ZipAction {
  verb: 'zip';
  to: string;
  name: string;
  ifExists: 'keepBoth' | 'skip' | 'skipIfSame';
}
export interface ImageAction {
  verb: 'image';
  format: 'same' | 'jpeg' | 'jpg' | 'png' | 'webp' | 'avif';
  maxWidth?: number;
  maxHeight?: number;
  quality: number;
  to: string;
  ifExists: 'keepBoth' | 'skip' | 'skipIfSame';
}
export interface ClipboardAction {
  verb: 'clipboard';
  text: string;
}
export interface OpenAction {
  verb: 'open';
  target: string;
}
export interface LaunchAction {
  verb: 'launch';
  app: string;
}
export interface RevealAction {
  verb: 'reveal';
  path: string;
}
export interface RunAction {
  verb: 'run';
  /**
   * @minItems 1
   */
  command: string[];
  timeout: number;
  folder: string;
}
export interface PostAction {
  verb: 'post';
  url: string;
  method: 'POST' | 'PUT';
  field: string;
  body: string;
  headers: {
    [k: string]: string;
  };
  timeout: number;
}
export interface NotifyAction {
  verb: 'notify';
  text: string;
  title: string;
  icon: string;
  priority: 'low' | 'normal' | 'high' | 'urgent';
  id: string;
}
export interface RefreshAction {
  verb: 'refresh';
  source: string;
}
export interface RejectAction {
  verb: 'reject';
  reason: string;
}
export interface ChecklistWidget {
  type: 'checklist';
  label: string;
  file?: string;
  placeholder: string;
  lines: number;
  id: string;
  showIf: string;
  weight?: number;
}
export interface ClockWidget {
  type: 'clock';
  label: string;
  timeZone: string;
  hours: 'auto' | '12' | '24';
  showsDate: boolean;
  showsSeconds: boolean;
  showIf: string;
  weight?: number;
}
export interface ColumnWidget {
  type: 'column';
  items: Widget[];
  showIf: string;
  weight?: number;
}
export interface CountdownWidget {
  type: 'countdown';
  label: string;
  to: string;
  icon: string;
  done: string;
  showIf: string;
  weight?: number;
}
export interface DropzoneWidget {
  type: 'dropzone';
  label: string;
  icon: string;
  when: When;
  do: Action[];
  showIf: string;
  weight?: number;
}
export interface When {
  kind: ('image' | 'video' | 'audio' | 'document' | 'archive' | 'folder' | 'text' | 'link')[];
  extension: string[];
  name: string[];
  matches: string;
  largerThan?: number;
  smallerThan?: number;
  hereFor?: number;
  olderThan?: number;
  newerThan?: number;
  contains: string[];
  if: string;
  any: When[];
  not: When[];
}
export interface GraphWidget {
  type: 'graph';
  label: string;
  value: string;
  unit: string;
  max?: number;
  points: number;
  every: number;
  showIf: string;
  weight?: number;
}
export interface ImageWidget {
  type: 'image';
  file?: string;
  url?: string;
  hosts: string[];
  every: number;
  label: string;
  height: number;
  fit: 'cover' | 'contain';
  showIf: string;
  weight?: number;
}
export interface ListWidget {
  type: 'list';
  from: string;
  label: string;
  text: string;
  detail: string;
  link: string;
  icon: string;
  limit: number;
  empty: string;
  showIf: string;
  weight?: number;
}
export interface MediaWidget {
  type: 'media';
  showsVolume: boolean;
  fetchArtwork: boolean;
  showIf: string;
  weight?: number;
}
export interface MeterWidget {
  type: 'meter';
  label: string;
  value: string;
  min: number;
  max: number;
  unit: string;
  style: 'bar' | 'ring';
  showIf: string;
  weight?: number;
}
export interface NotesWidget {
  type: 'notes';
  label: string;
  placeholder: string;
  lines: number;
  id: string;
  showIf: string;
  weight?: number;
}
export interface RowWidget {
  type: 'row';
  items: Widget[];
  showIf: string;
  weight?: number;
}
export interface ShelfWidget {
  type: 'shelf';
  label: string;
  prompt: string;
  layout: 'strip' | 'grid';
  rows: number;
  showIf: string;
  weight?: number;
}
export interface StatWidget {
  type: 'stat';
  label: string;
  value: string;
  icon: string;
  detail: string;
  showIf: string;
  weight?: number;
}
export interface TextWidget {
  type: 'text';
  text: string;
  icon: string;
  style: 'body' | 'title' | 'caption';
  align: 'start' | 'center' | 'end';
  showIf: string;
  weight?: number;
}
export interface TimerWidget {
  type: 'timer';
  label: string;
  duration: number;
  do: Action[];
  id: string;
  showIf: string;
  weight?: number;
}
export interface Page {
  title: string;
  icon: string;
  items: Widget[];
}
export interface Palette {
  nook?: number;
  name?: string;
  author?: string;
  extends?: string[];
  font?: 'system' | 'rounded' | 'serif' | 'monospaced';
  cornerRadius?: number;
  motion?: 'spring' | 'smooth' | 'none';
  /**
   * @minItems 1
   * @maxItems 8
   */
  surface?: string | string[];
  accent?: string;
  primaryLabel?: string;
  secondaryLabel?: string;
  tertiaryLabel?: string;
  quaternaryLabel?: string;
  subtleFill?: string;
  subtleStroke?: string;
  headerInactiveIcon?: string;
  danger?: string;
  warning?: string;
  success?: string;
  dark?: Slots;
  light?: Slots;
  translucent?: Slots;
  reducedTransparency?: Slots;
}
export interface Slots {
  /**
   * @minItems 1
   * @maxItems 8
   */
  surface?: string | string[];
  accent?: string;
  primaryLabel?: string;
  secondaryLabel?: string;
  tertiaryLabel?: string;
  quaternaryLabel?: string;
  subtleFill?: string;
  subtleStroke?: string;
  headerInactiveIcon?: string;
  danger?: string;
  warning?: string;
  success?: string;
}
export interface Handler {
  name: string;
  when: When;
  do: Action[];
}
export interface WatchRule {
  name: string;
  folder: string;
  subfolders: boolean;
  fromRules: boolean;
  settle: number;
  when: When;
  do: Action[];
}
export interface Source {
  /**
   * @minItems 1
   */
  run?: string[];
  url?: string;
  file?: string;
  every: number;
  stream: boolean;
  okExitCodes: number[];
  parse: 'text' | 'lines' | 'json' | 'feed' | 'status';
  timeout: number;
  folder: string;
  headers: {
    [k: string]: string;
  };
}
