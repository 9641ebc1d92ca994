import { Refusal, t, type Host, type HostContext, type HostOptions } from '../../runtime/widget-api/host';

const SAVE_MS = 250;
const LONGEST = 1_000_000;

export default (context: HostContext<HostOptions<'notes'>>): Host<string> => {
  const stored = context.stored();
  let text = typeof stored === 'string' ? stored : '';
  let timer: NodeJS.Timeout | undefined;

  function save(): void {
    if (!timer) return;
    clearTimeout(timer);
    timer = undefined;
    context.store(text);
    context.changed();
  }

  return {
    state: () => text,
    act(_intent, value) {
      if (typeof value !== 'string') return;
      if (value.length > LONGEST)
        throw new Refusal(t('A note holds a million characters at most, so this change is not saved.'));
      text = value;
      // Not put off by further typing, so that a crash can cost a moment's worth at most.
      timer ??= setTimeout(save, SAVE_MS);
    },
    setVisible: save,
    dispose: save,
  };
};
