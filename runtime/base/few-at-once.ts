import pLimit from 'p-limit';

/** Each task may listen to one signal, as may each job that is running, and Node warns of a leak past ten. */
const AT_ONCE = 6;

/** Like `Promise.all` over a map, for work that holds a file open or a buffer, of which there may be thousands. */
export function fewAtOnce<Input, Output>(
  inputs: Input[],
  work: (input: Input, at: number) => Promise<Output>,
): Promise<Output[]> {
  const limit = pLimit(AT_ONCE);
  // After a failure or a cancellation, the tasks that have not started are dropped.
  return limit.map(inputs, work).finally(limit.clearQueue);
}
