import { resolve } from 'node:path';
import type { Command } from 'commander';
import { Nook, type NookAsked } from '../../app/nook';
import { t } from '../../base/messages';
import { hasPackName } from '../../base/pack-name';
import { loadGood, type GoodManifest } from '../../check/load';
import { findHome, tidyPath, type Home } from '../../os/paths';
import { tryLock } from '../../storage/lock';
import { DAY_VARIABLES } from '../../template/clock';
import { fillPath } from '../../template/targets';
import { variablesIn } from '../../template/template';
import { timeScope } from '../../template/variables';
import { localStores } from '../local';
import { jsonOption, manifestPath } from '../options';
import { guessedEncodings, pasteable, say, sayAbilities, sayJson, warn } from '../output';

/** An approval in the old format is brought up to date as soon as it is seen, if nothing else is writing. */
async function ask(loaded: GoodManifest, home: Home): Promise<NookAsked> {
  const stores = localStores(home, true);
  const release =
    stores.approvals.of(loaded.real)?.former && (await tryLock(home.state).catch(() => undefined));
  try {
    return new Nook(release ? localStores(home) : stores, loaded, { notify: () => undefined }).ask();
  } finally {
    release?.();
  }
}

/** The approval is for every day, so it has the path as written. This is the file that it stands for now. */
function sayDatedFiles({ manifest, folder }: GoodManifest): void {
  for (const { file = '' } of Object.values(manifest.data)) {
    const names = variablesIn(file).map(([root = '']) => root);
    if (names.length && names.every((name) => name === 'now' || DAY_VARIABLES.includes(name)))
      say(
        t('Today, {file} is {path}.', {
          file,
          path: tidyPath(fillPath(file, timeScope(new Date()), folder)),
        }),
      );
  }
}

const harmless = (name: string): string =>
  t(
    '{name} runs no command, uses no network, and reads and changes none of your files. It needs no approval.',
    { name },
  );

/** Says what the pack's nook would ask for once it is installed. */
async function explainPack(file: string, { json }: { json?: boolean }): Promise<void> {
  const { examine } = await import('../../share/install');
  const { name, abilities, warnings } = await examine(resolve(file), findHome());
  if (json) {
    const asked = abilities.map((sentence) => ({ sentence, approved: false }));
    return sayJson({ name, approved: !asked.length, abilities: asked });
  }

  for (const warning of warnings) warn(warning);
  say(
    abilities.length ? t('Once it is installed and approved, {name} can do this:', { name }) : harmless(name),
  );
  sayAbilities(abilities);
  say(t('To install it: nook add {file}', { file: pasteable(file) }));
}

async function explain(file: string, { json }: { json?: boolean }): Promise<void> {
  if (hasPackName(file)) return explainPack(file, { json });

  const home = findHome();
  const loaded = await loadGood(manifestPath(file), home.palettes);
  const { abilities } = await ask(loaded, home);
  const approved = abilities.every((ability) => ability.approved);
  const { name } = loaded.manifest;
  if (json) return sayJson({ name, approved, abilities });

  for (const warning of guessedEncodings(loaded.problems)) warn(t('warning: {warning}', { warning }));
  if (!abilities.length) return say(harmless(name));
  say(t('{name} can do this:', { name }));
  sayAbilities(
    abilities.map((ability) =>
      ability.approved ? ability.sentence : t('{ability}  [not approved]', { ability: ability.sentence }),
    ),
  );
  sayDatedFiles(loaded);

  const covered = new Set(abilities.flatMap(({ files }) => files ?? []));
  if (covered.size) say(t('The approval covers these files, and a change to one asks again:'));
  for (const path of covered) say(`  ${path}`);

  if (abilities.some(({ waits }) => waits))
    say(
      t(
        'A host or place is yours to fill in, and is then approved by its name. See: nook input list -m {file}',
        { file: pasteable(file) },
      ),
    );
  say(
    approved ? t('All of it is approved.') : t('To approve it: nook allow {file}', { file: pasteable(file) }),
  );
}

export default (program: Command): void => {
  program
    .command('explain')
    .description(t('say in plain words what a manifest or a pack can do'))
    .argument('<file>')
    .addOption(jsonOption())
    .action(explain);
};
