import { join } from 'node:path';

/** Undefined where the addon was not built, does not load, or is turned off with NOOK_NATIVE=off. */
export function addon(root: string, name: 'files' | 'desktop'): object | undefined {
  if (process.env.NOOK_NATIVE === 'off') return undefined;
  const module = { exports: {} };
  try {
    process.dlopen(module, join(root, 'native/build/Release', `${name}.node`));
    return module.exports;
  } catch {
    return undefined;
  }
}

type Replacing = { replaceProcess?(program: string, args: string[], env: string[]): void };

/** Becomes another program, keeping the process id. Returns only if that cannot be done. */
export function replaceProcess(root: string, program: string, args: string[], env: NodeJS.ProcessEnv): void {
  const variables = Object.entries(env).map(([name, value]) => `${name}=${value}`);
  (addon(root, 'files') as Replacing | undefined)?.replaceProcess?.(program, [program, ...args], variables);
}
