// The thread's half of a job. `jobs.ts` is the caller's.
import { constants, setPriority } from 'node:os';
import type { Transferable } from 'node:worker_threads';
import { cause } from '../base/errors';
import { loadCatalogue } from './catalogue';
import { isLinux } from './platform';

/** Tells a job's thread from any other, such as a test runner's. */
export const JOB_THREAD = 'nook-job';

export type JobReply<Output> = { output: Output } | { failure: string };

/** Bytes that have their memory to themselves move to the other thread, with no copy. */
export function movable(value: unknown): Transferable[] {
  if (!(value instanceof Uint8Array) || value.byteLength !== value.buffer.byteLength) return [];
  return value.buffer instanceof ArrayBuffer ? [value.buffer] : [];
}

/** Bytes lose their class on the way between threads. */
export const asBuffer = (bytes: Uint8Array): Buffer =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);

/** On a busy machine, drawing the notch comes first. Only Linux takes this for one thread, not the process. */
function lowerPriority(): void {
  try {
    if (isLinux()) setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // It is lower already.
  }
}

/** A `*.job.ts` file calls this once, and exports the result as its default for the sake of its type. */
export function serveJob<Input, Output>(
  work: (input: Input) => Output | Promise<Output>,
): (input: Input) => Output | Promise<Output> {
  const { parentPort, workerData } = process.getBuiltinModule('node:worker_threads');
  const port = workerData === JOB_THREAD ? parentPort : undefined;
  if (!port) return work;

  lowerPriority();
  loadCatalogue();
  port.on('message', async (input: Input) => {
    try {
      port.postMessage({ output: await work(input) } satisfies JobReply<Output>);
    } catch (error) {
      port.postMessage({ failure: cause(error) } satisfies JobReply<Output>);
    }
  });
  return work;
}
