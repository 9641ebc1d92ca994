import { existsSync } from 'node:fs';
import { join, parse, resolve } from 'node:path';
import type { Command } from 'commander';
import { stringify } from 'yaml';
import { cause, Refusal } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import { sentences, t } from '../../base/messages';
import { hasErrors, type Problem } from '../../base/problem';
import { didYouMean, sameWord } from '../../base/suggest';
import { quoted } from '../../base/text';
import { loadPalette, type LoadedPalette } from '../../check/load';
import { publishBytes } from '../../files/publish';
import { decodeText } from '../../os/decode';
import { findHome, palettePreview } from '../../os/paths';
import { readLimited } from '../../os/read';
import { auditPalette, contrastWarnings, fails } from '../../palette/audit';
import { importScheme, isScheme } from '../../palette/base16';
import { plainName } from '../../share/installed';
import { listPalettes, paletteFiles } from '../../share/palette-library';
import { call } from '../call';
import { draw } from '../draw';
import { installPalette, offerToUse, sayColors, type PaletteOptions } from '../install-palette';
import { numberBetween, jsonOption } from '../options';
import { fail, say, sayJson, sayProblems, showProblem, warn, withAuthor } from '../output';

async function load(typed: string): Promise<LoadedPalette> {
  const loaded = await loadPalette(existsSync(typed) && !/^[\w-]+$/.test(typed) ? resolve(typed) : typed);
  const [first] = loaded.problems;
  if (loaded.palette || !first || !isScheme(loaded.file)) return loaded;

  // The problems with each of a scheme's keys would not tell the user what to do.
  const message = t('This is a base16 or base24 scheme. Make a palette of it with "nook palette import".');
  return { ...loaded, problems: [{ ...first, message }] };
}

function contrastProblems({ palette, file, sources }: LoadedPalette): Problem[] {
  return contrastWarnings(palette ? auditPalette(palette, file) : []).map(({ place, message }) => {
    const lines = decodeText(sources.get(place.file)?.bytes ?? Buffer.alloc(0)).text.split(/\r\n?|\n/);
    return { severity: 'warning', code: 'contrast', ...place, message, excerpt: lines[place.line - 1] ?? '' };
  });
}

async function list({ json }: { json?: boolean }): Promise<void> {
  const home = findHome();
  const { palette: inUse } = (await import('../local')).localStores(home, true).preferences.overrides;
  const entries = (await listPalettes(home)).map(({ id, file, installed, palette }) => ({
    name: id,
    title: palette?.name ?? id,
    author: palette?.author ?? '',
    path: file,
    installed,
    ok: Boolean(palette),
    active: id === inUse,
  }));
  if (json) return sayJson(entries);
  for (const { name, title, author, ok, active } of entries) {
    const about = ok ? withAuthor(title, author) : t('has errors; see "nook palette check {name}"', { name });
    say(`${active ? '*' : ' '} ${name.padEnd(16)} ${about}`);
  }
}

const low = (ratio: number): string => t('LOW {ratio}', { ratio: ratio.toFixed(2) });
const heading = (slot: string): string => slot.padStart(low(1).length);

async function check(files: string[], { json, strict }: { json?: boolean; strict?: boolean }): Promise<void> {
  const checked = (await Promise.all(files.map(load))).map((loaded) => ({
    ...loaded,
    lowContrast: contrastProblems(loaded),
    contrast: (loaded.palette ? auditPalette(loaded.palette, loaded.file) : []).map(
      ({ place, ...measure }) => ({ file: loaded.file, ...measure }),
    ),
  }));
  const problems = checked.flatMap((one) => [...one.problems, ...one.lowContrast]);
  const ok = !hasErrors(problems) && !(strict && checked.some(({ lowContrast }) => lowContrast.length));
  if (!ok) fail();
  if (json) return sayJson({ ok, problems, contrast: checked.flatMap(({ contrast }) => contrast) });
  for (const { file, contrast, palette } of checked) {
    if (!palette) continue;
    const slots = [...new Set(contrast.map(({ slot }) => slot))];
    say(file);
    say(`  ${t('contrast').padEnd(26)}${slots.map(heading).join('  ')}`);
    for (const state of new Set(contrast.map((measure) => measure.state))) {
      const cells = contrast
        .filter((measure) => measure.state === state)
        .map((measure) =>
          (fails(measure) ? low(measure.ratio) : measure.ratio.toFixed(2)).padStart(
            heading(measure.slot).length,
          ),
        );
      say(`  ${state.padEnd(26)}${cells.join('  ')}`);
    }
  }
  sayProblems(problems);
}

function readScheme(file: string): Buffer {
  try {
    return readLimited(file, LIMITS.fileBytes);
  } catch (error) {
    throw new Refusal(t('{reason}.', { reason: cause(error) }));
  }
}

async function writeImport(file: string, folder: string, { json }: PaletteOptions): Promise<string> {
  const { palette, problems } = importScheme(readScheme(file), resolve(file));
  if (!palette) throw new Refusal(problems.map(showProblem).join('\n'));

  const wanted = join(resolve(folder), `${plainName(parse(file).name)}.yaml`);
  const path = (await publishBytes(wanted, 'keepBoth', stringify(palette, { singleQuote: true }))) ?? wanted;
  if (!json) say(t('Wrote {path}', { path }));
  return path;
}

/** One scheme on its own is also shown, and offered for use. */
async function installImport(file: string, options: PaletteOptions & { alone: boolean }): Promise<string> {
  const { schemeOffer } = await import('../../share/install');
  const offer = await schemeOffer(readScheme(file), resolve(file), findHome());
  if (options.alone && !options.json) sayColors(offer.palette);

  const path = await installPalette(offer, options);
  if (options.alone) await offerToUse(offer, options);
  return path;
}

async function importAll(
  files: string[],
  options: PaletteOptions & { output?: string },
  command: Command,
): Promise<void> {
  const { output, json, replace, use } = options;
  const alone = files.length === 1;
  if (output !== undefined && (replace || use))
    command.error(t('--replace and --use are for installing. Leave out -o.'));
  if (use && !alone) command.error(t('--use takes one scheme.'));

  const written: string[] = [];
  for (const file of files) {
    const done =
      output === undefined ? installImport(file, { ...options, alone }) : writeImport(file, output, options);
    await done.then(
      (path) => written.push(path),
      (error: unknown) =>
        fail(error instanceof Refusal ? error.message : t('{reason}.', { reason: cause(error) })),
    );
  }

  if (json) sayJson({ ok: written.length === files.length, written });
  else if (written.length && output === undefined && !alone)
    say(t('Pick one in Settings, or with: nook palette use NAME'));
}

async function preview(file: string, { output, scale }: { output: string; scale: number }): Promise<void> {
  const { palette, problems } = await load(file);
  if (!palette) return fail(problems.map(showProblem).join('\n'));
  await draw(
    {
      manifest: palettePreview,
      state: 'expanded',
      scale,
      palette: { name: parse(file).name, ...palette },
    },
    output,
  );
}

async function use(
  name: string | undefined,
  { reset }: { reset?: boolean },
  command: Command,
): Promise<void> {
  if (Boolean(name) === Boolean(reset)) command.error(t('Give the name of a palette, or --reset.'));
  if (name && /[/\\.]/.test(name))
    throw new Refusal(t('"use" takes a name. Install the file first, with: nook add {name}', { name }));
  const known = paletteFiles(findHome()).map(({ id }) => id);
  if (name && !sameWord(name, known))
    throw new Refusal(
      sentences(t('There is no palette called {name}.', { name: quoted(name) }), didYouMean(name, known)),
    );

  const loaded = name ? await load(name) : undefined;
  if (loaded && !loaded.palette)
    return fail([...loaded.problems.map(showProblem), t('The palette was not changed.')].join('\n'));
  for (const problem of loaded ? contrastProblems(loaded) : []) warn(showProblem(problem));
  await call('usePalette', { name: loaded && parse(loaded.file).name });
  say(
    loaded
      ? t('Using {name}. "nook palette use --reset" goes back to the manifest\'s palette.', { name })
      : t("Using the manifest's palette."),
  );
}

export default (program: Command): void => {
  const palette = program.command('palette').description(t('list, check, import, preview and use palettes'));
  palette
    .command('list')
    .description(t('list bundled and installed palettes'))
    .addOption(jsonOption())
    .action(list);
  palette
    .command('check')
    .description(t('find mistakes and measure contrast'))
    .argument('<files...>')
    .option('--strict', t('fail on low contrast too'))
    .addOption(jsonOption())
    .action(check);
  palette
    .command('import')
    .description(t('install base16 and base24 schemes as palettes'))
    .argument('<files...>')
    .option('-o, --output <folder>', t('write them there, and install nothing'))
    .option('--replace', t('replace installed palettes of the same names, without asking'))
    .option('--use', t('use the palette at once'))
    .addOption(jsonOption())
    .action(importAll);
  palette
    .command('preview')
    .description(t('draw a picture to publish'))
    .argument('<file>')
    .requiredOption('-o, --output <png>', t('where to write it'))
    .option('--scale <factor>', t('pixels for each point'), numberBetween(1, 3), 1)
    .action(preview);
  palette
    .command('use')
    .description(t("use a palette in place of the manifest's"))
    .argument('[name]')
    .option('--reset', t("go back to the manifest's palette"))
    .action(use);
};
