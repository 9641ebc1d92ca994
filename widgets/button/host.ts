import type { ButtonWidget } from '../../runtime/manifest/types';
import type { Host, HostContext } from '../host';

export default (context: HostContext<ButtonWidget>): Host<undefined> => ({
  state: () => undefined,
  act: () => context.run(context.options.do, 'Working'),
});
