import type { Ref } from 'vue';

/** What menus and pop-overs share. They have no portal, since a modal dialog would cover one that is outside it. */
export const popoverProps = (open: Ref<boolean>, align: 'start' | 'end' = 'end'): object => ({
  class: 'ed-popover',
  align,
  sideOffset: 4,
  collisionPadding: 4,
  // Left to its default, Escape would also close a dialog around the pop-over.
  onEscapeKeyDown(event: KeyboardEvent): void {
    if (!event.defaultPrevented) open.value = false;
    event.preventDefault();
  },
});
