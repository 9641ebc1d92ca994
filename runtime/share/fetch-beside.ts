// Gathers what a file on a server names by relative paths. It is laid out in a throwaway folder as it lies there.
import { randomUUID } from 'node:crypto';
import { mkdir, mkdtemp, realpath, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, dirname, join, relative, sep } from 'node:path';
import { unescape } from 'node:querystring';
import { isCode } from '../approval/script-file';
import { Refusal } from '../base/errors';
import { sentences, t } from '../base/messages';
import { Report } from '../base/problem';
import { sameWord } from '../base/suggest';
import { isGood, loadManifest, loadPalette, type LoadedPalette, type LoadOptions } from '../check/load';
import { yamlNames } from '../manifest/read/files';
import { parseFile } from '../manifest/read/parse';
import type { Node } from '../manifest/read/tree';
import { RequestFailure, type HttpResponse } from '../os/network/request';
import { bundledConfigs, isInside, type Home } from '../os/paths';
import { readerOf } from './bundle';
import { download, faultOf, isWebPage } from './download';
import { dataFiles, needsOf, needsOfScript, type NeededFile } from './needs';
import { isPlainEntry, PACK_LIMITS, type Bundle } from './pack-file';

const MOST_REQUESTS = 400;
const LONGEST_MS = 120_000;
/** Storage services answer 403 or 400 for a file that they do not have. */
const NOT_THERE = [400, 403, 404, 410];

/** A file, or why the server does not have it. */
type Found = Buffer | string;

const askForPack = (problem: string): Refusal =>
  new Refusal(sentences(problem, t('Nothing was changed. Try again later, or ask its author for a pack.')));

const tooMany = (): Refusal => askForPack(t('It names too many files to fetch one by one.'));

/** The palettes that are named without a path. A folder "palettes" beside the file is the first place for them. */
function paletteNames(node: Node | undefined, isPalette: boolean): string[] {
  if (node?.kind === 'list') return node.items.flatMap((item) => paletteNames(item, isPalette));
  if (node?.kind === 'text') return isPalette && /^[\w -]+$/.test(node.text) ? [node.text] : [];

  const entries = node?.entries.filter((entry) => ['palette', 'extends'].includes(entry.key)) ?? [];
  return entries.flatMap((entry) => paletteNames(entry.value, isPalette || entry.key === 'palette'));
}

class Mirror {
  readonly main: string;
  readonly warnings = new Set<string>();
  private readonly files = new Map<string, Buffer>();
  private readonly programs = new Set<string>();
  private readonly answers = new Map<string, Found>();
  private readonly deadline = AbortSignal.timeout(LONGEST_MS);
  /** What the server says to a name that it cannot have. Some answer that as a success. */
  private forAnyName?: Found;

  constructor(
    private readonly root: string,
    private readonly url: URL,
    fileName: string,
    private readonly home: Home,
  ) {
    const folders = url.pathname.split('/').slice(1, -1).map(unescape);
    const plain = folders.map((name) =>
      isPlainEntry(name) && !name.includes('/') ? name.slice(0, 60) : '_',
    );
    this.main = join(root, ...plain, fileName);
  }

  /** With names that start at the deepest folder which holds every file. */
  get bundle(): Bundle {
    let top = dirname(this.main);
    while (![...this.files.keys()].every((path) => isInside(top, path))) top = dirname(top);
    return this.bundleFrom(top);
  }

  async keep(path: string, bytes: Buffer): Promise<void> {
    this.files.set(path, bytes);
    if ([...this.files.values()].reduce((sum, { length }) => sum + length, 0) > PACK_LIMITS.bytes)
      throw askForPack(t('With the files beside it, it is over the limit of 20 MB.'));
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, bytes);
  }

  /** Loading shows which files are missing, and each that is fetched may name more. */
  async load<T extends Pick<LoadedPalette, 'sources'>>(
    load: (path: string, options: LoadOptions) => Promise<T>,
    isPalette: boolean,
  ): Promise<T> {
    const bundled = yamlNames(join(bundledConfigs, 'palettes'));
    for (const [path, bytes] of this.files) {
      const isInPalettes = isPalette || basename(dirname(path)) === 'palettes';
      for (const name of paletteNames(parseFile(bytes, path, new Report()), isInPalettes)) {
        const beside = join(dirname(this.main), 'palettes', `${name}.yaml`);
        const found = !sameWord(name, bundled) && (await this.fetch(beside));
        if (Buffer.isBuffer(found)) await this.keep(beside, found);
      }
    }

    const read = readerOf(this.bundleFrom(this.root), this.root, this.home);
    const loaded = await load(this.main, { palettes: this.home.palettes, read });
    const missed = [...loaded.sources.keys()].filter(
      (path) => isInside(this.root, path) && !this.files.has(path),
    );
    for (const path of missed) {
      const found = await this.fetch(path);
      if (typeof found === 'string') throw this.missingFile(path, found);
      await this.keep(path, found);
    }
    return missed.length ? this.load(load, isPalette) : loaded;
  }

  /** Fetches these, and then what the scripts among them name. */
  async fetchNeeded(needs: NeededFile[]): Promise<void> {
    const followed = new Set<string>();
    for (const need of needs) {
      const path = await this.locate(need);
      if (!path || need.kind === 'picture') continue;

      if (need.kind === 'script' && need.certainty !== 'possible') this.programs.add(path);
      if (followed.has(path)) continue;
      followed.add(path);
      const named = needsOfScript(path, String(this.files.get(path)), [...need.folders, dirname(path)]);
      if (named.length > MOST_REQUESTS) throw tooMany();
      needs.push(...named);
    }
  }

  private async locate({ name, paths, certainty, kind }: NeededFile): Promise<string | undefined> {
    let reason: string | undefined;
    for (const path of paths) {
      const found = this.files.get(path) ?? (await this.fetch(path));
      if (typeof found === 'string') {
        reason ??= found;
        continue;
      }

      const isNew = !this.files.has(path);
      await this.keep(path, found);
      if (kind !== 'mention' || isCode(path)) return path;
      if (isNew) this.files.delete(path);
    }

    if (certainty === 'sure') throw this.missingFile(paths[0] ?? name, reason ?? '');
    if (certainty === 'likely')
      this.warnings.add(
        t(
          'A script uses {name}, which could not be fetched. If the nook fails without it, ask its author for a pack.',
          { name },
        ),
      );
    return undefined;
  }

  private async fetch(path: string): Promise<Found> {
    if (!isInside(this.root, path)) return t('it lies outside the server');
    if (!isPlainEntry(this.relativePath(path).replace(/^(\.\.\/)+/, '')))
      return t('it is hidden, or has a name that is not allowed');
    if (this.answers.size >= MOST_REQUESTS) throw tooMany();

    const found = this.answers.get(path) ?? (await this.request(path));
    this.answers.set(path, found);
    if (typeof found === 'string') return found;

    this.forAnyName ??= await this.request(join(dirname(this.main), randomUUID())).catch(() => '');
    if (found.length && Buffer.isBuffer(this.forAnyName) && found.equals(this.forAnyName))
      return t('the server gives the same answer for any name');

    const fault = basename(path) === '__init__.py' && !found.length ? undefined : faultOf(path, found);
    if (fault && !isWebPage(path, found)) throw this.missingFile(path, fault);
    return fault ?? found;
  }

  private async request(path: string): Promise<Found> {
    const address = new URL(this.relativePath(path).split('/').map(encodeURIComponent).join('/'), this.url);
    try {
      return (await download(address, this.deadline)).bytes;
    } catch (error) {
      if (!(error instanceof RequestFailure)) throw error;
      if (NOT_THERE.includes(error.status)) return error.message;
      throw this.missingFile(
        path,
        this.deadline.aborted ? t('the files took over two minutes in all') : error.message,
      );
    }
  }

  private relativePath(path: string, from = dirname(this.main)): string {
    return relative(from, path).replaceAll(sep, '/');
  }

  private missingFile(path: string, reason: string): Refusal {
    return askForPack(
      t('It needs the file {path}, which could not be fetched: {reason}.', {
        path: this.relativePath(path),
        reason,
      }),
    );
  }

  private bundleFrom(top: string): Bundle {
    const files = [...this.files].map(([path, bytes]) => ({
      name: this.relativePath(path, top),
      bytes,
      executable: this.programs.has(path) || bytes.toString('latin1', 0, 2) === '#!',
    }));
    return { main: this.relativePath(this.main, top), files };
  }
}

/** Relative paths start where the redirects ended, as in a browser: beside a short link lie other people's files. */
async function mirrored<T>(
  { url, bytes }: Pick<HttpResponse, 'url' | 'bytes'>,
  fileName: string,
  home: Home,
  work: (mirror: Mirror) => Promise<T>,
): Promise<T> {
  const root = await realpath(await mkdtemp(join(tmpdir(), 'nook-')));
  try {
    const mirror = new Mirror(root, url, fileName, home);
    await mirror.keep(mirror.main, bytes);
    return await work(mirror);
  } finally {
    await rm(root, { recursive: true, force: true });
  }
}

/** A downloaded manifest with the files that it needs. Its mistakes are left for whoever checks the bundle. */
export const fetchNook = (
  answer: HttpResponse,
  fileName: string,
  home: Home,
): Promise<{ bundle: Bundle; warnings: string[] }> =>
  mirrored(answer, fileName, home, async (mirror) => {
    const loaded = await mirror.load(loadManifest, false);
    if (isGood(loaded)) {
      await mirror.fetchNeeded(needsOf(loaded));
      for (const path of dataFiles(loaded))
        mirror.warnings.add(
          t('{path} is data, and was not fetched. The nook needs a file of yours there.', { path }),
        );
    }
    return { bundle: mirror.bundle, warnings: [...mirror.warnings] };
  });

/** A downloaded palette with the files that it extends. */
export const fetchPalette = (answer: HttpResponse, fileName: string, home: Home): Promise<Bundle> =>
  mirrored(answer, fileName, home, async (mirror) => {
    await mirror.load(loadPalette, true);
    return mirror.bundle;
  });
