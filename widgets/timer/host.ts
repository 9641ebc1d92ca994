import {
  display,
  isRecord,
  t,
  type Host,
  type HostContext,
  type HostOptions,
} from '../../runtime/widget-api/host';

/** Running, it has `endsAt`; paused, it has `left`; at rest, neither. The clock on the wall keeps it right across sleep. */
export interface TimerState {
  endsAt?: number;
  left?: number;
}

function restored(stored: unknown): TimerState {
  const number = (key: string): number | undefined =>
    isRecord(stored) && typeof stored[key] === 'number' ? stored[key] : undefined;
  return { endsAt: number('endsAt'), left: number('left') };
}

export default (context: HostContext<HostOptions<'timer'>>): Host<TimerState> => {
  let state = restored(context.stored());
  let timer: NodeJS.Timeout | undefined;

  function set(next: TimerState): void {
    context.store((state = next));
    context.changed();
    wake();
  }

  function wake(): void {
    clearTimeout(timer);
    if (state.endsAt === undefined) return;
    const left = state.endsAt - Date.now();
    if (left > 0) return void (timer = setTimeout(wake, Math.min(left, 2 ** 30)));
    // Stored as ended first, so that a crash cannot run the actions twice.
    set({});
    const { options } = context;
    if (options.do.length) context.run(options.do, t('Timer'));
    else
      context.notify({
        title: display(options.label, context.scope()),
        text: t('Time is up.'),
        icon: 'timer',
        priority: 'high',
      });
  }

  return {
    state: () => state,
    act(intent) {
      if (intent === 'start' && state.endsAt === undefined)
        set({ endsAt: Date.now() + (state.left ?? context.options.duration) });
      if (intent === 'pause' && state.endsAt !== undefined)
        set({ left: Math.max(0, state.endsAt - Date.now()) });
      if (intent === 'reset') set({});
    },
    wake,
    dispose: () => clearTimeout(timer),
  };
};
