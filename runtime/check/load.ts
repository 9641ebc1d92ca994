import { basename, dirname, parse, resolve } from 'node:path';
import { cause, Refusal } from '../base/errors';
import { t } from '../base/messages';
import { formatProblem, hasErrors, Report, type Problem } from '../base/problem';
import type { Manifest, Palette } from '../base/types';
import { hasToDoWithParts } from '../manifest/parts/use';
import type { Values } from '../manifest/places';
import { readFromDisk, type ReadSource, type SourceFile } from '../manifest/read/files';
import { isPalette } from '../manifest/read/sniff';
import { Assembler } from '../manifest/resolve/assemble';
import { validate } from '../manifest/resolve/validate';
import { rootNode } from '../manifest/walk';
import { findHome } from '../os/paths';
import { review } from './review';

export interface LoadOptions {
  /** Where installed palettes are. The default is Nook's own folder. */
  palettes?: string;
  /** Reads files from somewhere other than the disk. */
  read?: ReadSource;
}

interface Outcome {
  /** The absolute path that was asked for. */
  file: string;
  problems: Problem[];
  /** Every file that was tried, by path. */
  sources: Map<string, SourceFile | undefined>;
}

export interface LoadedManifest extends Outcome {
  /** Present when there is no error. */
  manifest?: Manifest;
  /** The file with links followed. Its folder is where relative paths start. */
  real: string;
  folder: string;
}

export interface LoadedPalette extends Outcome {
  /** Present when there is no error. */
  palette?: Palette;
}

function begin(options: LoadOptions): { report: Report; assembler: Assembler } {
  const report = new Report();
  return {
    report,
    assembler: new Assembler(report, options.read ?? readFromDisk, options.palettes ?? findHome().palettes),
  };
}

async function finish(values: object, file: string, report: Report): Promise<Problem[]> {
  const root = rootNode(values, file);
  validate(root, report);
  await review(root, report);
  const problems = report.list();
  // Beside a newer format's version, its unknown keys are no mistakes.
  const newer = problems.filter(({ code }) => code === 'newerFormat');
  return newer.length ? newer : problems;
}

/** A fault of Nook's own becomes a problem of this one file, so that it hides no other file's result. */
async function catchingFaults(
  file: string,
  report: Report,
  check: () => Promise<Problem[]>,
): Promise<Problem[]> {
  try {
    return await check();
  } catch (error) {
    report.error(
      { file, line: 1, column: 1 },
      'internal',
      t(
        'Nook failed while reading this file: {reason}. Undo your last change to it, and please report this.',
        { reason: cause(error) },
      ),
    );
    return report.list();
  }
}

/** Reads and checks a manifest. Bad input never throws: it comes back as problems. */
export async function loadManifest(path: string, options: LoadOptions = {}): Promise<LoadedManifest> {
  const file = resolve(path);
  const { report, assembler } = begin(options);
  let values: Values = {};
  const problems = await catchingFaults(file, report, async () => {
    values = assembler.file(file, 'manifest') ?? {};
    if (hasToDoWithParts(values, file)) {
      const { expandParts } = await import('./parts');
      await expandParts(values, file, assembler, report);
    }
    values.id ||= parse(file).name;
    return finish(values, file, report);
  });

  const real = assembler.sources.get(file)?.real ?? file;
  // Validation is what makes the values a Manifest.
  const manifest = hasErrors(problems) ? undefined : (values as unknown as Manifest);
  return { file, real, folder: dirname(real), manifest, problems, sources: assembler.sources };
}

/** Reads and checks a palette, given its path or the name of an installed or bundled one. */
export async function loadPalette(pathOrName: string, options: LoadOptions = {}): Promise<LoadedPalette> {
  const { report, assembler } = begin(options);
  const isName = !/[/\\.]/.test(pathOrName);
  const found = isName
    ? assembler.named(pathOrName, 'palette', { file: pathOrName, line: 1, column: 1 })
    : resolve(pathOrName);
  const file = found ?? pathOrName;

  let palette: Values = {};
  const problems = await catchingFaults(file, report, () => {
    palette = (found && assembler.file(found, 'palette')) || {};
    return finish({ palette }, file, report);
  });
  return { file, palette: hasErrors(problems) ? undefined : palette, problems, sources: assembler.sources };
}

export type GoodManifest = LoadedManifest & { manifest: Manifest };

export const isGood = (loaded: LoadedManifest): loaded is GoodManifest => loaded.manifest !== undefined;

/** A hint to print after the errors, if the file is really a palette. */
export function mistakenKind({ file, sources }: LoadedManifest): string[] {
  const bytes = sources.get(file)?.bytes;
  if (!bytes || !isPalette(file, bytes)) return [];
  return [
    t(
      '{name} looks like a palette. See it with "nook palette preview", install it with "nook add", or share the file as it is.',
      { name: basename(file) },
    ),
  ];
}

/** Refuses a manifest with errors, saying what they are. */
export async function loadGood(
  file: string,
  palettes: string,
  read: ReadSource = readFromDisk,
): Promise<GoodManifest> {
  const loaded = await loadManifest(file, { palettes, read });
  if (isGood(loaded)) return loaded;
  throw new Refusal([...loaded.problems.map(formatProblem), ...mistakenKind(loaded)].join('\n'));
}
