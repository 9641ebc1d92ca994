import {
  clip,
  Refusal,
  t,
  type Host,
  type HostContext,
  type HostOptions,
} from '../../runtime/widget-api/host';
import { areSiblings, type Document } from './document';
import { fileStorage, nookStorage, type DocumentEdit } from './storage';
import type { MarkdownTask } from './tasks';

export interface ChecklistItem {
  key: string;
  text: string;
  done: boolean;
  cancelled: boolean;
  depth: number;
  /** Items in the same group can change places. */
  group: number;
}

export interface ChecklistState {
  items: ChecklistItem[];
  /** The last change was a removal, and can be taken back. */
  canUndo: boolean;
  /** What was typed and not yet added, which outlasts a closing of the notch. */
  draft: string;
}

const LONGEST_TEXT = 1000;
const LONGEST_PASTE = 200_000;
/** What a pasted line may bring from another list. */
const BULLET = /^\s*(?:[-*+•]\s+)(?:\[[ xX/>-]\]\s+)?/;

const depthOf = ({ parent }: MarkdownTask): number => (parent ? 1 + depthOf(parent) : 0);

function itemsOf(document: Document): ChecklistItem[] {
  const { tasks } = document;
  return tasks.map((task) => ({
    key: task.key,
    text: clip(document.textOf(task), LONGEST_TEXT),
    done: task.done,
    cancelled: task.cancelled,
    depth: depthOf(task),
    group: tasks.findIndex((other) => areSiblings(task, other)),
  }));
}

/** An item for each line. */
function typedItems(typed: string): string[] {
  const items = typed
    .slice(0, LONGEST_PASTE)
    .split(/[\r\n]+/)
    .flatMap(
      (line) =>
        line
          .replace(BULLET, '')
          .replace(/\p{Cc}/gu, ' ')
          .trim()
          .toWellFormed() || [],
    );
  if (typed.length > LONGEST_PASTE || items.some(({ length }) => length > LONGEST_TEXT))
    throw new Refusal(t('That is too long, so nothing was added: an item holds 1,000 characters at most.'));
  return items;
}

export default (context: HostContext<HostOptions<'checklist'>>): Host<ChecklistState> => {
  const { file } = context.options;
  const storage = file ? fileStorage(context, file) : nookStorage(context);
  let shown: { document?: Document; items: ChecklistItem[] } = { items: [] };
  let draft = '';
  let removal: { before: Buffer; after: Buffer } | undefined;

  const edits: Record<string, (value: string) => DocumentEdit> = {
    tick: (key) => (document) => document.tick(key, { done: true }),
    untick: (key) => (document) => document.tick(key, { done: false }),
    add: (typed) => (document) => document.add(typedItems(typed)),
    move: (keys) => (document) => {
      const [key = '', target = ''] = keys.split(' ');
      return document.move(key, target);
    },
    remove: (key) => (document) => {
      removal = { before: document.bytes, after: document.remove(key) };
      return removal.after;
    },
    undo: () => (document) => {
      if (!removal?.after.equals(document.bytes))
        throw new Refusal(t('The list has changed since, so nothing was put back.'));
      return removal.before;
    },
  };

  return {
    live: storage.live,
    state() {
      const { document } = storage;
      if (document && document !== shown.document) shown = { document, items: itemsOf(document) };
      return {
        items: shown.items,
        draft,
        canUndo: Boolean(document && removal?.after.equals(document.bytes)),
      };
    },
    async act(intent, value = '') {
      if (intent === 'draft') draft = String(value).slice(0, LONGEST_PASTE);

      const edit =
        Object.hasOwn(edits, intent) && typeof value === 'string' ? edits[intent]?.(value) : undefined;
      if (!edit || (intent === 'add' && !typedItems(String(value)).length)) return false;

      await storage.change(edit);
      if (intent !== 'remove') removal = undefined;
      context.changed();
      return true;
    },
    setVisible: () => (removal = undefined),
  };
};
