import {
  appLooks,
  LiveValue,
  Refusal,
  t,
  type Host,
  type HostContext,
  type HostOptions,
} from '../../runtime/widget-api/host';

export interface Launcher {
  name: string;
  /** The revision of its icon, if it has one. */
  revision?: string;
  missing: boolean;
}

const REFRESH_EVERY_MS = 10 * 60_000;
/** A double click starts the app only once. */
const DOUBLE_CLICK_MS = 700;

export default (context: HostContext<HostOptions<'apps'>>): Host<Launcher[]> => {
  const { apps } = context.options;
  const clicked = new Map<number, number>();
  const live = new LiveValue({
    every: REFRESH_EVERY_MS,
    changed: context.changed,
    load: async () => (apps.length ? appLooks(apps, context.services) : []),
  });

  function launch(at: number): void {
    const app = apps[at];
    const sinceLast = Math.abs(Date.now() - (clicked.get(at) ?? 0));
    if (app === undefined || sinceLast < DOUBLE_CLICK_MS) return;

    if (!context.allows(`apps.${at}`)) {
      context.askAgain();
      throw new Refusal(t('{app} was not started, because that is waiting for your approval.', { app }));
    }
    clicked.set(at, Date.now());
    context.run([{ verb: 'launch', app }], app);
    // It may have been installed since.
    if (live.value?.[at]?.problem) live.refresh();
  }

  return {
    live,
    state: () =>
      apps.map((written, at) => {
        const { name = written, icon, problem } = live.value?.[at] ?? {};
        return { name, revision: icon?.revision, missing: Boolean(problem) };
      }),
    readOnlyIntents: ['icon'],
    act: (intent, at) => (intent === 'launch' ? launch(Number(at)) : live.value?.[Number(at)]?.icon?.address),
  };
};
