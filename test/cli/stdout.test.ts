import { setTimeout as delay } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { CLI, start, user } from '../harness/user';

const MANIFEST = `home:\n${`  - text: ${'é'.repeat(2000)}\n`.repeat(200)}`;

test('a long answer arrives whole through a pipe that fills and will not wait', async () => {
  // Node makes the pipe such a one, as a parent that shares it may have.
  const me = user({ 'n.yaml': MANIFEST, 'first.cjs': 'process.stdout;' });
  const words = ['-r', './first.cjs', CLI, 'check', '--print', 'n.yaml'];
  const { child, done } = start(process.execPath, words, { env: me.env, cwd: me.home });
  child.stdout.once('data', () => {
    child.stdout.pause();
    void delay(100).then(() => child.stdout.resume());
  });

  const { code, json } = await done;
  expect([code, json.home.map(({ text }) => text)]).toEqual([0, Array(200).fill('é'.repeat(2000))]);
});

test('a reader that leaves early is no failure', async () => {
  const { child, done } = user({ 'n.yaml': MANIFEST }).begin('check', '--print', 'n.yaml');
  child.stdout.once('data', () => child.stdout.destroy());
  const { code, err } = await done;
  expect([code, err]).toEqual([0, '']);
});
