import type { Manifest, Page } from '../base/types';
import { pageNumber, pagesOf } from '../manifest/pages';
import { flatten } from '../manifest/walk';
import { isDropTarget } from '../rules/routes';

const hasTarget = ({ items }: Page): boolean => flatten(items).some(isDropTarget);

/** Which of a nook's pages is shown. */
export class Pager {
  private chosen = { title: '', number: 0 };

  constructor(
    private readonly manifest: () => Manifest,
    private readonly changed: () => void,
  ) {}

  get all(): Page[] {
    return pagesOf(this.manifest());
  }

  get number(): number {
    return this.chosen.number;
  }

  /** After an edit, a page that was moved is known by its title, and one that was renamed by its place. */
  follow(): void {
    const { title, number } = this.chosen;
    const moved = title ? pageNumber(this.manifest(), title) : -1;
    this.turnTo(moved < 0 ? Math.min(number, this.all.length - 1) : moved);
  }

  turnTo(number: number): void {
    const page = this.all[number];
    if (!page) return;

    this.chosen = { title: page.title, number };
    this.changed();
  }

  /** Turns to the first page with a place to drop on, unless the page that is shown has one. */
  turnForDrag(): void {
    const shown = this.all[this.number];
    if (shown && !hasTarget(shown)) this.turnTo(this.all.findIndex(hasTarget));
  }
}
