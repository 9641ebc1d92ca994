import { setTimeout as delay } from 'node:timers/promises';
import type { Command } from 'commander';
import { t } from '../../base/messages';
import { findHome } from '../../os/paths';
import { askApp } from '../../protocol/socket';
import { tryLock } from '../../storage/lock';
import { say } from '../output';

async function quit(): Promise<void> {
  const home = findHome();
  if (!(await askApp(home, 'quit', {}))) return say(t('Nook is not running.'));
  // The lock comes free when the app has saved everything and gone.
  for (let tries = 0; tries < 400 && !(await tryLock(home.state)); tries++) await delay(25);
}

export default (program: Command): void => {
  program.command('quit').description(t('stop the running app')).action(quit);
};
