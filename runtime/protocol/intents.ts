import {
  amount,
  bytes,
  deliver,
  flag,
  list,
  oneOf,
  optional,
  record,
  simple,
  text,
  type Check,
} from './checks';

export const CHANNELS = { intent: 'nook:intent', state: 'nook:state' } as const;

/** Everything the view may ask for. It names things by id, and never gives a command or a destination. */
const INTENTS = {
  ready: record({}),
  shape: record({ width: amount, height: amount }),
  /** `ago` is how many milliseconds the page took to hear of it. */
  pointer: record({ inside: flag, ago: optional(amount) }),
  notch: record({ type: oneOf('show', 'hide') }),
  hold: record({ reason: text, on: flag }),
  dragOver: record({ zone: text, alt: simple }),
  dragLeave: record({}),
  /** Only the preload sends this, with the paths of files that the user really dropped or pasted. */
  drop: record({
    zone: text,
    pasted: flag,
    paths: list(text),
    text,
    blobs: list(record({ bytes, type: text, name: text })),
  }),
  widget: record({ id: text, intent: text, value: simple }),
  shelf: record({
    command: oneOf(
      'open',
      'reveal',
      'copy',
      'copyPath',
      'remove',
      'undo',
      'drag',
      'dragZip',
      'zip',
      'quickLook',
      'share',
    ),
    ids: list(text),
  }),
  thumbnail: record({ id: text }),
  itemFacts: record({ id: text }),
  itemPreview: record({ id: text }),
  /** A name within the item's own folder, and never a path. */
  renameItem: record({ id: text, name: text }),
  sendTargets: record({ ids: list(text) }),
  sendItems: record({ target: text, ids: list(text) }),
  task: record({ id: amount, act: flag }),
  dismissCard: record({ id: text }),
  answer: record({ token: text, choice: oneOf('yes', 'no', 'other') }),
  inputForm: record({ open: flag }),
  /** Without a value, it clears the input. An address or a path is used only once it has been approved. */
  setInput: record({ nook: text, name: text, value: simple }),
  chooseInput: record({ nook: text, name: text }),
  switchTo: record({ id: text }),
  turnTo: record({ page: amount }),
  /** `purge` removes it with its stored state. */
  manageNook: record({ key: text, act: oneOf('open', 'close', 'update', 'remove', 'purge') }),
  settings: record({ open: flag }),
  history: record({ show: oneOf('open', 'older', 'close') }),
  undo: record({ id: text }),
  deleteRemoved: record({ id: text }),
  watch: record({ command: oneOf('pause', 'resume', 'review') }),
  tidy: record({ token: text, choice: oneOf('yes', 'later', 'leave') }),
  prefer: record({ key: text, value: simple }),
  previewPalette: record({ id: simple }),
  roundedFont: record({}),
  resetPreferences: record({}),
  linkCommand: record({ on: flag }),
  recordHotkey: record({ on: flag }),
  hotkeyOffer: record({ id: oneOf('bind', 'unbind', 'copy') }),
  /** Opens the file of that problem, or the manifest. */
  edit: record({ problem: simple }),
  dismissWelcome: record({}),
  quit: record({}),
  failure: record({ message: text, shown: flag }),
};

export type IntentName = keyof typeof INTENTS;
export type Intent<Name extends IntentName> = (typeof INTENTS)[Name] extends Check<infer T> ? T : never;
export type IntentHandlers = { [Name in IntentName]: (payload: Intent<Name>) => unknown };

/** Throws on anything that is not in the map, or not of its shape. */
export function dispatch(handlers: IntentHandlers, name: unknown, payload: unknown): unknown {
  return deliver({ shapes: INTENTS, handlers }, name, payload);
}

/** What the preload gives the page, as `window.nook`. */
export interface Bridge<State, Dropped> {
  send<Name extends Exclude<IntentName, 'drop'>>(name: Name, payload: Intent<Name>): Promise<unknown>;
  drop(files: Dropped[], text: string, zone: string, pasted: boolean): Promise<unknown>;
  onState(listener: (patch: Partial<State>) => void): void;
}
