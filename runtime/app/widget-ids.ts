import type { Widget } from '../base/types';
import { widgetsOnPages } from '../manifest/pages';
import { placesOf } from '../manifest/places';
import { widgetSchema } from '../manifest/schema';
import { flatten } from '../manifest/walk';
import type { Likeness } from '../storage/widget-state';
import type { Nook } from './nook';

const likeness = (widget: Widget): Likeness => ({
  type: widget.type,
  id: 'id' in widget ? widget.id : '',
  label: placesOf(widget)?.likeness ?? ('label' in widget ? widget.label : ''),
});

/** The id of each widget. One that stores something keeps its id through edits of the manifest. */
export function widgetIds(nook: Pick<Nook, 'manifest' | 'state' | 'stores'>): Map<Widget, string> {
  const { compact, topBar } = nook.manifest;
  const { id: nookId } = nook.state;
  const large = widgetsOnPages(nook.manifest);
  const small = flatten([compact.leading ?? [], compact.trailing ?? [], topBar.items].flat());
  // One that has a file keeps all there, and must not take the place of another's state.
  const stores = (widget: Widget): boolean =>
    Boolean(widgetSchema(widget.type)['x-stores']) && !('file' in widget);
  // A timer in the pill is the one on a page, unless it is named as another.
  const original = (widget: Widget): Widget | undefined => {
    const { id, label } = likeness(widget);
    const unnamed = label === widgetSchema(widget.type).properties?.label?.default;
    return large.find(
      (other) =>
        other.type === widget.type &&
        (id ? likeness(other).id === id : unnamed || likeness(other).label === label),
    );
  };
  const storing = [...large, ...small.filter((widget) => stores(widget) && !original(widget))].filter(stores);
  const keys = storing.length ? nook.stores.widgetStates(nookId).assign(storing.map(likeness)) : [];
  const ids = new Map(storing.map((widget, at) => [widget, `${widget.type}@${keys[at]}`]));
  const counts = new Map<string, number>();
  for (const widget of [...large, ...small].filter((other) => !ids.has(other))) {
    counts.set(widget.type, (counts.get(widget.type) ?? 0) + 1);
    ids.set(
      widget,
      (stores(widget) && ids.get(original(widget) ?? widget)) || `${widget.type}-${counts.get(widget.type)}`,
    );
  }
  return ids;
}
