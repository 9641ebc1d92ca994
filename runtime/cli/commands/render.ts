import { Option, type Command } from 'commander';
import { t } from '../../base/messages';
import { loadManifest, mistakenKind } from '../../check/load';
import { noSuchPage, pageNumber } from '../../manifest/pages';
import { RENDER_STATES, type RenderJob } from '../../protocol/render-job';
import { draw } from '../draw';
import { numberBetween, manifestPath } from '../options';
import { fail, showProblem } from '../output';

async function render(
  file: string,
  { output, ...job }: Omit<RenderJob, 'manifest'> & { output?: string },
  command: Command,
): Promise<void> {
  if (!output && !job.text) command.error(t('Give -o for a picture, or --text for the words.'));
  const loaded = await loadManifest(manifestPath(file));
  const { manifest, problems } = loaded;
  if (!manifest) return fail([...problems.map(showProblem), ...mistakenKind(loaded)].join('\n'));
  if (job.page !== undefined && pageNumber(manifest, job.page) < 0) throw noSuchPage(job.page, [manifest]);
  return draw({ ...job, manifest: loaded.file }, output);
}

export default (program: Command): void => {
  program
    .command('render')
    .description(t('draw the real notch as a picture or as text; needs no display'))
    .argument('<file>')
    .option('-o, --output <png>', t('where to write it'))
    .option('--text', t('print its words, as a screen reader gets them'))
    .option('--page <title>', t('which page to show'))
    .addOption(new Option('--state <state>', t('what to show')).choices(RENDER_STATES).default('expanded'))
    .addOption(new Option('--scheme <scheme>', t('the colour scheme')).choices(['dark', 'light']))
    .addOption(new Option('--surface <style>', t('the surface style')).choices(['solid', 'translucent']))
    .option('--scale <factor>', t('pixels for each point'), numberBetween(1, 3), 1)
    .action(render);
};
