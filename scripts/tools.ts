import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { findElectron } from '../runtime/cli/electron';
import { root } from './root';

/** Runs Node in the foreground, and ends this process if that fails. */
export function node(args: string[], env: NodeJS.ProcessEnv = {}): void {
  const { status } = spawnSync(process.execPath, args, {
    cwd: root,
    stdio: 'inherit',
    env: { ...process.env, ...env },
  });
  if (status !== 0) process.exit(status ?? 1);
}

export const nook = (args: string[], env?: NodeJS.ProcessEnv): void =>
  node([join(root, 'dist/cli.cjs'), ...args], env);

/** Fetches Electron once, so that no later step tries the download again. Gives its program. */
export async function settleElectron(): Promise<string> {
  try {
    const { program, origin } = await findElectron();
    if (origin === 'stand-by') process.env.NOOK_ELECTRON = 'registry';
    return program;
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exit(1);
  }
}
