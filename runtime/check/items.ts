import { definition } from '../manifest/schema';
import { closest, type ManifestNode } from '../manifest/walk';

export const isWatchRule = ({ schema }: ManifestNode): boolean => schema === definition('watchRule');

/** Under `drop` or under `watch`. */
export const isHandler = (node: ManifestNode): boolean =>
  node.schema === definition('handler') || isWatchRule(node);

/** A handler, or a widget that takes drops. */
export const takesItems = (node: ManifestNode): boolean =>
  isHandler(node) || Boolean(node.schema['x-givesItems']);

/** Whether something was dropped where this is used; buttons, hooks and timers have no item. */
export const hasItems = (node: ManifestNode): boolean => Boolean(closest(node, takesItems));
