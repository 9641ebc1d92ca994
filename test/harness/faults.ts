import { execFileSync, spawnSync } from 'node:child_process';
import { folder, later } from './files';
import { CLI, start } from './user';

/** A small volume of its own, which can be filled. Undefined where this user may not mount one. */
export function smallVolume(size = '1m') {
  const path = folder();
  if (spawnSync('mount', ['-t', 'tmpfs', '-o', `size=${size}`, 'tmpfs', path]).status !== 0) return undefined;
  later(() => execFileSync('umount', ['--lazy', path]));
  return path;
}

/** Runs the real command with a script that gets `fs.promises` as `fs` before it starts. */
export function nookWith(me, script, ...args) {
  const preload = `${folder({ 'fault.cjs': `const fs = require('fs').promises;\n${script}` })}/fault.cjs`;
  return start(process.execPath, ['-r', preload, CLI, ...args], { env: me.env, cwd: me.home }).done;
}

/** A script for `nookWith`: the process is killed just after its nth call that changes a name on the disk. */
export const killAfter = (
  count,
  calls = ['link', 'unlink', 'rename', 'mkdir', 'rmdir', 'writeFile', 'symlink'],
) => `
  let left = ${count};
  const counted = (result) => {
    if (--left === 0) process.kill(process.pid, 'SIGKILL');
    return result;
  };
  for (const name of ${JSON.stringify(calls)}) {
    const real = fs[name];
    fs[name] = (...args) => real(...args).then(counted);
    // The command makes these two on its own thread.
    if (name !== 'link' && name !== 'unlink') continue;
    const direct = require('fs')[name + 'Sync'];
    require('fs')[name + 'Sync'] = (...args) => counted(direct(...args));
  }`;
