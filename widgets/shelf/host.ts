import type { ShelfWidget } from '../../runtime/manifest/types';
import type { Host, HostContext } from '../host';

/** The count, for the compact form. The chips themselves travel apart, because there can be so many. */
export default (context: HostContext<ShelfWidget>): Host<unknown> => ({ state: () => context.scope().shelf });
