import { readdirSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { namesMayIgnoreCase } from '../os/file-systems';
import { isInside, resolvePath, startsAtHome } from '../os/paths';
import { referencesOfCommand, type Counts, type References } from './references';
import { isCode, readScriptFile, stampOf } from './script-file';

export const MOST_SCRIPTS = 500;
const MOST_FOLDERS = 20;
const MOST_SEARCHES = 200;

export interface Script {
  path: string;
  /** Of its content. */
  hash: string;
  /** Set for an installed nook's data. Its hash is then that of the file as it came, whatever it holds now. */
  isData?: true;
}

export interface CommandLine {
  words: string[];
  /** Where it runs. */
  folder: string;
}

const plainName = (name: string): string => name.normalize().toLowerCase();

/** Only where the disk would take another spelling for the name. */
const entryFor = (listing: Map<string, string>, name: string): string | undefined =>
  listing.get(name) ?? (namesMayIgnoreCase() ? listing.get(plainName(name)) : undefined);

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

/** The entries of a folder that are named, outright or with one star as in "*.sh". */
function* namedIn(listing: Map<string, string>, names: Map<string, Counts>): Iterable<[string, Counts]> {
  for (const [name, counts] of names) {
    const entry = entryFor(listing, name);
    if (entry) yield [entry, counts];
    if (entry || !name.includes('*')) continue;

    const [head = '', tail = ''] = name.split('*', 2);
    for (const other of new Set(listing.values()))
      if (other.startsWith(head) && other.endsWith(tail)) yield [other, counts];
  }
}

/** Follows what a command names from file to file, nearest first. */
class Search {
  readonly found = new Map<string, string>();
  /** The state of every file and folder that the result depends on. */
  readonly stamps = new Map<string, string>();
  private readonly listings = new Map<string, Map<string, string>>();
  private readonly waiting: { path: string; references: () => References; inherited: string[] }[] = [];

  constructor(
    { words, folder }: CommandLine,
    private readonly manifestFolder: string,
  ) {
    this.follow(referencesOfCommand(words), [], [folder]);
    // A helper's names also start where the first scripts are, as Python's do.
    const first = this.waiting.map(({ path }) => dirname(path));
    for (const { path, references, inherited } of this.waiting) {
      if (this.found.size >= MOST_SCRIPTS) break;
      this.follow(references(), [dirname(realpathSync(path)), dirname(path)], [...inherited, ...first]);
    }
  }

  private follow({ files, folders }: References, own: string[], inherited: string[]): void {
    const starts = [...new Set([...own, ...inherited])];
    const entered = folders.flatMap((name) => this.foldersFor(name, starts));
    const onward = [...new Set([...inherited, ...entered])].slice(0, MOST_FOLDERS);
    const places = [...new Set([...own, ...onward])];

    for (const [way, names] of files) {
      for (const folder of this.foldersFor(way, places)) {
        for (const [name, counts] of namedIn(this.listing(folder), names))
          this.consider(join(folder, name), counts, onward);
      }
    }
  }

  private consider(path: string, counts: Counts, inherited: string[]): void {
    if (this.found.has(path) || this.found.size >= MOST_SCRIPTS) return;

    if (!this.stamps.has(path)) this.stamps.set(path, stampOf(path));
    const file = isCode(path, counts) && readScriptFile(path);
    if (!file) return;

    this.found.set(path, file.hash);
    this.waiting.push({ path, references: file.references, inherited });
  }

  /** Most words name nothing, and a listing tells that faster than asking the disk for each. */
  private foldersFor(way: string, places: string[]): string[] {
    if (isAbsolute(way) || startsAtHome(way)) {
      const folder = resolvePath(this.manifestFolder, way);
      return isInside(this.manifestFolder, folder) ? [folder] : [];
    }

    const steps = way.split('/').filter((step) => step && step !== '.');
    return places.flatMap((place) => {
      let folder = place;
      for (const step of steps) {
        const name = step === '..' ? step : entryFor(this.listing(folder), step);
        if (!name) return [];
        folder = join(folder, name);
      }
      return folder;
    });
  }

  /** By each name as it is, and as a disk that ignores case would take it. */
  private listing(folder: string): Map<string, string> {
    let names = this.listings.get(folder);
    if (!names) {
      this.stamps.set(folder, stampOf(folder));
      const real = namesIn(folder);
      const respelled = namesMayIgnoreCase() ? real.map((name) => [plainName(name), name] as const) : [];
      names = new Map([...respelled, ...real.map((name) => [name, name] as const)]);
      this.listings.set(folder, names);
    }
    return names;
  }
}

const searches = new Map<string, Pick<Search, 'found' | 'stamps'>>();

/**
 * The scripts beside a manifest that a command would run, and those that they in turn name.
 * Other files that it names are data: asking again whenever a log grows would teach people to say yes.
 */
export function scriptsOf(command: CommandLine, manifestFolder: string): Script[] {
  const id = JSON.stringify([command, manifestFolder]);
  const before = searches.get(id);
  const holds = before && [...before.stamps].every(([path, stamp]) => stamp && stamp === stampOf(path));
  const { found, stamps } = holds ? before : new Search(command, manifestFolder);

  if (searches.size >= MOST_SEARCHES) searches.clear();
  searches.set(id, { found, stamps });
  return [...found].map(([path, hash]) => ({ path, hash }));
}

/** With its present hash. A file that is gone is left out, which changes the list that it was in. */
export function asItIs(path: string): Script[] {
  const file = readScriptFile(path);
  return file ? [{ path, hash: file.hash }] : [];
}
