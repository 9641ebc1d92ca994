import { t } from '../base/messages';
import type { Action, DropzoneWidget, Manifest, When, Widget } from '../base/types';
import { widgetsOnPages } from '../manifest/pages';
import { widgetSchema } from '../manifest/schema';

/** One way that dropped items can go. */
export interface Route {
  name: string;
  /** Its author gave it no name, and the one it has is only its number. */
  unnamed?: boolean;
  /** For one of Nook's own: what the history stores in place of its name. */
  code?: 'shelf' | 'rename';
  /** Missing where it takes everything. */
  when?: When;
  do: Action[];
}

export const TO_SHELF: Route = {
  get name() {
    return t('Shelf');
  },
  code: 'shelf',
  do: [{ verb: 'shelve' }],
};

export const isZone = (widget: Widget): widget is DropzoneWidget =>
  Boolean(widgetSchema(widget.type)['x-givesItems']);

const isShelf = ({ type }: Widget): boolean => type === 'shelf';

export const isDropTarget = (widget: Widget): boolean => isZone(widget) || isShelf(widget);

export const zonesOf = (manifest: Manifest): DropzoneWidget[] => widgetsOnPages(manifest).filter(isZone);

/** In the order they are tried. A zone has just its own. */
export function routesOf(manifest: Manifest, zone?: DropzoneWidget): Route[] {
  if (zone) return [{ name: zone.label, when: zone.when, do: zone.do }];
  const handlers = manifest.drop.map((handler, at) => ({
    ...handler,
    name: handler.name || t('Rule {number}', { number: at + 1 }),
    unnamed: !handler.name,
  }));
  return widgetsOnPages(manifest).some(isShelf) ? [...handlers, TO_SHELF] : handlers;
}
