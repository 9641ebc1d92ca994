import type { Widget } from '../base/types';
import { widgetsOnPages } from '../manifest/pages';
import { storageIdentity, storesState, twinOnPage } from '../manifest/twins';
import { flatten } from '../manifest/walk';
import type { Nook } from './nook';

/** The id of each widget. One that stores something keeps its id through edits of the manifest. */
export function widgetIds(nook: Pick<Nook, 'manifest' | 'state' | 'stores'>): Map<Widget, string> {
  const { compact, topBar } = nook.manifest;
  const { id: nookId } = nook.state;
  const large = widgetsOnPages(nook.manifest);
  const small = flatten([compact.leading ?? [], compact.trailing ?? [], topBar.items].flat());
  const storing = [...large, ...small.filter((widget) => !twinOnPage(widget, large))].filter(storesState);
  const keys = storing.length ? nook.stores.widgetStates(nookId).assign(storing.map(storageIdentity)) : [];
  const ids = new Map(storing.map((widget, at) => [widget, `${widget.type}@${keys[at]}`]));
  const counts = new Map<string, number>();
  for (const widget of [...large, ...small].filter((other) => !ids.has(other))) {
    counts.set(widget.type, (counts.get(widget.type) ?? 0) + 1);
    ids.set(
      widget,
      ids.get(twinOnPage(widget, large) ?? widget) ?? `${widget.type}-${counts.get(widget.type)}`,
    );
  }
  return ids;
}
