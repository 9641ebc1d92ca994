import { clip } from '../base/text';
import type { Widget } from '../base/types';
import type { Live } from '../data/live';
import type { Staleness, WidgetNode } from '../protocol/view-state';
import { display } from '../template/template';
import type { Scope } from '../template/variables';

/** Describes the oldest of the stale values, if any are stale. */
export function stalenessOf(values: Live<unknown>[]): Staleness | undefined {
  const [oldest] = values.filter(({ stale }) => stale).sort((a, b) => (a.readAt ?? 0) - (b.readAt ?? 0));
  return oldest?.error === undefined ? undefined : { stale: oldest.error, readAt: oldest.readAt };
}

/** A widget waits for and fails with the values that it shows. Those of its `showIf` can only make it stale. */
export function statusOf(
  shown: Live<unknown>[],
  conditions: Live<unknown>[],
): Pick<WidgetNode, 'loading' | 'error' | 'waitsForApproval' | keyof Staleness> {
  const failed = shown.find((live) => live.error && !live.stale);
  return {
    loading: shown.some((live) => live.loading) || undefined,
    error: failed?.error,
    waitsForApproval: failed?.waitsForApproval || undefined,
    ...stalenessOf([...shown, ...conditions]),
  };
}

/** A widget that waits for inputs keeps its place and its name. `needs` are their labels. */
export function waitingForInputs(
  node: WidgetNode,
  widget: Widget,
  { needs, scope }: { needs: string[]; scope: Scope },
): WidgetNode {
  const label = 'label' in widget ? clip(display(widget.label, scope), 200) : '';
  return { ...node, options: { label, weight: widget.weight }, needs };
}
