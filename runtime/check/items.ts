import { definition } from '../manifest/schema';
import { closest, type Spot } from '../manifest/walk';

export const isWatchRule = ({ schema }: Spot): boolean => schema === definition('watchRule');

/** Under `drop` or under `watch`. */
export const isHandler = (spot: Spot): boolean => spot.schema === definition('handler') || isWatchRule(spot);

/** A handler, or a widget that takes drops. */
export const takesItems = (spot: Spot): boolean => isHandler(spot) || Boolean(spot.schema['x-givesItems']);

/** Whether something was dropped where this is used; buttons, hooks and timers have no item. */
export const hasItems = (spot: Spot): boolean => Boolean(closest(spot, takesItems));
