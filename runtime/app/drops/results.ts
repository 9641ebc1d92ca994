import { commaList, sentences, t } from '../../base/messages';
import type { UndoResult } from '../../rules/history/undo';
import { kindOfAction } from '../../rules/registry';
import { namesHandlers, summarize, type DropResult } from '../../rules/result';
import { labelOf } from '../../rules/route-labels';
import type { Route } from '../../rules/routes';
import type { Reporter } from '../reporter';
import type { Tasks } from '../tasks';

export interface ResultsParts {
  tasks: Tasks;
  reporter: Reporter;
  undo(id: string): Promise<UndoResult>;
  /** Something was held back for want of approval. */
  needsApproval(): void;
  lacksInputs(): void;
}

function summarizeUndo({ undone, refused }: UndoResult): string {
  const done =
    undone.length > 2
      ? [t('Undid {count, plural, one {# change} other {# changes}}.', { count: undone.length })]
      : undone.map((step) => t('{step}.', { step }));
  return sentences(...refused.slice(0, 2), ...done) || t('Undone.');
}

/** A drop that has begun, and will have a result. */
export interface PendingDrop {
  /** `routes` are those that the items could take, by which an unnamed handler is described. */
  report(result: DropResult, routes?: Route[]): void;
  /** Whether the result of other work has come up meanwhile, and would be taken for this one's. */
  readonly overtaken: boolean;
}

/** In the notch, an unnamed handler goes by what it does. */
function withLabels(result: DropResult, routes: Route[]): DropResult {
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
  begin(): PendingDrop {
    this.clear();
    this.parts.tasks.withdrawUndos();
    const number = ++this.drops;
    const anyShown = (): boolean => this.shown.length > 0;

    return {
      report: (result, routes = []) =>
        this.show(withLabels(result, routes), { isEarlier: number < this.drops }),
      get overtaken() {
        return anyShown();
      },
    };
  }

  /** Shows the result of a button, a hook or a rename. */
  report(result: DropResult): void {
    this.clear();
    this.show(result);
  }

  /** Shows a watch run beside the results of the user's own drops. It names its rules, so as not to be taken for a drop. */
  reportUnasked(result: DropResult, routes: Route[]): void {
    const ran = routes.filter(({ name }) => result.items.some(({ handler }) => handler === name));
    const names = commaList([...new Set(ran.map(labelOf))]);
    const summary = summarize(withLabels(result, routes));
    const notifies = (route: Route): boolean =>
      route.do.some((action) => kindOfAction(action).effect === 'notifies');

    const { ok, undo } = result;
    const topic = undo ? `drop ${undo}` : `watch ${ok}`;
    const isNamed = ran.every(({ unnamed }) => unnamed) || namesHandlers(result);
    this.parts.reporter.tell(
      isNamed ? summary : t('{names}: {summary}', { names, summary }),
      ok ? 'done' : 'trouble',
      {
        topic,
        noCard: ok && ran.every(notifies),
        undo: undo ? () => this.parts.reporter.attempt(this.undo(undo, topic)) : undefined,
      },
    );
  }

  async undo(id: string, topic = `drop ${id}`): Promise<void> {
    const result = await this.parts.undo(id);
    this.parts.reporter.tell(summarizeUndo(result), result.ok ? 'done' : 'trouble', { topic });
  }

  private clear(): void {
    for (const topic of this.shown) this.parts.tasks.forget(topic);
    this.shown = [];
  }

  private show(result: DropResult, { isEarlier = false } = {}): void {
    const { reporter, needsApproval } = this.parts;
    if (result.unapproved.length) needsApproval();
    if (result.lacksInputs) this.parts.lacksInputs();

    const { undo } = result;
    const topic = `drop ${undo ?? ''}`;
    this.shown.push(topic);
    const summary = summarize(result);
    reporter.tell(
      isEarlier ? t('Earlier drop: {summary}', { summary }) : summary,
      result.ok ? 'done' : 'trouble',
      {
        topic,
        undo: undo ? () => reporter.attempt(this.undo(undo, topic)) : undefined,
      },
    );
  }
}
