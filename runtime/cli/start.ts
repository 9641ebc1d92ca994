#!/usr/bin/env node
import { runCached } from '../os/code-cache';

const command = /^[a-z]+$/.exec(process.argv[2] ?? '')?.[0] ?? '';
// Each of these has its own working set; the other commands share one cache.
const save = runCached(
  __dirname,
  'cli/main.cjs',
  ['check', 'drop', 'run'].includes(command) ? command : 'cli',
);
process.once('exit', save);
// Left to itself, Node frees its heap page by page first.
process.once('beforeExit', () => process.exit());
