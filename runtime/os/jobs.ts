// Slow work, in a thread of its own. docs/architecture.md says how to add a job.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Worker } from 'node:worker_threads';
import pLimit from 'p-limit';
import { formatDuration } from '../base/amounts';
import { errorCode, Refusal } from '../base/errors';
import { t } from '../base/messages';
import { JOB_THREAD, movable, type JobReply } from './job-thread';
import { packageRoot } from './paths';

const IDLE_MS = 5000;

export interface JobLimits {
  /** The limit for one run, not counting its wait in the queue. */
  timeout: number;
  /** For JavaScript's objects. Buffers and WebAssembly are not counted, so a job limits those by its input. */
  megabytes: number;
}

export interface RunOptions {
  signal?: AbortSignal;
  /** Bytes within the input that the caller is done with. They are moved, not copied. */
  give?: Uint8Array;
}

type AnyWork = (input: never) => unknown;
type OutputOf<Work extends AnyWork> = Awaited<ReturnType<Work>>;

/** The name under dist/jobs of a job's bundle. */
export const bundleName = (file: string): string => file.replace(/\.job\.ts$/, '').replaceAll('/', '-');

function startThread(file: string, { megabytes }: JobLimits): Worker {
  // Asked for only now, so that a nook with no slow work never loads it.
  const { Worker } = process.getBuiltinModule('node:worker_threads');
  const options = {
    workerData: JOB_THREAD,
    execArgv: [],
    resourceLimits: { maxOldGenerationSizeMb: megabytes },
  };
  if (!import.meta.url.endsWith('.ts'))
    return new Worker(join(packageRoot, 'dist/jobs', `${bundleName(file)}.cjs`), options);

  // From source, as in tests, the thread needs a TypeScript loader of its own.
  const loader = pathToFileURL(createRequire(import.meta.url).resolve('tsx/cjs')).href;
  const code = `import(${JSON.stringify(loader)}).then(() => require(${JSON.stringify(join(packageRoot, file))}))`;
  return new Worker(code, { ...options, eval: true });
}

/**
 * Runs a `*.job.ts` file's work, one input at a time. The thread starts with the first run, and ends when it
 * is idle, is cancelled or passes a limit; the next run gets a new one. Failures come back as refusals.
 */
export class Job<Work extends AnyWork> {
  private thread?: Worker;
  private idle?: NodeJS.Timeout;
  private readonly queue = pLimit(1);

  /** `file` is the job's path from the project's root. */
  constructor(
    private readonly file: string,
    private readonly limits: JobLimits,
  ) {}

  run(input: Parameters<Work>[0], options: RunOptions = {}): Promise<OutputOf<Work>> {
    const { signal } = options;
    const turn = this.queue(() => this.ask(input, options));

    // A cancelled run does not wait for those before it.
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const cancel = (): void => reject(signal?.reason);
      signal?.addEventListener('abort', cancel);
      turn.then(resolve, reject).finally(() => signal?.removeEventListener('abort', cancel));
    });
  }

  private start(): Worker {
    const thread = startThread(this.file, this.limits);
    // These stay between runs too, because an error with no listener would end the whole process.
    const forget = (): void => this.end(thread);
    return thread.on('error', forget).on('exit', forget);
  }

  private end(thread: Worker): void {
    if (this.thread === thread) this.thread = undefined;
    void thread.terminate();
  }

  private async ask(input: unknown, { signal, give }: RunOptions): Promise<OutputOf<Work>> {
    signal?.throwIfAborted();
    clearTimeout(this.idle);
    const thread = (this.thread ??= this.start());

    let answer: JobReply<OutputOf<Work>>;
    try {
      thread.postMessage(input, movable(give));
      answer = await this.answerOf(thread, signal);
    } catch (error) {
      this.end(thread);
      throw error;
    }

    // An idle thread must not keep a command from ending.
    thread.unref();
    this.idle = setTimeout(() => this.end(thread), IDLE_MS).unref();
    if ('failure' in answer) throw new Refusal(answer.failure);
    return answer.output;
  }

  private answerOf(thread: Worker, signal?: AbortSignal): Promise<JobReply<OutputOf<Work>>> {
    const { timeout, megabytes } = this.limits;

    return new Promise((resolve, reject) => {
      const settle = (how: () => void): void => {
        clearTimeout(timer);
        signal?.removeEventListener('abort', cancelled);
        thread.off('message', answered).off('error', failed).off('exit', ended);
        how();
      };
      const refuse = (reason: string): void => settle(() => reject(new Refusal(reason)));

      const answered = (answer: JobReply<OutputOf<Work>>): void => settle(() => resolve(answer));
      const cancelled = (): void => settle(() => reject(signal?.reason));
      const ended = (): void => refuse(t('the work on it ended with no result'));
      const failed = (error: Error): void =>
        errorCode(error) === 'ERR_WORKER_OUT_OF_MEMORY'
          ? refuse(t('it needs more memory than the limit of {megabytes} MB', { megabytes }))
          : settle(() => reject(error));

      const timer = setTimeout(
        () => refuse(t('it takes longer than the limit of {limit}', { limit: formatDuration(timeout) })),
        timeout,
      );
      signal?.addEventListener('abort', cancelled);
      thread.on('message', answered).on('error', failed).on('exit', ended);
    });
  }
}
