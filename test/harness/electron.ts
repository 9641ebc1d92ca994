import { _electron } from 'playwright-core';
import { electronArguments, presentElectron } from '../../runtime/cli/electron';
import { later } from './files';
import { endGroup } from './user';

/** Runs in the main process. */
function once(modules, [turn, source, argument]) {
  globalThis.outcomes ??= new Map();
  if (!globalThis.outcomes.has(turn))
    globalThis.outcomes.set(turn, (0, eval)(`(${source})`)(modules, argument));
  return globalThis.outcomes.get(turn);
}

/** V8's inspector loses an answer when garbage is collected before it is sent. It is then fetched again, not made again. */
function withSureAnswers(electron) {
  const evaluate = electron.evaluate.bind(electron);
  let turns = 0;

  electron.evaluate = async (work, argument) => {
    const call = [turns++, String(work), argument];
    const ask = () =>
      evaluate(once, call).catch((error) =>
        /garbage collected/.test(error.message) ? ask() : Promise.reject(error),
      );
    return ask();
  };
  return electron;
}

/** Starts the app for this user until the test ends, with a handle on its first page and its main process. */
export async function launchElectron(me, flags) {
  const electron = await _electron.launch({
    executablePath: presentElectron().program,
    args: electronArguments(flags),
    env: me.env,
    colorScheme: null,
  });
  const child = electron.process();
  const ended = new Promise((done) => child.once('exit', done));
  const quit = async () => {
    // With a debugger attached, Node would wait for it before exiting.
    await Promise.race([electron.close().catch(() => undefined), ended]);
    await ended;
    endGroup(child.pid);
  };
  later(quit);

  return { electron: withSureAnswers(electron), page: await electron.firstWindow(), child, ended, quit };
}
