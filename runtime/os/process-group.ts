import { spawn, type ChildProcess } from 'node:child_process';
import { isWindows } from './platform';

const running = new Set<ChildProcess>();

/** Notes a child that leads a group of its own, so that it ends with Nook. */
export function keepTrack(child: ChildProcess): void {
  running.add(child);
}

export function endGroup(child: ChildProcess): void {
  if (!running.delete(child) || !child.pid) return;
  if (isWindows()) {
    if (child.exitCode === null)
      spawn('taskkill', ['/pid', String(child.pid), '/t', '/f'], { windowsHide: true }).on('error', () =>
        child.kill(),
      );
    return;
  }
  try {
    process.kill(-child.pid, 'SIGKILL');
  } catch {
    // The whole group has ended already.
  }
}

export function endAllCommands(): void {
  for (const child of running) endGroup(child);
}
