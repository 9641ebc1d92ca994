import { plural } from '../../base/text';
import type { UndoResult } from '../../rules/history/undo';
import { kindOfAction } from '../../rules/registry';
import { summarize, type DropResult } from '../../rules/result';
import { labelOf } from '../../rules/route-words';
import type { Route } from '../../rules/routes';
import type { Reporter } from '../reporter';
import type { Tasks } from '../tasks';

export interface ResultsParts {
  tasks: Tasks;
  reporter: Reporter;
  undo(id: string): Promise<UndoResult>;
  /** Something was held back for want of approval. */
  heldBack(): void;
  lacksInputs(): void;
}

function summarizeUndo({ undone, refused }: UndoResult): string {
  const done =
    undone.length > 2 ? [`Undid ${plural(undone.length, 'change')}.`] : undone.map((line) => `${line}.`);
  return [...refused.slice(0, 2), ...done].join(' ') || 'Undone.';
}

/** Work that has begun, and will have a result. */
export interface Turn {
  /** `routes` are those that the items could take, by which an unnamed handler is described. */
  report(result: DropResult, routes?: Route[]): void;
  /** Whether the result of other work has come up meanwhile, and would be taken for this one's. */
  readonly overtaken: boolean;
}

/** In the notch, an unnamed handler goes by what it does. */
function described(result: DropResult, routes: Route[]): DropResult {
  const labels = new Map(routes.map((route) => [route.name, labelOf(route)]));
  const items = result.items.map((item) => ({
    ...item,
    handler: labels.get(item.handler ?? '') ?? item.handler,
  }));
  return { ...result, items };
}

/** Shows what came of a drop or a button, with its Undo. No Undo may seem to belong to a later drop than its own. */
export class Results {
  /** The topics of the results on show. */
  private shown: string[] = [];
  private drops = 0;

  constructor(private readonly parts: ResultsParts) {}

  /** A drop clears the results before it. Those of drops that are still running come later, each with its Undo. */
  begin(): Turn {
    this.clear();
    this.parts.tasks.withdrawUndos();
    const number = ++this.drops;
    const anyShown = (): boolean => this.shown.length > 0;

    return {
      report: (result, routes = []) =>
        this.show(described(result, routes), number < this.drops ? 'Earlier drop: ' : ''),
      get overtaken() {
        return anyShown();
      },
    };
  }

  /** For work that is no drop. */
  report(result: DropResult): void {
    this.clear();
    this.show(result);
  }

  /** For a watch run. It leaves the results of the user's own drops, and names its rules so as not to pass for one. */
  reportUnasked(result: DropResult, routes: Route[]): void {
    const ran = routes.filter(({ name }) => result.items.some(({ handler }) => handler === name));
    const names = [...new Set(ran.map(labelOf))].join(', ');
    const summary = summarize(described(result, routes));
    const saysItself = (route: Route): boolean =>
      route.do.some((action) => kindOfAction(action).effect === 'tells');

    const { ok, undo } = result;
    const topic = undo ? `drop ${undo}` : `watch ${ok}`;
    const lead = ran.every(({ unnamed }) => unnamed) || summary.startsWith(names) ? '' : `${names}: `;
    this.parts.reporter.tell(lead + summary, ok ? 'done' : 'trouble', {
      topic,
      noCard: ok && ran.every(saysItself),
      undo: undo ? () => this.parts.reporter.attempt(this.undo(undo, topic)) : undefined,
    });
  }

  async undo(id: string, topic = `drop ${id}`): Promise<void> {
    const result = await this.parts.undo(id);
    this.parts.reporter.tell(summarizeUndo(result), result.ok ? 'done' : 'trouble', { topic });
  }

  private clear(): void {
    for (const topic of this.shown) this.parts.tasks.forget(topic);
    this.shown = [];
  }

  private show(result: DropResult, lead = ''): void {
    const { reporter, heldBack } = this.parts;
    if (result.unapproved.length) heldBack();
    if (result.lacksInputs) this.parts.lacksInputs();

    const { undo } = result;
    const topic = `drop ${undo ?? ''}`;
    this.shown.push(topic);
    reporter.tell(lead + summarize(result), result.ok ? 'done' : 'trouble', {
      topic,
      undo: undo ? () => reporter.attempt(this.undo(undo, topic)) : undefined,
    });
  }
}
