import { resolve } from 'node:path';
import type { Command } from 'commander';
import { t } from '../../base/messages';
import { findHome } from '../../os/paths';
import { writeManifest } from '../../share/starter';
import { call } from '../call';
import { pasteable, say, sayAbilities } from '../output';

async function init(name: string, options: { manifest?: string }): Promise<void> {
  const home = findHome();
  const manifest = resolve(options.manifest ?? home.manifest);
  writeManifest(home, name, manifest);
  say(t('Wrote {manifest}', { manifest }));
  // Bundled configs need no approval, and their copy should not start asking when a label is edited.
  const abilities = await call('approve', { manifest, allow: true, sharing: false });
  if (abilities.length) say(t('It may do this:'));
  sayAbilities(abilities);
  const command = options.manifest ? `nook run ${pasteable(options.manifest)}` : 'nook run';
  say(t('Start it with "{command}". Each save then shows at once.', { command }));
}

export default (program: Command): void => {
  program
    .command('init')
    .description(t('start your own manifest from a bundled config'))
    .argument('[name]', t('the bundled config'), 'starter')
    .option('-m, --manifest <file>', t('where to write it (default: your own manifest)'))
    .action(init);
};
