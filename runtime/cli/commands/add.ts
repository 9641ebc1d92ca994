import type { Command } from 'commander';
import { stateAccess } from '../../app/state-access';
import type { Stores } from '../../app/stores';
import { Refusal } from '../../base/errors';
import { andList, t } from '../../base/messages';
import { Redactor } from '../../base/redactor';
import { quoted } from '../../base/text';
import { loadGood, type GoodManifest } from '../../check/load';
import { Inputs } from '../../inputs/inputs';
import { findHome } from '../../os/paths';
import { examine } from '../../share/install';
import type { PaletteOffer } from '../../share/offer';
import { installPalette, offerToUse, sayColors, type PaletteOptions } from '../install-palette';
import { localStores } from '../local';
import { jsonOption, manifestArgument } from '../options';
import { say, sayAbilities, sayJson, warn } from '../output';

/** Whether the state under a nook's id belongs to another manifest is known only after it is installed. */
function sharingAbilities(loaded: GoodManifest, { owners }: Stores): string[] {
  const { request, heldBack } = stateAccess(loaded, owners, {});
  return [...(request ? [request.sentence] : []), ...heldBack];
}

/** A nook that was installed before may have kept its inputs' values. */
function missingInputs(loaded: GoodManifest, stores: Stores): string[] {
  const inputs = new Inputs(loaded, () => stores.inputs, new Redactor());
  return inputs.missing.map((name) => quoted(inputs.label(name)));
}

async function addPalette(offer: PaletteOffer, options: PaletteOptions): Promise<void> {
  const { kind, name, abilities, warnings } = offer;
  if (!options.json) {
    sayColors(offer.palette);
    warnings.forEach((warning) => warn(warning));
  }

  const path = await installPalette(offer, options);
  await offerToUse(offer, options);
  if (options.json) sayJson({ ok: true, kind, name, path, abilities, warnings });
}

async function add(source: string, options: PaletteOptions & { as?: string }): Promise<void> {
  const offer = await examine(source, findHome(), options.as);
  if (offer.kind === 'palette') return addPalette(offer, options);
  if (options.replace || options.use)
    throw new Refusal(t('--replace and --use are for palettes, and this is a nook. Nothing was installed.'));

  const { kind, name, abilities, warnings } = offer;
  const path = await offer.install();
  const stores = localStores(findHome(), true);
  const loaded = await loadGood(path, stores.home.palettes);
  abilities.unshift(...sharingAbilities(loaded, stores));

  if (options.json) return sayJson({ ok: true, kind, name, path, abilities, warnings });
  warnings.forEach((warning) => warn(warning));
  say(t('Installed {name} as {path}', { name, path }));
  say(
    abilities.length
      ? t('Nothing has run. Once you approve it, it can do this:')
      : t('It needs no approval.'),
  );
  sayAbilities(abilities);

  const missing = missingInputs(loaded, stores);
  if (missing.length)
    say(
      t('It needs {missing}. The notch asks, or use: nook input set NAME -m {path}', {
        missing: andList(missing),
        path: manifestArgument(path),
      }),
    );
  say(t('Start it with: nook run {path}', { path: manifestArgument(path) }));
}

export default (program: Command): void => {
  program
    .command('add')
    .description(t('install a manifest, a palette, a base16 scheme or a pack'))
    .argument('<source>', t('a path or an https address'))
    .option('--as <name>', t('install it under another name'))
    .option('--replace', t('replace an installed palette of that name, without asking'))
    .option('--use', t('use the palette at once'))
    .addOption(jsonOption())
    .action(add);
};
