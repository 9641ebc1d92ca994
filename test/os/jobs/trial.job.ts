import { threadId } from 'node:worker_threads';
import { t } from '../../../runtime/base/messages';
import { serveJob } from '../../../runtime/os/job-thread';

const TASKS = {
  thread: () => threadId,
  word: () => t('Cancel'),
  fail() {
    throw Object.assign(new Error('ENOENT: open'), { code: 'ENOENT' });
  },
  spin() {
    for (;;);
  },
  hoard() {
    for (const kept = []; ;) kept.push(Array(10_000).fill(0.5));
  },
  exit: () => process.exit(),
};

export default serveJob((input) => (typeof input === 'string' ? TASKS[input]() : input.length));
