import { runCached } from '../os/code-cache';
import { runAsCommand } from './as-command';

const SAVE_AFTER_MS = 1000;

const ownArguments = process.argv.indexOf('--');
if (ownArguments > 0 && process.argv[ownArguments - 1] === '--command') {
  void runAsCommand(__dirname, process.argv.slice(ownArguments + 1));
} else {
  // The editor has a cache of its own, so that the notch never reads its code.
  const isEditor = process.argv.some((arg) => arg.startsWith('--edit='));
  const save = runCached(__dirname, 'app/main.cjs', isEditor ? 'editor' : 'app');
  // A picture may be done sooner than that.
  if (process.argv.some((arg) => arg.startsWith('--render='))) process.once('exit', save);
  else setTimeout(save, SAVE_AFTER_MS).unref();
}
