import { join } from 'node:path';
import { architecturesOf } from '../../native/architecture';
import { andList, sentences, t } from '../base/messages';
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
  const electronFits = !app.length || app.some(fits);
  if (electronFits && fits(node)) return undefined;

  const fault = electronFits
    ? t('The native module is built for {built}, but this Node is for {node} and cannot load it.', {
        built: andList(built),
        node,
      })
    : t('The native module is built for {built}, but Electron is for {app} and cannot load it.', {
        built: andList(built),
        app: andList(app),
      });
  const command = `node ${pasteable(join(root, 'native/build.js'))}`;
  if (!app.length || app.includes(node))
    return sentences(fault, t('Build it again with: {command}', { command }));

  const underRosetta = platform === 'darwin' && node === 'x64';
  const fix = underRosetta
    ? t('Node is running under Rosetta. Install Node for arm64, then run: {command}', { command })
    : t('Node is for {node} and Electron for {app}. Install Nook again with this Node.', {
        node,
        app: andList(app),
      });
  return sentences(fault, fix);
}
