import type { Command } from 'commander';
import { stateAccess } from '../../app/state-access';
import type { Stores } from '../../app/stores';
import { Refusal } from '../../base/errors';
import { Redactor } from '../../base/redactor';
import { either, quoted } from '../../base/text';
import { loadGood, type GoodManifest } from '../../check/load';
import { Inputs } from '../../inputs/inputs';
import { findHome } from '../../os/paths';
import { examine } from '../../share/install';
import type { PaletteOffer } from '../../share/offer';
import { installPalette, offerToUse, sayColors, type PaletteOptions } from '../install-palette';
import { localStores } from '../local';
import { jsonOption, manifestWord } from '../options';
import { say, sayAbilities, sayJson, warn } from '../output';

/** Only once a nook has its place is it known whether the state under its id is another's. */
function sharingOf(loaded: GoodManifest, { owners }: Stores): string[] {
  const { request, heldBack } = stateAccess(loaded, owners, {});
  return [...(request ? [request.sentence] : []), ...heldBack];
}

/** One that was installed before may have kept its values. */
function lackingIn(loaded: GoodManifest, stores: Stores): string[] {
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
    throw new Refusal('--replace and --use are for palettes, and this is a nook. Nothing was installed.');

  const { kind, name, abilities, warnings } = offer;
  const path = await offer.install();
  const stores = localStores(findHome(), true);
  const loaded = await loadGood(path, stores.home.palettes);
  abilities.unshift(...sharingOf(loaded, stores));

  if (options.json) return sayJson({ ok: true, kind, name, path, abilities, warnings });
  warnings.forEach((warning) => warn(warning));
  say(`Installed ${name} as ${path}`);
  say(abilities.length ? 'Nothing has run. Once you approve it, it can do this:' : 'It needs no approval.');
  sayAbilities(abilities);

  const lacking = lackingIn(loaded, stores);
  if (lacking.length)
    say(
      `It needs ${either(lacking, 'and')}. The notch asks, or use: nook input set NAME -m ${manifestWord(path)}`,
    );
  say(`Start it with: nook run ${manifestWord(path)}`);
}

export default (program: Command): void => {
  program
    .command('add')
    .description('install a manifest, a palette, a base16 scheme or a pack')
    .argument('<source>', 'a path or an https address')
    .option('--as <name>', 'install it under another name')
    .option('--replace', 'replace an installed palette of that name, without asking')
    .option('--use', 'use the palette at once')
    .addOption(jsonOption())
    .action(add);
};
