import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { Refusal } from '../base/errors';
import { t } from '../base/messages';
import { readBounded } from '../os/read';
import type { RenderJob } from '../protocol/render-job';
import { electronArguments, electronEnvironment, findElectron } from './electron';
import { say } from './output';

const PNG = '\x89PNG';

/** An earlier picture is replaced. Anything else at that path is somebody's file. */
export async function draw(job: RenderJob, output?: string): Promise<void> {
  const start = output && existsSync(output) ? readBounded(output, 3).toString('latin1') : '';
  if (start && start !== PNG)
    throw new Refusal(
      t('{output} exists and is not a PNG picture, so it was left alone. Choose another name.', { output }),
    );
  const { program } = await findElectron();
  const folder = mkdtempSync(join(tmpdir(), 'nook-render-'));
  try {
    writeFileSync(join(folder, 'job.json'), JSON.stringify(job));
    const options = {
      env: electronEnvironment(),
      encoding: 'utf8',
      timeout: 120_000,
      killSignal: 'SIGKILL',
    } as const;
    const { stderr, error } = spawnSync(program, electronArguments([`--render=${folder}`], true), options);
    if (!existsSync(join(folder, 'picture.png'))) {
      const details = error?.message ?? stderr.trim().split('\n').slice(-5).join('\n');
      throw new Refusal(`${t('Electron did not draw the picture. "nook doctor" may say why.')}\n${details}`);
    }
    if (job.text) for (const line of readFileSync(join(folder, 'words.txt'), 'utf8').split('\n')) say(line);
    if (!output) return;

    mkdirSync(dirname(resolve(output)), { recursive: true });
    writeFileSync(output, readFileSync(join(folder, 'picture.png')));
    // With --text, standard output holds only the notch's text.
    if (!job.text) say(t('Wrote {output}', { output }));
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
