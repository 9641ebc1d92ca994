import { vi } from 'vitest';
import { later } from './files';

export function setClock(time) {
  vi.useFakeTimers({
    now: new Date(time),
    toFake: ['Date', 'setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'],
  });
  later(() => vi.useRealTimers());
}
