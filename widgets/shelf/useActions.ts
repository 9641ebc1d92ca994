import { computed, nextTick, ref, shallowRef, watch, type ComputedRef, type Ref } from 'vue';
import {
  askShelf,
  sendItems,
  t,
  targetsFor,
  useSurroundings,
  type Chip,
  type SendTarget,
} from '../../runtime/widget-api/view';
import { titleOf } from './chip';
import type { MenuCommand } from './commands';
import type { Selection } from './useSelection';

/** The field for a new name lies over the old one, this far up from the chip's foot. */
const NAME_HEIGHT = 34;

export interface ActionsOptions {
  chips(): Chip[];
  selection: Selection;
  list(): { reveal(at: number): void; focus(): void; cursorElement(): HTMLElement | null } | undefined;
}

export interface ShelfActions {
  /** The chip that the keyboard is on. */
  current: ComputedRef<Chip | undefined>;
  previewing: Ref<boolean>;
  menu: Ref<{ anchor: DOMRect; label: string; ids: string[]; targets: SendTarget[] } | undefined>;
  renaming: Ref<{ anchor: DOMRect; chip: Chip } | undefined>;
  /** By default on the selection, or else on the chip that the keyboard is on. */
  run(command: MenuCommand, ids?: string[]): void;
  send(target: string): void;
  openMenu(anchor?: DOMRect): Promise<void>;
  /** Closes the menu or the field, and gives the keyboard back to the chips. */
  close(): void;
}

/** What can be done with chips, and the menu, field and preview that it takes. */
export function useActions({ chips, selection, list }: ActionsOptions): ShelfActions {
  const view = useSurroundings();
  const current = computed(() => chips()[selection.cursor.value]);
  const previewing = ref(false);
  const menu: ShelfActions['menu'] = shallowRef();
  const renaming: ShelfActions['renaming'] = shallowRef();

  function chosen(): string[] {
    if (selection.ids.value.length) return selection.ids.value;
    return current.value ? [current.value.id] : [];
  }

  /** Brings the cursor to the items, if it has wandered off them, and into view. */
  async function cursorBox(ids: string[]): Promise<DOMRect> {
    if (!ids.includes(current.value?.id ?? '')) selection.point(chips().findIndex(({ id }) => id === ids[0]));
    list()?.reveal(selection.cursor.value);
    await nextTick();
    return list()?.cursorElement()?.getBoundingClientRect() ?? new DOMRect();
  }

  async function rename(ids: string[]): Promise<void> {
    const { left, bottom, width } = await cursorBox(ids);
    const chip = current.value;
    if (chip) renaming.value = { chip, anchor: new DOMRect(left, bottom - NAME_HEIGHT, width) };
  }

  function close(): void {
    if (!menu.value && !renaming.value) return;

    menu.value = undefined;
    renaming.value = undefined;
    // Not at once: if a click closed it, what was clicked has the first claim.
    void nextTick(() => document.activeElement === document.body && list()?.focus());
  }

  function run(command: MenuCommand, ids = menu.value?.ids ?? chosen()): void {
    close();
    if (!ids.length) return;

    if (command === 'preview') {
      previewing.value = !previewing.value;
      if (!selection.ids.value.length) selection.choose(selection.cursor.value);
      list()?.focus();
      void cursorBox(ids);
    } else if (command !== 'rename') void askShelf(command, ids);
    else if (ids.length === 1) void rename(ids);
  }

  async function openMenu(pointed?: DOMRect): Promise<void> {
    const ids = chosen();
    if (!ids.length) return;
    if (!selection.ids.value.length) selection.choose(selection.cursor.value);

    const centre = ({ x, y, width, height }: DOMRect): DOMRect => new DOMRect(x + width / 2, y + height / 2);
    const anchor = pointed ?? centre(await cursorBox(ids));
    const only = ids.length === 1 ? chips().find(({ id }) => id === ids[0]) : undefined;
    const targets = (await targetsFor(ids)) ?? [];
    menu.value = {
      anchor,
      ids,
      targets,
      label: only
        ? titleOf(only)
        : t('{count, plural, one {{count} item} other {{count} items}}', { count: ids.length }),
    };
  }

  function send(target: string): void {
    if (menu.value) void sendItems(target, menu.value.ids);
    close();
  }

  // On macOS the preview is Quick Look's own window, which follows the cursor. An empty list closes it.
  const quickLookId = computed(() => (view.mac && previewing.value ? current.value?.id : undefined));
  watch(quickLookId, (id) => askShelf('quickLook', id ? [id] : []));

  return { current, previewing, menu, renaming, run, send, openMenu, close };
}
