import { basename } from 'node:path';
import type { Nook } from '../app/nook';
import { t } from '../base/messages';
import { cause } from '../base/errors';
import { lstat, realpath } from '../files/disk';
import { isInside, tidyPath } from '../os/paths';
import type { SampleScenario, SampleResult, TriedRule } from '../protocol/editor-rules';
import { runDrop } from '../rules/drop';
import { reasonOf, type ItemResult } from '../rules/result';
import { routesOf, type Route } from '../rules/routes';
import { watchContextOf } from '../watch/context';
import { isHidden, isUnfinished } from '../watch/scan/names';
import { takesFolders } from '../watch/rule';

interface Trial {
  nook: Nook;
  path: string;
  signal: AbortSignal;
}

type Finding = Omit<SampleScenario, 'list' | 'folder'>;

const stopped = (stop: string): Finding => ({ passedOver: [], steps: [], stop, failed: false });

function describeOutcome(result: Pick<ItemResult, 'status' | 'reason'>): string {
  const { status } = result;
  if (status === 'needsApproval') return t('It needs your approval first.');
  if (status === 'cancelled') return t('It would be cancelled.');

  const values = { reason: reasonOf(result) };
  if (status === 'skipped') return t('It would be skipped: {reason}.', values);
  if (status === 'refused') return t('It would be refused: {reason}.', values);
  return t('It would fail: {reason}.', values);
}

/** `all` is the list that the routes were taken from, which gives them their numbers. */
async function dryRun({ nook, path, signal }: Trial, routes: Route[], all: Route[]): Promise<Finding> {
  const tried = (route: Route | undefined): TriedRule => ({
    index: route && all.includes(route) ? all.indexOf(route) : undefined,
  });

  try {
    const [item] = (await runDrop([{ path }], routes, nook.dropContext(), { dryRun: true, signal })).items;
    if (!item) return stopped(t('Nothing takes it.'));

    const passedOver = (item.passedOver ?? []).map(({ reason }, at) => ({ ...tried(routes[at]), reason }));
    const taker = item.handler === undefined ? undefined : tried(routes[passedOver.length]);
    const failed = item.status === 'failed';
    const finding = { passedOver, taker, steps: item.steps, failed };
    if (item.status === 'planned') return finding;
    if (!taker && !failed) return { ...finding, stop: t('No rule takes it, so it stays where it is.') };

    return { ...finding, stop: describeOutcome(item) };
  } catch (error) {
    return { ...stopped(describeOutcome({ status: 'failed', reason: cause(error) })), failed: true };
  }
}

async function whenDropped(trial: Trial): Promise<SampleScenario> {
  const { manifest } = trial.nook;
  const routes = routesOf(manifest);
  return { list: 'drop', ...(await dryRun(trial, routes, routes.slice(0, manifest.drop.length))) };
}

/** Tries the sample once for each watched folder, as if it had arrived there. */
async function whenArriving(trial: Trial): Promise<SampleScenario[]> {
  if (!trial.nook.manifest.watch.length) return [];

  const { rules } = watchContextOf(trial.nook).config;
  const reals = await Promise.all(rules.map(({ folder }) => realpath(folder).catch(() => folder)));
  const isFolder = (await lstat(trial.path).catch(() => undefined))?.isDirectory();
  const name = basename(trial.path);

  function findingIn(real: string): Finding | Promise<Finding> {
    if (isHidden(name) || isUnfinished(name))
      return stopped(t('Hidden files and unfinished downloads are left alone.'));

    const matching = rules.filter((rule, at) => {
      const own = reals[at] ?? rule.folder;
      if (isFolder) return takesFolders(rule) && own === real;
      return own === real || (rule.subfolders && isInside(own, real));
    });
    if (!matching.length) return stopped(t('A folder is left alone, unless a rule asks for that kind.'));
    return dryRun(trial, matching, rules);
  }

  const occasions: SampleScenario[] = [];
  for (const real of new Set(reals)) {
    const folder = tidyPath(rules[reals.indexOf(real)]?.folder ?? real);
    occasions.push({ list: 'watch', folder, ...(await findingIn(real)) });
  }
  return occasions;
}

/** The file that the user handed over to try the rules on. The page cannot name one. */
export class Sample {
  private path?: string;
  private running?: AbortController;

  /** With no path, the sample is forgotten. */
  take(path: string | undefined): void {
    this.running?.abort();
    this.path = path;
  }

  /** Gives nothing if there is no sample, or if a later trial has taken this one's place. */
  async tryOn(nook: Nook | undefined): Promise<SampleResult | undefined> {
    const { path } = this;
    if (!nook || !path) return undefined;

    this.running?.abort();
    this.running = new AbortController();
    const trial = { nook, path, signal: this.running.signal };
    const occasions = [await whenDropped(trial), ...(await whenArriving(trial))];
    return trial.signal.aborted ? undefined : { name: basename(path), occasions };
  }
}
