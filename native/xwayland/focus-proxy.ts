import type { XClient } from '../x11/client';
import { MASK } from '../x11/wire';
import { createDot } from './windows';

/**
 * A compositor gives the keyboard only to windows that it manages, and the notch is not one. This clear pixel is.
 * It is on screen only while the notch is being typed in, and passes the keyboard on to the page.
 */
export class FocusProxy {
  readonly id: number;
  shown = false;

  constructor(
    private readonly x: XClient,
    private readonly page: number,
  ) {
    this.id = createDot(x, page, { title: 'Nook keyboard', type: 'UTILITY' });

    x.setAttributes(this.id, { events: MASK.focus | MASK.structure });
    x.listen(({ type, window }) => {
      if (type === 'focusIn' && window === this.id && this.shown && x.focused() === this.id) x.focus(page);
    });
  }

  get hasKeyboard(): boolean {
    return this.x.focused() === this.page;
  }

  /** The page has the keyboard, or this window has and is about to pass it on. */
  get holdsKeyboard(): boolean {
    return this.shown && [this.id, this.page].includes(this.x.focused());
  }

  show(): void {
    this.shown = true;
    this.x.map(this.id);
  }

  /** When the window with the keyboard goes, the compositor goes back to the one that had it before. */
  hide(): void {
    if (!this.shown) return;

    this.shown = false;
    if (this.hasKeyboard) this.x.focus(this.id);
    this.x.unmap(this.id);
  }
}
