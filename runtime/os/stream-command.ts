import { spawn } from 'node:child_process';
import { t } from '../base/messages';
import { OUTPUT_LIMIT, withCommand, type Started, type StartOptions } from './command';
import { LastLines } from './last-lines';
import { isWindows } from './platform';

/** Lines are passed on no more often than this. */
const FLUSH_INTERVAL_MS = 100;
/** A pipe is left to fill for this long after each read, of 64 kB at most. That makes a flooding command wait. */
const READ_PAUSE_MS = 5;
/** Python holds its lines back when it prints to a pipe. */
const UNBUFFERED = { PYTHONUNBUFFERED: '1' };

export interface StreamOptions extends StartOptions {
  /** Gets the latest lines, oldest first and without terminal codes. In a flood, most are passed over. */
  printed(lines: string[]): void;
}

/** A stream would outlive a Nook that crashed. So a guard process waits on a pipe from Nook, and ends the stream when that closes. */
function endWithNook({ child }: Started): void {
  if (isWindows() || !child.pid) return;

  const script = 'read -r line; kill -s KILL -- "-$1"';
  const guard = spawn('/bin/sh', ['-c', script, 'nook-stream-guard', String(child.pid)], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  // Without it the stream still ends with any orderly exit.
  guard.on('error', () => undefined);
  child.on('exit', () => guard.kill('SIGKILL'));
}

function throttle({ child }: Started): void {
  for (const pipe of [child.stdout, child.stderr]) {
    pipe.on('data', () => {
      // What is left after the exit has to be read before the pipes are closed.
      if (child.exitCode !== null || child.signalCode !== null) return;
      pipe.pause();
      setTimeout(() => pipe.resume(), READ_PAUSE_MS);
    });
  }
}

async function readLines(
  { child, program, stop, ended }: Started,
  { printed, signal }: StreamOptions,
): Promise<void> {
  const lines = new LastLines();
  let timer: NodeJS.Timeout | undefined;

  // The first line after a quiet time goes on at once, and a quiet stream has no timer.
  const flush = (): void => {
    const latest = signal?.aborted ? [] : lines.take();
    timer = latest.length ? setTimeout(flush, FLUSH_INTERVAL_MS) : undefined;
    if (latest.length) printed(latest);
  };

  child.stdout.on('data', (chunk: Buffer) => {
    lines.push(chunk);
    if (lines.longest > OUTPUT_LIMIT) {
      child.stdout.destroy();
      stop(t('the command {program} printed a line of more than 1 MB and was stopped', { program }));
    } else if (!timer) flush();
  });

  try {
    await ended;
    lines.finish();
  } finally {
    clearTimeout(timer);
    if (lines.longest <= OUTPUT_LIMIT) flush();
    clearTimeout(timer);
  }
}

/** Runs a program that keeps printing, until it ends or `signal` ends it. */
export function streamCommand(words: string[], options: StreamOptions): Promise<void> {
  return withCommand(words, { ...options, env: { ...UNBUFFERED, ...options.env } }, (started) => {
    endWithNook(started);
    throttle(started);
    return readLines(started, options);
  });
}
