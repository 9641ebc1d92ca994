import { resolve } from 'node:path';
import type { Command } from 'commander';
import { Refusal } from '../../base/errors';
import { commaList, t } from '../../base/messages';
import { hasPackName, PACK_ENDING } from '../../base/pack-name';
import { loadGood } from '../../check/load';
import { publishBytes, replaceBytes } from '../../files/publish';
import { findHome } from '../../os/paths';
import { collect, privacyWarnings } from '../../share/collect';
import { contentOf } from '../../share/folder';
import { verifyPack } from '../../share/install';
import { dataLeftBehind, scriptsLeftBehind } from '../../share/left-behind';
import { isEarlierPack, writePack, type Bundle } from '../../share/pack-file';
import { jsonOption, manifestPath } from '../options';
import { guessedEncodings, say, sayJson, warn } from '../output';

async function save(bytes: Buffer, output: string, bundle: Bundle): Promise<void> {
  const path = resolve(output);
  if (await publishBytes(path, 'skip', bytes)) return;

  const earlier = await contentOf(path);
  if (earlier && (await isEarlierPack(earlier, bundle))) return replaceBytes(path, bytes);
  throw new Refusal(
    t(
      '{output} already exists and was left alone, since it is not an earlier pack of this manifest. Choose another name, or remove it.',
      { output },
    ),
  );
}

async function pack(file: string, { output, json }: { output: string; json?: boolean }): Promise<void> {
  const home = findHome();
  const loaded = await loadGood(manifestPath(file), home.palettes);
  const bundle = collect(loaded, home, { hidden: 'leave' });
  const bytes = await writePack(bundle);
  await verifyPack(bytes, home);
  await save(bytes, output, bundle);

  const files = bundle.files.map(({ name }) => name);
  const misnamed = t(
    'Only a name that ends in {ending} is offered for installing when it is dropped on the notch.',
    { ending: PACK_ENDING },
  );
  const warnings = [
    ...privacyWarnings(bundle),
    ...dataLeftBehind(loaded.manifest),
    ...scriptsLeftBehind(loaded, bundle.paths, home),
    // Whoever gets it may have another locale, and so read other letters.
    ...guessedEncodings(loaded.problems),
    ...(hasPackName(output) ? [] : [misnamed]),
  ];
  if (json) return sayJson({ ok: true, path: resolve(output), files, warnings });
  for (const warning of warnings) warn(t('warning: {warning}', { warning }));
  say(t('Wrote {output} with {files}', { output, files: commaList(files) }));
}

export default (program: Command): void => {
  program
    .command('pack')
    .description(t('make one shareable file of a manifest and all that it needs'))
    .argument('<file>')
    .requiredOption(
      '-o, --output <file>',
      t('where to write it; end the name in {ending}', { ending: PACK_ENDING }),
    )
    .addOption(jsonOption())
    .action(pack);
};
