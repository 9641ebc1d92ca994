import { join } from 'node:path';
import { architecturesOf } from '../../native/architecture';
import { currentPlatform } from '../os/platform';
import { pasteable } from './output';

interface Machine {
  /** The package's folder. */
  root: string;
  /** Electron's program, if it is here. */
  electron?: string;
  node?: string;
  platform?: string;
}

/**
 * Names an addon that Electron or Node cannot load. Under Rosetta, Node builds for Intel while Electron's
 * installer fetches the app for Apple silicon, so the addon loads in the command and not in the notch.
 */
export function architectureAdvice(machine: Machine): string | undefined {
  const { root, electron, node = process.arch, platform = currentPlatform() } = machine;
  const built = architecturesOf(join(root, 'native/build/Release/files.node'));
  if (!built.length) return undefined;

  const app = electron ? architecturesOf(electron) : [];
  const fits = (architecture: string): boolean => built.includes(architecture);
  const misfit = app.length && !app.some(fits) ? { name: 'Electron', wants: app } : undefined;
  if (!misfit && fits(node)) return undefined;

  const { name, wants } = misfit ?? { name: 'this Node', wants: [node] };
  const fault = `The native module is built for ${built.join(' and ')}, but ${name} is for ${wants.join(' and ')} and cannot load it.`;
  const rebuild = `node ${pasteable(join(root, 'native/build.js'))}`;
  if (!app.length || app.includes(node)) return `${fault} Build it again with: ${rebuild}`;

  const underRosetta = platform === 'darwin' && node === 'x64';
  if (underRosetta)
    return `${fault} Node is running under Rosetta. Install Node for arm64, then run: ${rebuild}`;
  return `${fault} Node is for ${node} and Electron for ${app.join(' and ')}. Install Nook again with this Node.`;
}
