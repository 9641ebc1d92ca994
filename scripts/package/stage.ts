import { spawnSync } from 'node:child_process';
import {
  cpSync,
  createWriteStream,
  existsSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { ZipFile } from 'yazl';
import { description, version } from '../../package.json';
import { root } from '../root';

/** These stay outside the app's archive, where they can be replaced, as libheif's licence asks. */
export const UNPACKED = '**/node_modules/{libheif-js,@resvg}';
const DECODERS = [
  '@resvg/resvg-wasm',
  ...['package.json', 'LICENSE'].map((name) => `libheif-js/${name}`),
  ...['libheif.js', 'libheif.wasm', 'LICENSE'].map((name) => `libheif-js/libheif-wasm/${name}`),
];

/** What only Node loads. */
const FOR_NODE = ['api', 'types', 'cache', 'cli.cjs'];

/** The packaged app cannot write to itself, so it brings the code that V8 compiled for one run of the starter. */
function compiledCode(): string[] {
  const home = mkdtempSync(join(tmpdir(), 'nook-warm-'));
  const picture = ['render', join(root, 'configs/starter.yaml'), '-o', join(home, 'starter.png')];
  spawnSync(process.execPath, [join(root, 'dist/cli.cjs'), ...picture], {
    env: { ...process.env, NOOK_HOME: home },
  });
  rmSync(home, { recursive: true, force: true });

  const caches = readdirSync(join(root, 'dist/cache')).filter((name) => name.startsWith('app-'));
  if (!caches.length) console.warn('Nook could not be run here, so this build starts a little more slowly.');
  return caches.map((name) => `dist/cache/${name}`);
}

/** What the app and its command load, and none of the sources. */
export function stageApp(folder: string): void {
  const parts = readdirSync(join(root, 'dist'))
    .filter((name) => !FOR_NODE.includes(name))
    .map((name) => `dist/${name}`);
  const addons = ['files', 'desktop']
    .map((name) => `native/build/Release/${name}.node`)
    .filter((path) => existsSync(join(root, path)));
  const codecs = readdirSync(join(root, 'node_modules/@napi-rs')).filter(
    (name) => /^image/.test(name) && !name.endsWith('musl'),
  );
  for (const path of [
    ...parts,
    ...compiledCode(),
    ...addons,
    'configs',
    'LICENSE',
    ...DECODERS.map((name) => `node_modules/${name}`),
    ...codecs.map((name) => `node_modules/@napi-rs/${name}`),
  ]) {
    cpSync(join(root, path), join(folder, path), { recursive: true });
  }
  writeFileSync(
    join(folder, 'package.json'),
    JSON.stringify({
      name: 'nook',
      productName: 'Nook',
      author: 'The Nook project',
      version,
      description,
      main: 'dist/main.cjs',
    }),
  );
}

/** The packager takes Electron only as an archive, so one that was not downloaded is put into one. */
export async function archiveElectron(folder: string, to: string): Promise<void> {
  const zip = new ZipFile();
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
    const path = join(folder, name);
    if (/^resources.app($|[/\\])/.test(name)) continue;
    if (statSync(path).isDirectory()) zip.addEmptyDirectory(name);
    else zip.addFile(path, name, { compress: false });
  }
  zip.end();
  await pipeline(zip.outputStream, createWriteStream(to));
}
