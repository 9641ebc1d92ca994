// Draws each bundled part with a local server in place of its service.
import { execFile, execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { bundledPartNames } from '../runtime/manifest/parts/names';
import { root } from './root';
import { answerAsServices } from './sample-services';
import { shrink, TILE, TILE_SCALE } from './tiles';

const OF_SEVERAL_CARDS = ['git', 'system', 'world-clocks'];
const COMMITS = ['Add the contact page', 'Shrink the photos', 'Fix a broken link'];

function sampleRepository(folder: string): string {
  mkdirSync(folder);
  const git = (args: string[], env = {}): unknown =>
    execFileSync('git', ['-c', 'user.name=Nook', '-c', 'user.email=nook@example.com', ...args], {
      cwd: folder,
      env: { ...process.env, ...env },
    });

  git(['init', '-q', '-b', 'main']);
  for (const [at, subject] of COMMITS.entries()) {
    const time = new Date(Date.now() - (3 - at) ** 3 * 3_600_000).toISOString();
    git(['commit', '-q', '--allow-empty', '--no-gpg-sign', '-m', subject], { GIT_COMMITTER_DATE: time });
  }
  for (const name of ['index.html', 'style.css']) writeFileSync(join(folder, name), '');
  return folder;
}

export async function drawParts(home: string, isWanted: (output: string) => boolean): Promise<void> {
  const server = createServer(answerAsServices).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  const given: Record<string, object | undefined> = {
    weather: { place: 'Lisbon', server: url, searchServer: url },
    feed: { url: `${url}/feed.xml` },
    github: { search: 'repo:example/site', server: url },
    'home-assistant': { entity: 'sensor.living_room', server: url, token: '{{ env.SAMPLE }}' },
    'site-status': { url, label: 'example.com' },
    git: { folder: sampleRepository(join(home, 'website')) },
  };
  // Not the tools' own, which would keep the server from answering while it waits.
  const nook = (...args: string[]): Promise<unknown> =>
    promisify(execFile)(process.execPath, [join(root, 'dist/cli.cjs'), ...args], {
      env: { ...process.env, NOOK_HOME: home, SAMPLE: 'sample' },
    });

  async function draw(
    name: string,
    output: string,
    { look, scale }: { look: object; scale: string },
  ): Promise<void> {
    const file = join(home, `${name}.yaml`);
    writeFileSync(file, JSON.stringify({ ...look, home: [{ use: name, with: given[name] ?? {} }] }));
    await nook('allow', file);
    await nook('render', file, '--scale', scale, '-o', output);
  }

  for (const name of bundledPartNames()) {
    const picture = join(root, `configs/parts/${name}.png`);
    if (isWanted(picture)) await draw(name, picture, { look: { topBar: { visible: false } }, scale: '2' });

    const tile = join(root, `configs/parts/${name}.tile.png`);
    if (!isWanted(tile)) continue;
    const look = OF_SEVERAL_CARDS.includes(name) ? { ...TILE, window: { width: 440 } } : TILE;
    await draw(name, tile, { look, scale: TILE_SCALE });
    await shrink(tile);
  }
  server.close();
}
