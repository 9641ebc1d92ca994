import type { Command } from 'commander';
import { Refusal } from '../../base/errors';
import { andList, t } from '../../base/messages';
import { findHome, type Home } from '../../os/paths';
import { isLinux } from '../../os/platform';
import { mayBeRunning } from '../../protocol/address';
import { becomeElectron } from '../become-electron';
import { manifestOption, manifestPath } from '../options';
import { say } from '../output';

/** Gives whether there was an app to open them in. */
async function openInRunning(home: Home, files: string[]): Promise<boolean> {
  const { askApp } = await import('../../protocol/socket');
  const running = (await askApp(home, 'status', {}))?.result;
  if (!running) return false;

  if (files.length) await askApp(home, 'open', { manifests: files });
  await askApp(home, 'steer', { type: 'show' });

  const opened = files.filter((file) => !running.manifests.includes(file));
  say(
    opened.length
      ? t('Opened {opened} in the running Nook.', { opened: andList(opened) })
      : t('Nook is already running.'),
  );
  return true;
}

async function run(typed: string[], { manifest }: { manifest?: string }): Promise<void> {
  const home = findHome();
  const files = [...new Set([...(manifest ? [manifest] : []), ...typed.map(manifestPath)])];
  if (mayBeRunning(home) && (await openInRunning(home, files))) return;

  if (isLinux() && !process.env.DISPLAY) {
    throw new Refusal(
      t(
        'There is no X display to open the notch on. "nook render" draws a picture without one, and "xvfb-run nook run" makes one.',
      ),
    );
  }
  await becomeElectron(files.map((file) => `--manifest=${file}`));
}

export default (program: Command): void => {
  program
    .command('run')
    .description(t('start the notch, or open nooks in the running one'))
    .argument('[files...]', t('manifests, or names of bundled or installed ones (default: your own)'))
    .addOption(manifestOption())
    .action(run);
};
