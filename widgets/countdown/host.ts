import {
  clip,
  dateProblem,
  display,
  readDate,
  t,
  type Host,
  type HostContext,
  type HostOptions,
} from '../../runtime/widget-api/host';
import type { Deadline } from './remaining';

/** With neither, there is no date yet. */
export interface CountdownState {
  moment?: Deadline;
  /** Not thrown, since half a template is no date while its data loads. */
  problem?: string;
}

export default (context: HostContext<HostOptions<'countdown'>>): Host<CountdownState> => ({
  state() {
    const text = display(context.options.to, context.scope()).trim();
    if (!text) return {};

    const reading = readDate(text);
    if ('problem' in reading)
      return { problem: dateProblem(reading, t('The value "{value}"', { value: clip(text, 40) })) };
    return { moment: { at: reading.date.getTime(), wholeDay: Boolean(reading.wholeDay) } };
  },
});
