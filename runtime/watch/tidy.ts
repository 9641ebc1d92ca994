// The rules over all that is in their folders now, because the user asks for it.
import { setTimeout as delay } from 'node:timers/promises';
import { t } from '../base/messages';
import { QUIET_MS, WriteGuard } from '../files/write-guard';
import { tidyPath } from '../os/paths';
import type { TidyResult } from '../protocol/history';
import { runRoutes, type DropContext } from '../rules/drop';
import { isSuccess, type DropResult, type ItemResult } from '../rules/result';
import type { RoutingOptions } from '../rules/routing';
import { matchRule, mayTake, rulesSeeing } from './matching';
import { isIncomplete, reasonToWait, WAIT_REASONS, type WaitReason } from './readiness';
import { dueFor, type DueFile } from './run/due';
import { halfDone } from './run/resume';
import { asRouted, runDue, scanAfterRun, stopped, withoutNested, type WatchRunOptions } from './run/run';
import type { Unfinished } from './scan/ledger';
import type { FolderScanner, Scan, WatchConfig } from './scan/scanner';
import { SETTLE_MS } from './timing';
import { describeTrouble } from './troubles';

export interface WatchContext {
  scanner: FolderScanner;
  config: WatchConfig;
  context: DropContext;
  sorting: RoutingOptions;
  /** The sentences of all that the rules need and have not been granted. */
  unapproved(): string[];
}

export interface Backlog {
  scan: Scan;
  due: DueFile[];
  /** Files whose conditions could not be tested, or whose rule has changed while they were half done. */
  failures: ItemResult[];
  /** Half-done files that cannot go on, because they have gone or their rule has changed. */
  abandoned: Unfinished[];
}

export interface ApprovedPlan {
  /** By path, the key of the rule that the user saw take it. */
  files: Map<string, string>;
  /** The user asked for the plan, so it also covers files that were left alone or undone. */
  asked: boolean;
}

/** After a day with no change, a file that looks incomplete is as complete as it will get. */
const GIVEN_UP_MS = 24 * 60 * 60_000;

/** Everything that a rule takes and has not had, whether it is held, left, half done or has failed before. */
export async function backlogOf(
  { scanner, config, sorting }: WatchContext,
  how: { asked: boolean; unapproved: boolean; dryRun: boolean },
): Promise<Backlog> {
  const scan = await scanner.scan(config, how);
  const { resumable, orphaned, gone } = await halfDone(scan, config.rules);
  const due = resumable.filter(({ rule }) => how.unapproved || rule.approved);
  const failures = orphaned.map((one) =>
    stopped(one, 'skipped', t('its rule has changed since it was half done, so Nook leaves it where it is')),
  );
  const halfDonePaths = new Set(resumable.map(({ file }) => file.path));

  for (const present of scan.present) {
    sorting.signal?.throwIfAborted();
    const { file, entry } = present;
    const rules = rulesSeeing(present, scan.reach(file), how);
    if (halfDonePaths.has(file.path) || !rules.some((rule) => mayTake(rule, entry, how))) continue;

    const { taken, error } = await matchRule(present, rules, sorting);
    if (error) failures.push(stopped(file, 'failed', error));
    if (taken && mayTake(taken.rule, entry, how)) due.push(dueFor(present, taken, rules, { asked: true }));
  }
  return { scan, due: withoutNested(due), failures, abandoned: [...orphaned, ...gone] };
}

async function reasonNotToTidy(
  { file, quiet }: DueFile,
  writeGuard: WriteGuard,
): Promise<WaitReason | undefined> {
  // The user is waiting, so only a rule that asks for more than the usual time gets it.
  const needed = quiet > SETTLE_MS ? quiet : QUIET_MS;
  if (needed > QUIET_MS && Math.abs(Date.now() - file.modified) < needed) return 'changing';

  const reason = await reasonToWait(file, writeGuard, needed);
  return reason && isIncomplete(reason) && Date.now() - file.changed > GIVEN_UP_MS ? undefined : reason;
}

/** The files that must wait, each with the reason. One that was written a moment ago gets the rest of that moment. */
async function notReady(all: DueFile[], signal?: AbortSignal): Promise<Map<DueFile, WaitReason>> {
  const fresh = all.filter(({ resumes }) => !resumes);
  const isNew = ({ file }: DueFile): boolean =>
    file.shape !== 'file' || Math.abs(Date.now() - file.modified) < QUIET_MS;
  if (fresh.some(isNew)) await delay(QUIET_MS, undefined, { signal });

  const writeGuard = new WriteGuard();
  const reasons = new Map<DueFile, WaitReason>();
  for (const due of fresh) {
    const reason = await reasonNotToTidy(due, writeGuard);
    if (reason) reasons.set(due, reason);
  }
  return reasons;
}

/** From now on the rules may take these files unasked, as they come to match. */
function release(
  { scan, abandoned }: Backlog,
  spared: DueFile[],
  scanner: FolderScanner,
  { asked }: Pick<ApprovedPlan, 'asked'>,
): void {
  const staying = new Set(spared.map(({ file }) => file.path));
  const freed = scan.present.filter(
    ({ entry }) => entry.held && !staying.has(entry.path) && (asked || !entry.left),
  );
  scanner.amendAll(
    freed.map(({ file }) => file.path),
    (entry) => ({ ...entry, held: undefined, left: undefined }),
  );
  if (asked && abandoned.length)
    scanner.update((ledger) => ({
      ...ledger,
      unfinished: ledger.unfinished.filter((one) => !abandoned.includes(one)),
    }));
}

/** For use within the scanner's `queue`. With an agreement, it does no more than the user has seen. */
export async function tidy(
  parts: WatchContext,
  options: WatchRunOptions,
  agreement?: ApprovedPlan,
): Promise<TidyResult> {
  const { scanner, config, context } = parts;
  const unapproved = agreement ? [] : parts.unapproved();
  const onlyPlans = Boolean(options.dryRun) || unapproved.length > 0;
  const sorting = { ...parts.sorting, dryRun: onlyPlans };
  const how = { asked: agreement?.asked ?? true, unapproved: !agreement, dryRun: onlyPlans };
  const backlog = await backlogOf({ ...parts, sorting }, how);

  const isAgreed = ({ file, rule }: DueFile): boolean =>
    !agreement || agreement.files.get(file.path) === rule.key;
  const agreed = backlog.due.filter(isAgreed);
  const busy = await notReady(agreed, options.signal);
  const due = agreed.filter((one) => !busy.has(one));

  let result: DropResult = { ok: true, dryRun: Boolean(options.dryRun), items: [], unapproved };
  if (options.dryRun) result = await runRoutes(asRouted(due), context, options);
  else if (onlyPlans)
    result.items = asRouted(due).results.map((item) => ({ ...item, status: 'needsApproval' }));
  else {
    const unseen = backlog.due.filter((one) => !isAgreed(one));
    release(backlog, unseen, scanner, how);
    if (due.length) {
      const ran = await runDue(due, scanner, context, options);
      result = ran.result;
      await scanAfterRun(ran, scanner, config, how);
    }
  }

  const skipped = [...busy].map(([{ file }, reason]) => stopped(file, 'skipped', t(WAIT_REASONS[reason])));
  const items = [...result.items, ...skipped, ...(agreement ? [] : backlog.failures)];
  const unread = backlog.scan.listings.flatMap(({ folder: path, trouble }) => {
    if (!trouble) return [];

    const folder = tidyPath(path);
    return {
      folder,
      trouble: describeTrouble('', trouble).trim(),
      problem: describeTrouble(folder, trouble),
    };
  });
  const isHeldBack = onlyPlans && !options.dryRun;
  return { ...result, ok: items.every(isSuccess) && !isHeldBack, items, unapproved, unread };
}
