import type { Command } from 'commander';
import { andList, t } from '../../base/messages';
import { quoted } from '../../base/text';
import { isPlace } from '../../manifest/inputs';
import { call } from '../call';
import { jsonOption, manifestPath } from '../options';
import { pasteable, say, sayAbilities, sayJson } from '../output';

async function allow(file: string, { json }: { json?: boolean }): Promise<void> {
  const manifest = manifestPath(file);
  const abilities = await call('approve', { manifest, allow: true });
  if (json) return sayJson({ ok: true, abilities });
  say(abilities.length ? t('{file} may now do this:', { file }) : t('{file} needs no approval.', { file }));
  sayAbilities(abilities);
  if (!abilities.length) return;

  const { fields } = await call('inputList', { manifest });
  const places = fields.filter((field) => field.missing && isPlace(field)).map(({ label }) => quoted(label));
  if (places.length)
    say(
      t(
        'Still to fill in: {places}. A host or place is approved by its name, so Nook will ask again then. See: nook input list -m {file}',
        { places: andList(places), file: pasteable(file) },
      ),
    );
}

export default (program: Command): void => {
  program
    .command('allow')
    .description(t('approve what a manifest can do'))
    .argument('<file>')
    .addOption(jsonOption())
    .action(allow);
};
