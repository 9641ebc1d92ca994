import { useEventListener } from '@vueuse/core';
import { onMounted, ref, type Ref } from 'vue';
import { askShelf } from '../../runtime/widget-api/view';
import { commandFor, isTyping, keysOf, type MenuCommand } from './commands';
import type { Selection } from './useSelection';

export interface KeysOptions {
  area: Ref<HTMLElement | undefined>;
  selection: Selection;
  query: Ref<string>;
  run(command: MenuCommand): void;
  openMenu(): void;
  /** Ends the preview, or else the filter. False if there was neither. */
  back(): boolean;
  focusList(): void;
  focusFilter(): void;
  /** Called when the window has the focus and no element in it does. */
  start(): void;
}

const isField = (target: EventTarget | null): target is HTMLInputElement =>
  target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement;

/** Gives whether the keyboard is what is being used, so that its cursor should show. */
export function useKeys(shelf: KeysOptions): Ref<boolean> {
  const { area, selection, query } = shelf;
  const keyboard = ref(false);

  function inFilter({ key }: KeyboardEvent, field: HTMLInputElement): boolean {
    const atEnd = field.selectionStart === field.value.length;
    if (key === 'Escape' && !shelf.back()) shelf.focusList();
    else if (key === 'Enter') shelf.run('open');
    else if (key === 'ArrowDown' || key === 'Tab' || (key === 'ArrowRight' && atEnd)) {
      selection.choose(selection.cursor.value);
      shelf.focusList();
    } else return key === 'Escape';
    return true;
  }

  function onChips(keys: string): boolean {
    const command = commandFor(keys);
    if (command) shelf.run(command);
    else if (keys === 'Mod+Space') selection.choose(selection.cursor.value, { toggle: true });
    else if (['ContextMenu', 'Shift+F10', 'Mod+Enter'].includes(keys)) shelf.openMenu();
    else return false;
    return true;
  }

  /** Gives whether the key is used up. One that is typed is not: it goes on into the filter. */
  function handle(event: KeyboardEvent): boolean {
    const { target } = event;
    const inside = target instanceof Node && Boolean(area.value?.contains(target));
    if (isField(target)) return inside && inFilter(event, target);

    const keys = keysOf(event);
    if (keys === 'Escape') return shelf.back();
    if (keys === 'Mod+A') selection.all();
    else if (keys === 'Mod+F') shelf.focusFilter();
    else if (!inside && target !== document.body) return false;
    // While there is a filter, Backspace is for its letters, and must not take a file off the shelf.
    else if (isTyping(event) || (event.key === 'Backspace' && query.value && keys === 'Delete')) {
      shelf.focusFilter();
      return false;
    } else return target instanceof Element && target.matches('[role="listbox"]') && onChips(keys);
    return true;
  }

  function onKey(event: KeyboardEvent): void {
    if (!['Shift', 'Control', 'Meta', 'Alt'].includes(event.key)) keyboard.value = true;
    if (!event.defaultPrevented && !event.isComposing && handle(event)) event.preventDefault();
  }

  /** The hotkey gives the window the focus. So does a click, but then the pointer is here. */
  function onWindowFocus(): void {
    if (!document.hasFocus() || document.activeElement !== document.body) return;

    keyboard.value = !document.querySelector('main:hover');
    shelf.start();
  }

  // This listens on the document, to get Escape before the notch, which listens on the window.
  useEventListener(document, 'keydown', onKey);
  useEventListener(document, 'pointerdown', () => (keyboard.value = false), { capture: true });
  useEventListener(window, 'focus', onWindowFocus);
  onMounted(onWindowFocus);
  return keyboard;
}

/** Apart from the other keys, because Undo must work when the last chip has gone. */
export function useUndoKey(enabled: () => boolean): void {
  function onKey(event: KeyboardEvent): void {
    if (!enabled() || event.defaultPrevented || event.repeat || isField(event.target)) return;
    if (keysOf(event) !== 'Mod+Z') return;

    event.preventDefault();
    void askShelf('undo', []);
  }

  useEventListener(window, 'keydown', onKey);
}
