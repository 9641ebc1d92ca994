// Takes files through their rules, and has the ledger say so before and after.
import { basename, dirname, parse, sep } from 'node:path';
import { cause } from '../../base/errors';
import { runRoutes, type RunRoutesOptions, type DropContext } from '../../rules/drop';
import { reachesOut } from '../../rules/registry';
import type { DropResult, ItemResult } from '../../rules/result';
import type { RoutedItems } from '../../rules/routing';
import { doneInEffect } from '../matching';
import type { FolderRule } from '../rule';
import { amended, holding, type Ledger, type LedgerEntry } from '../scan/ledger';
import type { ListedFile } from '../scan/listing';
import type { FolderScanner, Scan, WatchConfig } from '../scan/scanner';
import { Checkpoints } from './checkpoints';
import type { DueFile } from './due';
import { concluded, type Ending } from './recovery';

export interface WatchRunOptions extends RunRoutesOptions {
  /** Whether a cancel is the app's end rather than the user's wish. The rest then goes on at the next start. */
  isQuitting?: () => boolean;
}

export interface WatchRunResult {
  result: DropResult;
  /** Files that stayed in place while a command or another app had them. */
  handedOut: Set<string>;
  /** The keys of the rules that handed them out. */
  rules: Set<string>;
}

/** A folder that is taken takes its files along. */
export function withoutNested(all: DueFile[]): DueFile[] {
  const folders = all.filter(({ file }) => file.shape === 'folder').map(({ file }) => file.path + sep);
  return all.filter(({ file }) => !folders.some((folder) => file.path.startsWith(folder)));
}

export function asRouted(all: DueFile[]): RoutedItems {
  const sorted: RoutedItems = { results: [], groups: new Map() };
  for (const { rule, item, resumes } of all) {
    const result: ItemResult = {
      name: item.name,
      path: item.path,
      handler: rule.name,
      status: 'planned',
      steps: [],
    };
    sorted.results.push(result);
    if (!sorted.groups.has(rule)) sorted.groups.set(rule, []);
    sorted.groups.get(rule)?.push({ item, results: [result], firstStep: resumes?.next });
  }
  return sorted;
}

export const stopped = (
  { path }: { path: string },
  status: 'failed' | 'skipped',
  reason: string,
): ItemResult => ({
  name: basename(path),
  path,
  status,
  reason,
  steps: [],
});

function attempted({ held, ...entry }: LedgerEntry, rule: FolderRule, at: number): LedgerEntry {
  const others = held?.filter((key) => key !== rule.key);
  return {
    ...entry,
    held: others?.length ? others : undefined,
    ...{ left: undefined, failed: undefined, stalled: undefined },
    ...{ run: undefined, takenAway: undefined, undone: undefined, restored: undefined },
    done: [...doneInEffect(entry), rule.actionsKey],
    trying: { rule: rule.key, at, reachesOut: rule.do.some(reachesOut) },
  };
}

/** The ledger as it is stored before a run. */
function withAttempts(ledger: Ledger, all: DueFile[]): Ledger {
  const at = Date.now();
  const fresh = all.filter(({ resumes }) => !resumes);
  const paths = new Set(all.map(({ file }) => file.path));
  const resumed = new Map(all.map(({ resumes, file }) => [resumes?.path, file.path]));

  return {
    ...amended(
      ledger,
      new Map(fresh.map(({ file, rule }) => [file.path, (entry) => attempted(entry, rule, at)])),
    ),
    // The user may have renamed a half-done file. A record of another file at one of these paths is out of date.
    unfinished: ledger.unfinished.flatMap((one) => {
      const path = resumed.get(one.path);
      return path ? { ...one, path } : paths.has(one.path) ? [] : one;
    }),
  };
}

function endingOf({ status }: ItemResult, { isQuitting }: WatchRunOptions): Ending {
  if (status === 'cancelled' && isQuitting?.()) return 'interrupted';
  if (status === 'cancelled' || status === 'needsApproval') return 'stopped';
  return status === 'failed' ? 'failed' : 'finished';
}

/** Nothing is done unless the ledger can be written first. */
export async function runDue(
  all: DueFile[],
  scanner: FolderScanner,
  context: DropContext,
  options: WatchRunOptions,
): Promise<WatchRunResult> {
  const { stepLog, commandRuns } = scanner;
  stepLog.start();
  scanner.update((ledger) => withAttempts(ledger, all));

  const sorted = asRouted(all);
  const observer = new Checkpoints(all, sorted.results, stepLog);
  const run = (): Promise<DropResult> =>
    runRoutes(sorted, context, { ...options, origin: 'watch', observer }).catch((error: unknown) => {
      for (const item of sorted.results) Object.assign(item, { status: 'failed', reason: cause(error) });
      return { ok: false, dryRun: false, items: sorted.results, unapproved: [] };
    });

  const outward = all.filter(({ rule }) => rule.do.some(reachesOut));
  const generation = outward.reduce((most, { lineage }) => Math.max(most, lineage.generation), 0);
  const result = await (outward.length ? commandRuns.during(generation, run) : run());

  const endings = new Map<string, Ending>();
  const ran: WatchRunResult = {
    result,
    handedOut: new Set(),
    rules: new Set(outward.map(({ rule }) => rule.key)),
  };
  for (const [at, { file, rule }] of all.entries()) {
    const item = result.items[at];
    if (!item) continue;

    endings.set(file.path, endingOf(item, options));
    if (ran.rules.has(rule.key) && (item.result ?? file.path) === file.path) ran.handedOut.add(file.path);
    scanner.invalidate(file.path);
  }

  try {
    scanner.update((ledger) => concluded(ledger, observer.reached, (path) => endings.get(path)));
    stepLog.remove();
  } catch {
    // The disk has filled up. The result must still be told, and the next scan reads the outcome from the log.
  }
  return ran;
}

/** Whether a file is named as a command's output for one of these would be, and not as a second download. */
export function seemsMadeFrom({ path }: ListedFile, originals: Set<string>): boolean {
  const name = basename(path);
  return [...originals].some((original) => {
    const { name: stem, ext } = parse(original);
    if (!name.startsWith(stem) || (name === stem + ext && dirname(original) === dirname(path))) return false;

    const rest = name.slice(stem.length);
    return /^([^\p{L}\p{N}]|$)/u.test(rest) && !/^[ _-]?\(?\d+\)?(\.[^.]*)?$/.test(rest);
  });
}

async function scan(
  { handedOut, rules }: WatchRunResult,
  scanner: FolderScanner,
  config: WatchConfig,
  unapproved: boolean,
): Promise<Scan> {
  const listened = !unapproved && !handedOut.size;
  const found = await scanner.scan(config, { unapproved, listened, rewritten: handedOut });
  const made = new Set(handedOut.size ? found.arrivals.filter((file) => seemsMadeFrom(file, handedOut)) : []);

  // Another rule with `fromRules` is waiting for just such files.
  const keys = config.rules
    .filter(({ key, fromRules }) => !fromRules || rules.has(key))
    .map(({ key }) => key);
  scanner.amendAll(
    [...made].map(({ path }) => path),
    (entry) => ({ ...holding(entry, keys), left: true }),
  );
  return { ...found, arrivals: found.arrivals.filter((file) => !made.has(file)) };
}

/**
 * Scans again as soon as a run has ended. Nook cannot know what a command wrote, so a file that came
 * meanwhile and is named after its item is left for `tidy`. Gives the scan without those among its arrivals.
 * A scan that fails gives nothing, so that a full disk does not hide what the run did. The next round reports it.
 */
export const scanAfterRun = (
  ran: WatchRunResult,
  scanner: FolderScanner,
  config: WatchConfig,
  { unapproved }: { unapproved: boolean },
): Promise<Scan | undefined> => scan(ran, scanner, config, unapproved).catch(() => undefined);
