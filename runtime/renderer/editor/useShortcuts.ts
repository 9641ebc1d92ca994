import { useEventListener } from '@vueuse/core';
import { ask } from './bridge';
import { useEditor } from './store';

/** What is being typed reaches the file when its field is left. */
function leaveField(): void {
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
}

/** The keys that work anywhere in the window. A part that has its own use for one prevents its default. */
export function useShortcuts(): void {
  const editor = useEditor();

  async function onKey(event: KeyboardEvent): Promise<void> {
    const held = editor.state.mac ? event.metaKey : event.ctrlKey;
    if (!held || event.altKey || event.defaultPrevented) return;

    const key = event.key.toLowerCase();
    const field = event.target instanceof HTMLElement ? event.target : undefined;
    if (key === 'w') return window.close();
    // Only the field that is being typed in can be unsaved.
    if (key === 's') return (leaveField(), field?.focus());
    // Until it is committed, typing has its field's own undo.
    if (!['z', 'y'].includes(key) || field?.matches('[data-typing], .ed-popover input')) return;

    event.preventDefault();
    editor.report(await ask(key === 'y' || event.shiftKey ? 'redo' : 'undo', {}));
  }

  useEventListener('keydown', (event) => void onKey(event));
  useEventListener('beforeunload', leaveField);
}
