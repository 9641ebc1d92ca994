import { basename } from 'node:path';
import type { Nook } from '../app/nook';
import { watchContextOf } from '../watch/context';
import { cause } from '../base/errors';
import { lstat, realpath } from '../files/disk';
import { isInside, tidyPath } from '../os/paths';
import type { Occasion, SampleResult, TriedRule } from '../protocol/editor-rules';
import { runDrop } from '../rules/drop';
import { describeStop } from '../rules/result';
import { routesOf, type Route } from '../rules/routes';
import { isHidden, isUnfinished } from '../watch/scan/names';
import { takesFolders } from '../watch/rule';

interface Trying {
  nook: Nook;
  path: string;
  signal: AbortSignal;
}

type Finding = Omit<Occasion, 'list' | 'folder'>;

const stopped = (stop: string): Finding => ({ passedOver: [], steps: [], stop, failed: false });

/** `all` is the list that the routes were taken from, which gives them their numbers. */
async function dryRun({ nook, path, signal }: Trying, routes: Route[], all: Route[]): Promise<Finding> {
  const tried = (route: Route | undefined): TriedRule => ({
    name: route?.name ?? '',
    index: route && all.includes(route) ? all.indexOf(route) : undefined,
  });

  try {
    const [item] = (await runDrop([{ path }], routes, nook.dropContext(), { dryRun: true, signal })).items;
    if (!item) return stopped('Nothing takes it.');

    const passedOver = (item.passedOver ?? []).map(({ reason }, at) => ({ ...tried(routes[at]), reason }));
    const taker = item.handler === undefined ? undefined : tried(routes[passedOver.length]);
    const failed = item.status === 'failed';
    const finding = { passedOver, taker, steps: item.steps, failed };
    if (item.status === 'planned') return finding;
    if (!taker && !failed) return { ...finding, stop: 'No rule takes it, so it stays where it is.' };

    const stop = describeStop({ ...item, name: 'It' });
    return {
      ...finding,
      stop: stop.replace(/^It was/, 'It would be').replace(/^It failed/, 'It would fail'),
    };
  } catch (error) {
    return { ...stopped(`It would fail: ${cause(error).replace(/\.$/, '')}.`), failed: true };
  }
}

async function whenDropped(trying: Trying): Promise<Occasion> {
  const { manifest } = trying.nook;
  const routes = routesOf(manifest);
  return { list: 'drop', ...(await dryRun(trying, routes, routes.slice(0, manifest.drop.length))) };
}

/** Once for each watched folder, wherever the sample lies now. */
async function whenArriving(trying: Trying): Promise<Occasion[]> {
  if (!trying.nook.manifest.watch.length) return [];

  const { rules } = watchContextOf(trying.nook).config;
  const reals = await Promise.all(rules.map(({ folder }) => realpath(folder).catch(() => folder)));
  const isFolder = (await lstat(trying.path).catch(() => undefined))?.isDirectory();
  const name = basename(trying.path);

  function findingIn(real: string): Finding | Promise<Finding> {
    if (isHidden(name) || isUnfinished(name))
      return stopped('Hidden files and unfinished downloads are left alone.');

    const looking = rules.filter((rule, at) => {
      const own = reals[at] ?? rule.folder;
      if (isFolder) return takesFolders(rule) && own === real;
      return own === real || (rule.subfolders && isInside(own, real));
    });
    if (!looking.length) return stopped('A folder is left alone, unless a rule asks for that kind.');
    return dryRun(trying, looking, rules);
  }

  const occasions: Occasion[] = [];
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

  /** No path forgets it. */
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
    const trying = { nook, path, signal: this.running.signal };
    const occasions = [await whenDropped(trying), ...(await whenArriving(trying))];
    return trying.signal.aborted ? undefined : { name: basename(path), occasions };
  }
}
