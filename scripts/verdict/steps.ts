import { deepStrictEqual, ok, strictEqual } from 'node:assert';
import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import type { AppStatus } from '../../runtime/protocol/requests';
import { root } from '../root';
import type { Trial } from './trial';

export interface Step {
  name: string;
  needsApp?: boolean;
  /** Gives what it saw, or throws. */
  run(trial: Trial): Promise<string>;
}

interface Doctor {
  electron: { program: string; version: string; origin: string } | null;
  backEnds: Record<string, string>;
  advice: string[];
}

const MANIFEST = `name: Verdict
compact: { leading: clock, trailing: shelf }
home: [clock, shelf]
drop:
  - when: { name: ['*.bin', '*.app'] }
    do: [{ copy: ./copies }]
`;

const status = (trial: Trial): Promise<AppStatus> => trial.json<AppStatus>('status');

async function electron(trial: Trial): Promise<string> {
  const { electron: found } = await trial.json<Doctor>('doctor');
  ok(found, 'Electron is not here.');

  const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')) as {
    dependencies: { electron: string };
  };
  const wanted = /\d+/.exec(dependencies.electron)?.[0];
  if (found.origin === 'stand-by') return `${found.version}, the stand-by, which says nothing of ${wanted}`;

  strictEqual(/\d+/.exec(found.version)?.[0], wanted, `Electron is ${found.version}, and not ${wanted}.`);
  return found.version;
}

/** In Electron too, which may be for another architecture than Node. */
async function addons(trial: Trial): Promise<string> {
  const { electron: found, backEnds, advice } = await trial.json<Doctor>('doctor');
  if (process.platform === 'win32') return 'Windows has none';
  ok(!Object.values(backEnds).includes('portable'), advice.join('\n'));

  const files = ['files', 'desktop'].map((name) => join(root, `native/build/Release/${name}.node`));
  const load = 'for (const file of process.argv.slice(1)) process.dlopen({ exports: {} }, file)';
  await trial.run(found?.program ?? '', ['-e', load, ...files], { ELECTRON_RUN_AS_NODE: '1' });
  return Object.values(backEnds).join('; ');
}

async function render(trial: Trial): Promise<string> {
  await trial.nook('render', trial.write('nook.yaml', MANIFEST), '-o', 'picture.png');

  const { Transformer } = await import('@napi-rs/image');
  const picture = readFileSync(trial.path('picture.png'));
  const { width, height } = await new Transformer(picture).metadata();
  const shades = new Set(await new Transformer(picture).rawPixels()).size;
  ok(shades > 16, 'The picture is blank.');
  return `${width} × ${height} pixels`;
}

async function start(trial: Trial): Promise<string> {
  const manifest = trial.write('nook.yaml', MANIFEST);
  await trial.nook('allow', manifest);
  trial.start(manifest);
  await trial.until('the app answers', async () => !trial.isRunning || (await status(trial)).running);
  ok(trial.isRunning, `The app ended with ${trial.ending}.`);

  const { bounds, problems } = await status(trial);
  deepStrictEqual(problems, []);
  ok(bounds.width > 0 && bounds.height > 0, 'The closed notch has no size.');
  return `closed, ${bounds.width} × ${bounds.height} at ${bounds.x}, ${bounds.y}`;
}

async function show(trial: Trial): Promise<string> {
  const closed = await status(trial);
  await trial.nook('show');
  const { state, bounds } = await status(trial);
  strictEqual(state, 'expanded');
  ok(bounds.height > closed.bounds.height, 'The notch did not grow.');

  await trial.nook('hide');
  strictEqual((await status(trial)).state, closed.state);
  return `open, ${bounds.width} × ${bounds.height}, and closed again`;
}

async function drop(trial: Trial): Promise<string> {
  const bytes = randomBytes(3_000_000);
  trial.write('large.bin', bytes);
  trial.write('Tool.app/Contents/Info.plist', 'inside');
  await trial.nook('drop', 'large.bin', 'Tool.app');
  await trial.nook('drop', 'Tool.app');

  deepStrictEqual(readdirSync(trial.path('copies')).sort(), ['Tool 2.app', 'Tool.app', 'large.bin']);
  ok(bytes.equals(readFileSync(trial.path('copies/large.bin'))), 'The copy differs from its original.');
  strictEqual(readFileSync(trial.path('copies/Tool 2.app/Contents/Info.plist'), 'utf8'), 'inside');
  return 'a file and a package were copied';
}

async function shelf(trial: Trial): Promise<string> {
  const listed = async (): Promise<string[]> =>
    (await trial.json<{ name: string; status: string }[]>('shelf', 'list')).map(
      (item) => `${item.name}: ${item.status}`,
    );

  await trial.nook('shelf', 'add', trial.write('notes/first.txt', 'note'));
  deepStrictEqual(await listed(), ['first.txt: ready']);

  renameSync(trial.path('notes/first.txt'), trial.path('renamed.txt'));
  deepStrictEqual(await listed(), ['renamed.txt: ready']);
  return 'a file was shelved, and followed when it moved';
}

async function quit(trial: Trial): Promise<string> {
  await trial.nook('quit');
  await trial.until('the app has ended', () => !trial.isRunning);
  strictEqual(trial.ending, 0, `The app ended with ${trial.ending}.`);

  // A native call that fails is only logged, since the portable way takes over.
  ok(!trial.log, 'The app logged a failure.');
  return 'cleanly, with nothing in the log';
}

export const STEPS: Step[] = [
  { name: 'electron', run: electron },
  { name: 'addons', run: addons },
  { name: 'render', run: render },
  { name: 'start', run: start },
  { name: 'show', needsApp: true, run: show },
  { name: 'drop', needsApp: true, run: drop },
  { name: 'shelf', needsApp: true, run: shelf },
  { name: 'quit', needsApp: true, run: quit },
];
