import { t, type Host, type HostContext, type HostOptions } from '../../runtime/widget-api/host';

export default (context: HostContext<HostOptions<'button'>>): Host<undefined> => ({
  state: () => undefined,
  act: () => context.run(context.options.do, t('Working')),
});
