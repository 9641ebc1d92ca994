import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Palette } from '../../base/types';
import { runCommand } from '../../os/command';
import { palettePreview } from '../../os/paths';
import { isLinux } from '../../os/platform';
import type { RenderJob } from '../../protocol/render-job';
import { sameProgram } from './start';

const TIMEOUT_MS = 120_000;

/** Drawn as `nook palette preview` draws it: in a process of its own, which shows no window. */
export async function drawSheet(palette: Palette): Promise<Buffer> {
  const job: RenderJob = { manifest: palettePreview, state: 'expanded', scale: 1, palette };
  const program = sameProgram().filter((word) => !word.startsWith('--ozone-platform='));
  const display = isLinux() ? ['--ozone-platform=headless'] : [];

  const folder = await mkdtemp(join(tmpdir(), 'nook-render-'));
  try {
    await writeFile(join(folder, 'job.json'), JSON.stringify(job));
    await runCommand([...program, ...display, `--render=${folder}`], { timeout: TIMEOUT_MS });
    return await readFile(join(folder, 'picture.png'));
  } finally {
    await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
