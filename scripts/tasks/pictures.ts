// Draws the pictures in the docs with the real renderer. Arguments limit it to pictures whose path holds one of them.
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { yamlNames } from '../../runtime/manifest/read/files';
import { drawOnDesktop } from '../desktop-pictures';
import { drawParts } from '../part-pictures';
import { root } from '../root';
import { fillShelf } from '../sample-shelf';
import { sampleApps, shrink, TILE, TILE_SCALE } from '../tiles';
import { nook, settleElectron } from '../tools';

await settleElectron();
const home = mkdtempSync(join(tmpdir(), 'nook-pictures-'));
const filters = process.argv.slice(2);

const isWanted = (output: string): boolean =>
  !filters.length || filters.some((filter) => output.includes(filter));

function draw(output: string, ...args: string[]): void {
  if (!isWanted(output)) return;
  if (args[0] === 'render') nook(['allow', args[1] ?? ''], { NOOK_HOME: home });
  nook([...args, '-o', output], { NOOK_HOME: home });
}

for (const name of readdirSync(join(root, 'widgets'))) {
  const example = `widgets/${name}/example.yaml`;
  if (existsSync(join(root, example))) draw(`widgets/${name}/example.png`, 'render', example, '--scale', '2');
}
for (const name of readdirSync(join(root, 'widgets'))) {
  const example = join(root, `widgets/${name}/example.yaml`);
  const tile = `widgets/${name}/tile.png`;
  if (!existsSync(example) || !isWanted(tile)) continue;

  const narrow = join(home, `${name}-tile.yaml`);
  const env = { NOOK_HOME: home, XDG_DATA_HOME: join(home, 'data') };
  const own = name === 'apps' && { home: [{ apps: sampleApps(env.XDG_DATA_HOME) }] };
  writeFileSync(narrow, JSON.stringify({ extends: example, ...TILE, ...own }));
  nook(['allow', narrow], env);
  nook(['render', narrow, '--scale', TILE_SCALE, '-o', tile], env);
  await shrink(join(root, tile));
}
for (const name of yamlNames(join(root, 'configs')))
  draw(`docs/pictures/${name}.png`, 'render', `configs/${name}.yaml`, '--scale', '2');
draw('docs/pictures/pages.png', 'render', 'docs/pictures/pages.yaml', '--page', 'Today', '--scale', '2');
draw('docs/pictures/settings.png', 'render', 'configs/starter.yaml', '--state', 'settings', '--scale', '2');
const inputsExample =
  /```yaml\n([^]*?)```/.exec(readFileSync(join(root, 'docs/inputs.md'), 'utf8'))?.[1] ?? '';
writeFileSync(join(home, 'builds.yaml'), inputsExample);
draw('docs/pictures/inputs.png', 'render', join(home, 'builds.yaml'), '--state', 'settings', '--scale', '2');
for (const name of yamlNames(join(root, 'configs/palettes'))) {
  const sheet = `docs/pictures/palette-${name}.png`;
  if (!isWanted(sheet)) continue;

  draw(sheet, 'palette', 'preview', name);
  // Its gradients make a sheet several times heavier than any other picture.
  await shrink(join(root, sheet));
}
if (isWanted('docs/pictures/shelf-grid.png'))
  draw('docs/pictures/shelf-grid.png', 'render', fillShelf(home), '--scale', '2');
await drawOnDesktop(home, isWanted);
await drawParts(home, isWanted);
rmSync(home, { recursive: true });
