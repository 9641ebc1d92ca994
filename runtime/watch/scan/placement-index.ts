import { readFile, stat } from 'node:fs/promises';
import { dirname, sep } from 'node:path';
import { ifPresent } from '../../base/errors';
import { isRecord } from '../../base/text';
import { CLOCK_LAG_MS, isUnchanged } from '../../files/stamp';
import { PLACEMENT_VERSION, type Placement, type Placements } from '../../rules/history/placements';
import { parseLine } from '../../rules/history/record';
import type { ListedFile } from './listing';

const isPlacement = (line: unknown): line is Placement => isRecord(line) && typeof line.path === 'string';

/** Some disks number their files anew at each mount. A second download has the same size and date, but is born later. */
const isFileOf = (placed: Placement, file: ListedFile): boolean =>
  (placed.inode === file.inode && placed.born === file.born) ||
  (isUnchanged(placed, file) && file.born <= placed.at);

function foldersAbove(path: string): string[] {
  const parent = dirname(path);
  return parent === path ? [] : [parent, ...foldersAbove(parent)];
}

/** Knows what Nook itself has put into the watched folders. */
export class PlacementIndex {
  private readFor = '';
  private byPath = new Map<string, Placement[]>();
  /** Folders that Nook has put something into, and so may have made. */
  private filled = new Set<string>();
  private hasFolders = false;
  /** By path, when Nook last moved a file away from there. */
  private vacated = new Map<string, number>();
  /** The ids of the runs that were undone. */
  undone = new Set<string>();
  /** The time of the latest placement. */
  latest = -Infinity;

  constructor(private readonly placements: Placements) {}

  /** After the listing: a placement is written before its file appears. */
  async catchUp(folders: string[]): Promise<void> {
    const { files } = this.placements;
    const sizes = await Promise.all(files.map(async (file) => (await ifPresent(stat(file)))?.size));
    const state = JSON.stringify([sizes, folders]);
    if (state === this.readFor) return;

    const texts = await Promise.all(files.map((file) => ifPresent(readFile(file, 'utf8'))));
    const starts = folders.map((folder) =>
      JSON.stringify(folder.endsWith(sep) ? folder : folder + sep).slice(0, -1),
    );
    const lines = texts.join('\n').split('\n');
    const wanted = [...starts, '"undone":'];
    const near = lines.filter((line) => wanted.some((text) => line.includes(text)));

    this.readFor = state;
    this.byPath = new Map();
    this.filled = new Set();
    this.hasFolders = false;
    this.vacated = new Map();
    this.undone = new Set();
    for (const line of near.map(parseLine)) {
      if (!isRecord(line) || line.version !== PLACEMENT_VERSION) continue;
      if (typeof line.undone === 'string') this.undone.add(line.undone);
      else if (isPlacement(line)) this.add(line);
    }
  }

  /** Whether Nook has put something into this folder. */
  hasFilled(path: string): boolean {
    return this.filled.size > 0 && this.filled.has(path.normalize());
  }

  hasMovedAway(path: string, since: number): boolean {
    return (this.vacated.get(path.normalize()) ?? -Infinity) >= since;
  }

  /** How Nook put a file where it is, if it did. `lastLook` is when its folder was last listed. */
  placementOf(file: ListedFile, lastScan: number): Placement | undefined {
    if (!this.byPath.size) return undefined;

    const path = file.path.normalize();
    const here = this.byPath.get(path);
    const own = here?.findLast((placed) => isFileOf(placed, file));
    if (own) return own;

    // The file may have been saved anew before any scan could see it as it was placed.
    const last = here?.at(-1);
    const isSuccessor = last && last.at >= lastScan && (file.born || file.changed) >= last.at - CLOCK_LAG_MS;
    if (isSuccessor && !this.vacated.has(path)) return last;

    // What was added to such a folder afterwards is not Nook's.
    const above = this.hasFolders
      ? foldersAbove(path).flatMap((folder) => this.byPath.get(folder) ?? [])
      : [];
    return above.findLast((placed) => placed.isFolder && file.changed <= placed.at);
  }

  private add(placement: Placement): void {
    // Some disks respell the accents in a name.
    const path = placement.path.normalize();
    this.latest = Math.max(this.latest, placement.at);
    if (placement.movedFrom) this.vacated.set(placement.movedFrom.normalize(), placement.at);
    if (!path) return;

    this.vacated.delete(path);
    this.byPath.set(path, [...(this.byPath.get(path) ?? []), placement]);
    this.hasFolders ||= placement.isFolder;
    if (!this.filled.has(dirname(path))) for (const folder of foldersAbove(path)) this.filled.add(folder);
  }
}
