import { spawn, type ChildProcessByStdio } from 'node:child_process';
import { existsSync } from 'node:fs';
import { getDefaultHighWaterMark, setDefaultHighWaterMark, type Readable } from 'node:stream';
import { formatDuration } from '../base/amounts';
import { cause, errorCode, Refusal } from '../base/errors';
import { asLastDrawn } from '../base/terminal-text';
import { clip } from '../base/text';
import { userPath } from './login-environment';
import { isWindows } from './platform';
import { endGroup, keepTrack } from './process-group';

export const OUTPUT_LIMIT = 1_000_000;
/** How long pipes may stay open after the exit, held by a child that left the group. */
const DRAIN_MS = 200;
const COMPLAINT_KEPT = 2000;

export interface StartOptions {
  folder?: string;
  signal?: AbortSignal;
  /** Exit codes besides 0 that are no failure. */
  okExitCodes?: number[];
  /** Variables besides Nook's own. */
  env?: Record<string, string>;
}

export interface CommandOptions extends StartOptions {
  timeout: number;
  /** Output past the limit ends the command. Otherwise it is only dropped. */
  strict?: boolean;
}

export interface Started {
  child: ChildProcessByStdio<null, Readable, Readable>;
  /** Ends its process group, as a failure. `why` follows "the command NAME". */
  stop(why: string): void;
  /** Settles once all of its output has been read. */
  ended: Promise<void>;
}

/** A command ran to its end, and its exit code says that it failed. */
export class BadExit extends Refusal {
  constructor(
    message: string,
    readonly exitCode: number,
  ) {
    super(message);
  }
}

function lastWords(complaint: string): string {
  const said = clip(asLastDrawn(complaint).trim().split('\n').at(-1) ?? '', 200);
  return said && ` (${said})`;
}

/** A paused pipe goes on reading until its buffer is full, and `spawn` has no option for the size of that. */
function withoutReadAhead<T>(makePipes: () => T): T {
  const usual = getDefaultHighWaterMark(false);
  setDefaultHighWaterMark(false, 1);
  try {
    return makePipes();
  } finally {
    setDefaultHighWaterMark(false, usual);
  }
}

function spawnChild([program = '', ...args]: string[], options: StartOptions): Started['child'] {
  options.signal?.throwIfAborted();
  if (options.folder && !existsSync(options.folder))
    throw new Refusal(`the folder ${options.folder} does not exist`);
  if (args.some((word) => word.includes('\0'))) throw new Refusal('a command cannot be given a zero byte');

  const child = withoutReadAhead(() =>
    spawn(program, args, {
      cwd: options.folder,
      env: { ...process.env, ...options.env },
      detached: !isWindows(),
      windowsHide: true,
      stdio: ['ignore', 'pipe', 'pipe'],
    }),
  );
  keepTrack(child);
  return child;
}

/**
 * Starts a program without a shell, and has `attend` read its output. Its whole process group ends with it.
 * `attend` is called before any event of the child can pass.
 */
export async function withCommand<T>(
  words: string[],
  options: StartOptions,
  attend: (started: Started) => Promise<T>,
): Promise<T> {
  const { signal, okExitCodes = [] } = options;
  const PATH = await userPath();
  const child = spawnChild(words, { ...options, env: { ...options.env, ...(PATH && { PATH }) } });

  let stopped: string | undefined;
  const stop = (why: string): void => {
    stopped ??= why;
    endGroup(child);
  };
  const cancel = (): void => stop('was cancelled');
  signal?.addEventListener('abort', cancel);
  child.on('error', (error) =>
    stop(errorCode(error) === 'ENOENT' ? 'was not found' : `could not be started: ${cause(error)}`),
  );

  let complaint = '';
  child.stderr.on('data', (chunk: Buffer) => {
    complaint = (complaint + chunk.subarray(-COMPLAINT_KEPT).toString()).slice(-COMPLAINT_KEPT);
  });

  let draining: NodeJS.Timeout | undefined;
  child.on('exit', () => {
    endGroup(child);
    draining = setTimeout(() => [child.stdout, child.stderr].forEach((pipe) => pipe.destroy()), DRAIN_MS);
  });

  const ended = new Promise<void>((resolve, reject) => {
    child.on('close', (code, killedBy) => {
      clearTimeout(draining);
      signal?.removeEventListener('abort', cancel);

      const subject = `the command ${words[0]}`;
      if (stopped) reject(new Refusal(`${subject} ${stopped}`));
      else if (code === null) reject(new Refusal(`${subject} ended with ${killedBy}${lastWords(complaint)}`));
      else if (code === 0 || okExitCodes.includes(code)) resolve();
      else reject(new BadExit(`${subject} ended with exit code ${code}${lastWords(complaint)}`, code));
    });
  });
  return attend({ child, stop, ended });
}

/** Runs a program to its end, and gives what it printed. */
export function runCommand(words: string[], options: CommandOptions): Promise<string> {
  return withCommand(words, options, async ({ child, stop, ended }) => {
    const late = `took longer than ${formatDuration(options.timeout)} and was stopped`;
    const timer = setTimeout(stop, options.timeout, late);
    child.on('exit', () => clearTimeout(timer));

    const chunks: Buffer[] = [];
    let size = 0;
    child.stdout.on('data', (chunk: Buffer) => {
      if (size < OUTPUT_LIMIT) chunks.push(chunk);
      size += chunk.length;
      if (size > OUTPUT_LIMIT && options.strict) stop('printed more than 1 MB and was stopped');
    });

    await ended.finally(() => clearTimeout(timer));
    return Buffer.concat(chunks)
      .toString('utf8', 0, OUTPUT_LIMIT)
      .replace(/\r?\n$/, '');
  });
}
