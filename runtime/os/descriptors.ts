import { closeSync, openSync, readdirSync, readFileSync } from 'node:fs';
import { isLinux } from './platform';

const CLOSE_ON_EXEC = 0o2000000;

function isInherited(descriptor: number): boolean {
  try {
    const flags = /^flags:\s*(\d+)/m.exec(readFileSync(`/proc/self/fdinfo/${descriptor}`, 'utf8'))?.[1];
    return !(parseInt(flags ?? '0', 8) & CLOSE_ON_EXEC);
  } catch {
    // It was closed after it was listed.
    return false;
  }
}

function inheritedDescriptors(): number[] {
  if (!isLinux()) return [];
  try {
    return readdirSync('/proc/self/fdinfo')
      .map(Number)
      .filter((descriptor) => descriptor > 2 && isInherited(descriptor));
  } catch {
    return [];
  }
}

/**
 * On Linux a child inherits Chromium's files and sockets, and one that outlives Nook would hold them open.
 * Node cannot close them for it, so `start` gets the rest of a `stdio` list that covers each with /dev/null.
 */
export function withoutDescriptors<T>(start: (rest: (number | 'ignore')[]) => T): T {
  const inherited = inheritedDescriptors();
  if (!inherited.length) return start([]);

  const nothing = openSync('/dev/null', 'r');
  const rest = new Array<number | 'ignore'>(Math.max(...inherited) - 2).fill('ignore');
  for (const descriptor of inherited) rest[descriptor - 3] = nothing;
  try {
    return start(rest);
  } finally {
    closeSync(nothing);
  }
}
