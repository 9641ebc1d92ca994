import { once } from 'node:events';
import { replaceProcess } from '../../native/addon';
import { packageRoot } from '../os/paths';
import { electronArguments, electronEnvironment, findElectron } from './electron';

/** Hands this process over to Electron, so that no idle Node stays behind it. */
export async function becomeElectron(flags: string[]): Promise<void> {
  const { program } = await findElectron();
  const args = electronArguments(flags);
  const env = electronEnvironment();
  // A process that is replaced never exits, so its exit listeners are run now.
  process.emit('exit', 0);
  replaceProcess(packageRoot, program, args, env);

  // Without the addon, this process stays to pass signals on.
  const { spawn } = await import('node:child_process');
  const child = spawn(program, args, { env, stdio: 'inherit' });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, () => child.kill(signal));
  const [code] = (await once(child, 'exit')) as [number | null];
  process.exitCode = code === 0 ? 0 : 1;
}
