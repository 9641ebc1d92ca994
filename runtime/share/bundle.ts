import { mkdir, mkdtemp, realpath, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join, posix, relative, sep } from 'node:path';
import { abilitiesOf, type Ability } from '../approval/abilities';
import { RECEIPT, receiptText, type Receipt } from '../approval/receipt';
import { isCode } from '../approval/script-file';
import { Refusal } from '../base/errors';
import { t } from '../base/messages';
import { formatProblem } from '../base/problem';
import type { Manifest } from '../base/types';
import { isGood, loadManifest } from '../check/load';
import type { Binding } from '../manifest/bind-inputs';
import { readFromDisk, type ReadSource } from '../manifest/read/files';
import { digest } from '../os/digest';
import { bundledConfigs, isInside, type Home } from '../os/paths';
import { unmetNeeds } from './needs';
import { hasErrors } from './offer';
import type { Bundle } from './pack-file';

const PICTURE = /\.(png|jpe?g|gif|webp|avif|svg)$/i;

export interface Inspected {
  manifest: Manifest;
  /** As they will read once it is installed. Their scripts can no longer be read. */
  abilities: Ability[];
  /** The names of the files that are code, or that a command may run. */
  scripts: string[];
  /** The scripts and pictures that the manifest uses and the bundle lacks, by the names that they would have in it. */
  missing: string[];
  warnings: string[];
}

/** Reads a bundle as if it were installed. It may draw on its own files and on what Nook has, and on nothing else. */
export const readerOf =
  ({ files }: Bundle, folder: string, home: Home): ReadSource =>
  (path) => {
    const own = files.find(({ name }) => name === relative(folder, path).replaceAll(sep, '/'));
    if (own) return { real: path, bytes: own.bytes };
    if (isInside(bundledConfigs, path) || dirname(path) === home.palettes) return readFromDisk(path);
    throw new Refusal(t('it is not part of what is being added'));
  };

export function withMainCalled({ main: old, files }: Bundle, fileName: string): Bundle {
  const main = posix.join(posix.dirname(old), fileName);
  if (main !== old && files.some(({ name }) => name.toLowerCase() === main.toLowerCase()))
    throw new Refusal(
      t('Its manifest would be called {main}, like another of its files. Nothing was changed.', { main }),
    );
  return { main, files: files.map((file) => (file.name === old ? { ...file, name: main } : file)) };
}

export const receiptFor = (
  { main, files }: Bundle,
  facts: Pick<Receipt, 'id' | 'source' | 'origin'>,
): Receipt => ({
  ...facts,
  main,
  files: files.map(({ name }) => name),
  hashes: new Map(files.map(({ name, bytes }) => [name, digest(bytes)])),
});

export async function writeBundle(
  { files }: Bundle,
  into: string,
  receipt: Receipt,
  { flush = false } = {},
): Promise<void> {
  await mkdir(into, { recursive: true });
  for (const { name, bytes, executable } of files) {
    await mkdir(dirname(join(into, name)), { recursive: true });
    await writeFile(join(into, name), bytes, { flag: 'wx', mode: executable ? 0o755 : 0o644, flush });
  }
  // The address that it came from may hold a key.
  await writeFile(join(into, RECEIPT), receiptText(receipt), { mode: 0o600, flush });
}

/** Loads from a throwaway copy, where scripts and the pack's own palettes can be found, and names files as the pack does. */
export async function inspectBundle(
  bundle: Bundle,
  destination: string,
  home: Home,
  givenFor?: (manifest: Manifest) => Binding['given'],
): Promise<Inspected> {
  const scratch = await realpath(await mkdtemp(join(tmpdir(), 'nook-')));
  try {
    await writeBundle(bundle, scratch, receiptFor(bundle, { id: '' }));
    const read = readerOf(bundle, scratch, home);
    const loaded = await loadManifest(join(scratch, bundle.main), { palettes: home.palettes, read });
    const problems = loaded.problems.map((problem) => ({
      ...problem,
      file: relative(scratch, problem.file),
      message: problem.message.replaceAll(scratch + sep, ''),
    }));
    if (!isGood(loaded)) throw hasErrors(problems);

    const abilities = abilitiesOf(loaded, {
      from: scratch,
      to: destination,
      given: givenFor?.(loaded.manifest),
    });
    const covered = new Set(abilities.flatMap(({ scripts }) => scripts?.() ?? []).map(({ path }) => path));
    const isScript = (path: string): boolean => isCode(path) || (covered.has(path) && !PICTURE.test(path));
    const missing = new Set(
      unmetNeeds(loaded).map(({ paths: [path = ''] }) => relative(scratch, path).replaceAll(sep, '/')),
    );
    return {
      manifest: loaded.manifest,
      missing: [...missing],
      abilities,
      scripts: bundle.files.map(({ name }) => name).filter((name) => isScript(join(scratch, name))),
      warnings: problems.map(formatProblem),
    };
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}
