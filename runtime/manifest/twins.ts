import type { Widget } from '../base/types';
import { placesOf } from './places';
import { widgetSchema } from './schema';

/** What a widget that stores something is recognised by. */
export const storageIdentity = (widget: Widget): { type: string; id: string; label: string } => ({
  type: widget.type,
  id: 'id' in widget ? widget.id : '',
  label: placesOf(widget)?.likeness ?? ('label' in widget ? widget.label : ''),
});

/** A widget with a `file` keeps everything in that file, and must not take over another widget's stored state. */
export const storesState = (widget: Widget): boolean =>
  Boolean(widgetSchema(widget.type)['x-stores']) && !('file' in widget);

/** A timer or a checklist in the pill is the one on a page, unless it is named as another. */
export function twinOnPage(compact: Widget, onPages: Widget[]): Widget | undefined {
  if (!storesState(compact)) return undefined;

  const { id, label } = storageIdentity(compact);
  const unnamed = label === widgetSchema(compact.type).properties?.label?.default;
  return onPages.find(
    (other) =>
      other.type === compact.type &&
      (id ? storageIdentity(other).id === id : unnamed || storageIdentity(other).label === label),
  );
}
