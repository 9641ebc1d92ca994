// Makes a nook's watch rules ready for use. Only a manifest with `watch` loads this.
import { canonicalForm, hashOf } from '../approval/canonical';
import { Gate } from '../approval/gate';
import { t } from '../base/messages';
import type { WatchRule } from '../base/types';
import { childNode, rootNode, type ManifestNode } from '../manifest/walk';
import { realPath, resolvePath } from '../os/paths';
import type { DropContext } from '../rules/drop';
import type { NookAccess } from '../rules/routing';
import { templatesIn } from '../rules/when';
import type { Scope } from '../template/variables';
import type { WatchedNook } from './host';
import type { FolderRule } from './rule';
import { CommandRuns } from './run/command-runs';
import { StepLog } from './run/step-log';
import { openLedger, stepLogPath } from './scan/ledger';
import { FolderScanner } from './scan/scanner';
import type { WatchContext } from './tidy';

const KEY_LENGTH = 10;

const shared = new WeakMap<object, { scanners: Map<string, FolderScanner>; commandRuns: CommandRuns }>();

/** One for each manifest, however many nooks are made of it, so that the app and a command take turns. */
export function scannerOf({ stores, loaded: { real } }: WatchedNook): FolderScanner {
  const { storage, journal } = stores;
  const known = shared.get(stores) ?? {
    scanners: new Map<string, FolderScanner>(),
    commandRuns: new CommandRuns(),
  };
  const scanner =
    known.scanners.get(real) ??
    new FolderScanner(
      openLedger(storage, real),
      journal,
      new StepLog(stepLogPath(storage, real)),
      known.commandRuns,
    );
  known.scanners.set(real, scanner);
  shared.set(stores, known);
  return scanner;
}

const shortHash = (value: unknown): string => hashOf(value).slice(0, KEY_LENGTH);

function rulesOf(
  { manifest, loaded, inputs }: WatchedNook,
  isApproved: (rule: WatchRule) => boolean,
): FolderRule[] {
  const list = childNode(rootNode(manifest, ''), 'watch');
  return manifest.watch.map((rule, at) => {
    const spotOf = (key: string): ManifestNode => childNode(childNode(list, String(at)), key);
    const folder = resolvePath(loaded.folder, rule.folder);
    const takes = [
      folder,
      rule.subfolders,
      hashOf(canonicalForm(spotOf('when'))),
      inputs.signature(rule.when),
    ];
    const does = hashOf(canonicalForm(spotOf('do')));
    const step = (index: number): unknown => canonicalForm(childNode(spotOf('do'), String(index)));

    return {
      ...rule,
      name: rule.name || t('Rule {number}', { number: at + 1 }),
      unnamed: !rule.name,
      folder,
      // A rule without `fromRules` keeps the key that stored ledgers have for it.
      key: shortHash([...takes, does, ...(rule.fromRules ? ['fromRules'] : [])]),
      keyUpTo: (steps) => shortHash([...takes, rule.do.slice(0, steps).map((_, index) => step(index))]),
      actionsKey: does.slice(0, KEY_LENGTH),
      approved: isApproved(rule),
    };
  });
}

/** Nook's folders, and the files that the manifest is made of. */
function sparedBy({ stores, loaded, gate }: WatchedNook): Set<string> {
  const sources = [...loaded.sources.values()].flatMap((source) => source?.real ?? []);
  const scripts = gate.abilities.flatMap((ability) => ability.scripts?.() ?? []).map(({ path }) => path);
  return new Set([...sources, ...scripts, ...[stores.home.config, stores.home.state].map(realPath)]);
}

/** One scan of the folders reads each value once, however many files an `if` is asked about. */
function readingOnce(context: DropContext): NookAccess {
  const scopes = new Map<string, Promise<Scope>>();
  return {
    ...context,
    scopeFor(part, dryRun) {
      const name = JSON.stringify([part, dryRun]);
      const scope = scopes.get(name) ?? context.scopeFor(part, dryRun);
      scopes.set(name, scope);
      return scope;
    },
  };
}

export interface WatchContextOptions {
  /** The nook is approved for one call only. */
  trusted?: boolean;
  signal?: AbortSignal;
}

/** Bound to the manifest as it is now. */
export function watchContextOf(
  nook: WatchedNook,
  { trusted = false, signal }: WatchContextOptions = {},
): WatchContext {
  const context = nook.dropContext();
  const lacks = (rule: WatchRule): string[] =>
    [rule, templatesIn(rule.when)].flatMap((part) => context.unapproved(part));

  // A yes for one call does not start a rule's time of being approved.
  const lasting = trusted ? new Gate(nook.loaded, nook.stores.approvals) : undefined;
  const isApproved = (rule: WatchRule): boolean =>
    !lacks(rule).length && !lasting?.unapproved(rule).length && !context.waiting(rule);

  return {
    scanner: scannerOf(nook),
    config: { rules: rulesOf(nook, isApproved), spared: sparedBy(nook) },
    context,
    sorting: { signal, context: readingOnce(context) },
    unapproved: () => [...new Set(nook.manifest.watch.flatMap(lacks))],
  };
}
