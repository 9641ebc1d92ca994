import { useEventListener } from '@vueuse/core';
import { send } from '../widget-api/view/bridge';
import { useViewState } from '../widget-api/view/state';

const zoneAt = ({ target }: DragEvent): string =>
  (target instanceof Element && target.closest<HTMLElement>('[data-zone]')?.dataset.zone) || '';
const isField = ({ target }: Event): boolean =>
  target instanceof HTMLTextAreaElement || target instanceof HTMLInputElement;

function sendDrop(data: DataTransfer | null, zone: string, pasted: boolean): void {
  const link = data
    ?.getData('text/uri-list')
    .split(/\r?\n/)
    .find((line) => /^https?:/.test(line));
  window.nook
    .drop([...(data?.files ?? [])], link ?? data?.getData('text/plain') ?? '', zone, pasted)
    .catch((error: unknown) => {
      void send('dragLeave', {});
      void send('failure', { message: error instanceof Error ? error.message : String(error), shown: true });
    });
}

/** Reports drags, drops and pastes anywhere on the page. The main process decides what they mean. */
export function useDrops(): void {
  const { view } = useViewState();
  let zone: string | undefined;
  let alt = false;
  let last: EventTarget | null = null;
  /** Text that is dragged to a field is left for the field to insert. */
  const isTyping = (event: DragEvent): boolean =>
    isField(event) && !event.dataTransfer?.types.includes('Files');

  function over(event: DragEvent): void {
    last = event.target;
    last?.addEventListener('dragleave', leaveRemoved);
    if (zone !== zoneAt(event) || alt !== event.altKey) {
      zone = zoneAt(event);
      alt = event.altKey;
      void send('dragOver', { zone, alt });
    }

    if (isTyping(event)) return;
    event.preventDefault();
    if (event.dataTransfer) event.dataTransfer.dropEffect = view.takesDrops || view.drag ? 'copy' : 'none';
  }

  function leave(event: DragEvent): void {
    // Moving between elements enters the next before it leaves the last.
    if (event.target !== last || event.relatedTarget) return;
    zone = undefined;
    void send('dragLeave', {});
  }

  /** The pill is removed as the notch opens. If the drag has not moved since, its `dragleave` fires there and does not bubble. */
  function leaveRemoved(event: Event): void {
    if (event.target instanceof Node && !event.target.isConnected) leave(event as DragEvent);
  }

  function drop(event: DragEvent): void {
    zone = undefined;
    if (isTyping(event)) return void send('dragLeave', {});
    event.preventDefault();
    sendDrop(event.dataTransfer, zoneAt(event), false);
  }

  useEventListener(document, ['dragenter', 'dragover'], over);
  useEventListener(document, 'dragleave', leave);
  useEventListener(document, 'drop', drop);
  // If a `dragleave` is lost all the same, a plain move proves that the drag is over.
  useEventListener(document, 'pointermove', () => (zone = undefined));
  useEventListener(document, 'paste', (event) => isField(event) || sendDrop(event.clipboardData, '', true));
}
