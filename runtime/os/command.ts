import { spawn, type ChildProcessByStdio } from 'node:child_process';
import { existsSync } from 'node:fs';
import { getDefaultHighWaterMark, setDefaultHighWaterMark, type Readable } from 'node:stream';
import { formatDuration } from '../base/amounts';
import { cause, errorCode, Refusal } from '../base/errors';
import { t } from '../base/messages';
import { asLastDrawn } from '../base/terminal-text';
import { clip } from '../base/text';
import { userPath } from './login-environment';
import { isWindows } from './platform';
import { endGroup, keepTrack } from './process-group';

export const OUTPUT_LIMIT = 1_000_000;
/** How long pipes may stay open after the exit, held by a child that left the group. */
const DRAIN_MS = 200;
const STDERR_KEPT = 2000;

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
  program: string;
  /** Ends its process group, and makes `ended` fail with this reason. */
  stop(reason: string): void;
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

/** The last line of a program's standard error usually says why it failed. */
function withLastLine(reason: string, stderr: string): string {
  const detail = clip(asLastDrawn(stderr).trim().split('\n').at(-1) ?? '', 200);
  return detail ? t('{reason} ({detail})', { reason, detail }) : reason;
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
    throw new Refusal(t('the folder {folder} does not exist', { folder: options.folder }));
  if (args.some((word) => word.includes('\0'))) throw new Refusal(t('a command cannot be given a zero byte'));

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
 * Starts a program without a shell, and has `consume` read its output. Its whole process group ends with it.
 * `consume` is called before any event of the child can pass.
 */
export async function withCommand<T>(
  words: string[],
  options: StartOptions,
  consume: (started: Started) => Promise<T>,
): Promise<T> {
  const { signal, okExitCodes = [] } = options;
  const [program = ''] = words;
  const PATH = await userPath();
  const child = spawnChild(words, { ...options, env: { ...options.env, ...(PATH && { PATH }) } });

  let stopped: string | undefined;
  const stop = (reason: string): void => {
    stopped ??= reason;
    endGroup(child);
  };
  const cancel = (): void => stop(t('the command {program} was cancelled', { program }));
  signal?.addEventListener('abort', cancel);
  child.on('error', (error) =>
    stop(
      errorCode(error) === 'ENOENT'
        ? t('the command {program} was not found', { program })
        : t('the command {program} could not be started: {reason}', { program, reason: cause(error) }),
    ),
  );

  let stderr = '';
  child.stderr.on('data', (chunk: Buffer) => {
    stderr = (stderr + chunk.subarray(-STDERR_KEPT).toString()).slice(-STDERR_KEPT);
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

      if (stopped) return reject(new Refusal(stopped));
      if (code === null) {
        const reason = t('the command {program} ended with {signal}', { program, signal: String(killedBy) });
        return reject(new Refusal(withLastLine(reason, stderr)));
      }
      if (code === 0 || okExitCodes.includes(code)) return resolve();

      const reason = t('the command {program} ended with exit code {code}', { program, code });
      reject(new BadExit(withLastLine(reason, stderr), code));
    });
  });
  return consume({ child, program, stop, ended });
}

/** Runs a program to its end, and gives what it printed. */
export function runCommand(words: string[], options: CommandOptions): Promise<string> {
  return withCommand(words, options, async ({ child, program, stop, ended }) => {
    const timer = setTimeout(() => {
      const limit = formatDuration(options.timeout);
      stop(t('the command {program} took longer than {limit} and was stopped', { program, limit }));
    }, options.timeout);
    child.on('exit', () => clearTimeout(timer));

    const chunks: Buffer[] = [];
    let size = 0;
    child.stdout.on('data', (chunk: Buffer) => {
      if (size < OUTPUT_LIMIT) chunks.push(chunk);
      size += chunk.length;
      if (size > OUTPUT_LIMIT && options.strict)
        stop(t('the command {program} printed more than 1 MB and was stopped', { program }));
    });

    await ended.finally(() => clearTimeout(timer));
    return Buffer.concat(chunks)
      .toString('utf8', 0, OUTPUT_LIMIT)
      .replace(/\r?\n$/, '');
  });
}
