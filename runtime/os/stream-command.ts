import { spawn } from 'node:child_process';
import { OUTPUT_LIMIT, withCommand, type Started, type StartOptions } from './command';
import { LastLines } from './last-lines';
import { isWindows } from './platform';

/** Lines are handed on once in each turn at most. */
const TURN_MS = 100;
/** A pipe is left to fill for this long after each read, of 64 kB at most. That makes a flooding command wait. */
const REST_MS = 5;
/** Python holds its lines back when it prints to a pipe. */
const UNBUFFERED = { PYTHONUNBUFFERED: '1' };

export interface StreamOptions extends StartOptions {
  /** Gets the latest lines, oldest first and without terminal codes. In a flood, most are passed over. */
  printed(lines: string[]): void;
}

/** A stream has no end of its own, so it would outlive a Nook that crashed. That closes the pipe on which this waits. */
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

function pace({ child }: Started): void {
  for (const pipe of [child.stdout, child.stderr]) {
    pipe.on('data', () => {
      // What is left after the exit has to be read before the pipes are closed.
      if (child.exitCode !== null || child.signalCode !== null) return;
      pipe.pause();
      setTimeout(() => pipe.resume(), REST_MS);
    });
  }
}

async function follow({ child, stop, ended }: Started, { printed, signal }: StreamOptions): Promise<void> {
  const lines = new LastLines();
  let turn: NodeJS.Timeout | undefined;

  // The first line after a quiet time goes on at once, and a quiet stream has no timer.
  const handOn = (): void => {
    const latest = signal?.aborted ? [] : lines.take();
    turn = latest.length ? setTimeout(handOn, TURN_MS) : undefined;
    if (latest.length) printed(latest);
  };

  child.stdout.on('data', (chunk: Buffer) => {
    lines.push(chunk);
    if (lines.longest > OUTPUT_LIMIT) {
      child.stdout.destroy();
      stop('printed a line of more than 1 MB and was stopped');
    } else if (!turn) handOn();
  });

  try {
    await ended;
    lines.finish();
  } finally {
    clearTimeout(turn);
    if (lines.longest <= OUTPUT_LIMIT) handOn();
    clearTimeout(turn);
  }
}

/** Runs a program that keeps printing, until it ends or `signal` ends it. */
export function streamCommand(words: string[], options: StreamOptions): Promise<void> {
  return withCommand(words, { ...options, env: { ...UNBUFFERED, ...options.env } }, (started) => {
    endWithNook(started);
    pace(started);
    return follow(started, options);
  });
}
