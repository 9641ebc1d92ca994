import { join, relative } from 'node:path';
import { andList, commaList, t } from '../base/messages';
import { ownName } from '../base/part-names';
import type { Action, Manifest, Source, WatchRule } from '../base/types';
import type { LoadedManifest } from '../check/load';
import { allowedHostsOf, type Addressed } from '../data/allowed-hosts';
import { kindOfSource } from '../data/registry';
import { bindInputs, type Binding } from '../manifest/bind-inputs';
import { definition } from '../manifest/schema';
import {
  closest,
  isAction,
  isWidget,
  rootNode,
  nodesIn,
  templateOf,
  type ManifestNode,
} from '../manifest/walk';
import { isInside, realPath, resolvePath } from '../os/paths';
import { kindOfAction } from '../rules/registry';
import { briefOf } from '../rules/route-labels';
import { kindOfCondition, isSet } from '../rules/when';
import { showAppLink } from '../template/show';
import { inputAtStart } from '../template/syntax';
import { inspect } from '../template/template';
import { canonicalForm, hashOf } from './canonical';
import { v1ScriptsOf } from './v1-scripts';
import { unboundIn, withSecrets } from './input-origins';
import { originsOf, withDecidingInputs, withOrigins } from './origins';
import { otherInstalledFiles } from './installed-files';
import { safeguardsOf, type Safeguards } from './safeguards';
import { isCode } from './script-file';
import { MOST_SCRIPTS, scriptsOf, type CommandLine, type Script } from './scripts';
import { located, placesOf, shown } from './shown-paths';
import { conditionOf } from './conditions';
import { triggerOf } from './trigger';
import { describeWatch, reachOfRule, watchOptionsAt, watchRuleAt } from './watch-rules';

const MOST_NAMED = 5;

export interface Ability {
  /** What it lets the manifest do, in plain words. */
  sentence: string;
  /** The same as data, which a grant stores. */
  what: unknown;
  /** Where its relative paths lead. */
  places: string[];
  /** The same for every use of one thing with one kind of trigger. */
  identity: string;
  safeguards(): Safeguards;
  /** For a command: the files that its approval covers. They are read at each call, since one may have changed. */
  scripts?: () => Script[];
  /** Its key in version 1 of the record, and the scripts that went into that. */
  former(): { key: string; scripts: Script[] };
  node: ManifestNode;
  /** Its host or place is an input with no value, so there is nothing to approve yet. */
  waits?: true;
}

/** An ability as the manifest has it, before any file is read. */
interface AbilitySpec {
  sentence: string;
  what: unknown;
  /** Where version 1 of the record had something else for `what`. */
  v1What?: unknown;
  /** Its folder is as written. */
  command?: CommandLine;
  /** A script that the system may run, given the chance. */
  opens?: string;
  /** Whether its templates are traced: wholly where their values may leave the machine. */
  origins?: 'all' | 'indirect';
  safeguards?: () => Safeguards;
}

interface Folders {
  /** Where the manifest's files are. */
  folder: string;
  /** Where its relative paths are said to start. */
  start: string;
}

const onTrigger = (trigger: string, action: string | undefined): string =>
  t('{trigger}: {action}', { trigger, action });

const forWidget = (node: ManifestNode, action: string): string =>
  t('For the {widget} widget: {action}', { widget: String(widgetTypeAt(node)), action });

const widgetTypeAt = (node: ManifestNode): unknown => closest(node, isWidget)?.schema.properties?.type?.const;

function actionSpec(
  node: ManifestNode,
  list: ManifestNode,
  { folder, start }: Folders,
): AbilitySpec | undefined {
  const action = node.value as Action;
  const rule = list.parent && watchRuleAt(list.parent) && shown<WatchRule>(list.parent, start);
  const { words, kind, when, unattended } = triggerOf(list, rule);
  const can = (step: Action): string | undefined =>
    kindOfAction(step).approval?.sentence(step, { unattended });
  if (!can(action)) return undefined;

  const { approval } = kindOfAction(action);
  const { command, opens } = approval?.runs?.(action) ?? {};
  return {
    sentence: onTrigger(words, can(shown<Action>(node, start))),
    what: [when ? ['drop', kind] : kind, canonicalForm(node)],
    v1What: [when ? [kind, when] : kind, canonicalForm(node)],
    command,
    opens: opens && isCode(resolvePath(folder, opens)) ? opens : undefined,
    origins: approval?.sendsValues ? 'all' : 'indirect',
    safeguards: () => safeguardsOf(node, (step) => Boolean(can(step))),
  };
}

/** Even a rule that only shelves learns the names of the user's files. */
function watchSpec(node: ManifestNode, folder: string): AbilitySpec {
  const rule = node.value as WatchRule;
  // The other steps have sentences of their own.
  const plain = rule.do.filter((step) => !kindOfAction(step).approval?.sentence(step, { unattended: true }));
  const watch = describeWatch(shown<WatchRule>(node, folder));
  const steps = commaList(plain.map(briefOf));
  return {
    sentence: steps ? t('{watch}, then without asking: {steps}', { watch, steps }) : watch,
    what: reachOfRule(rule),
    safeguards: () => ({ when: conditionOf(rule.when), watch: watchOptionsAt(node) }),
  };
}

/** For a condition that needs approval itself. One that looks for less asks nothing. */
function conditionSpec({ key, value }: ManifestNode): AbilitySpec | undefined {
  const sentence = isSet(value) && kindOfCondition(key)?.approval.sentence?.(value);
  return sentence
    ? { sentence, what: ['when', key], safeguards: () => ({ when: { [key]: value } }) }
    : undefined;
}

function sourceSpec(node: ManifestNode, folder: string): AbilitySpec {
  const source = node.value as Source;
  const { approval } = kindOfSource(source);
  return {
    sentence: onTrigger(approval.trigger(source), approval.sentence(shown<Source>(node, folder))),
    // The name of a part's use changes with its order, which is no new ability.
    what: ['data', ownName(node.key), canonicalForm(node)],
    command: approval.runs?.(source),
    origins: approval.sendsValues ? 'all' : 'indirect',
  };
}

/** A picture in the manifest's own folder is part of the manifest. */
const isOwnAsset = ({ schema, value }: ManifestNode, folder: string): boolean =>
  Boolean(schema['x-asset']) &&
  !inputAtStart(String(value)) &&
  isInside(folder, realPath(resolvePath(folder, String(value))));

/** For an address that may lead elsewhere than it says. Undefined for one that cannot. */
function reachSpec(node: ManifestNode): AbilitySpec | undefined {
  const widget = node.parent?.value as Addressed & { type: string };
  if (!templateOf(node) && !widget.hosts?.length) return undefined;

  const manifest = closest(node, ({ parent }) => !parent)?.value as Manifest;
  const { hosts } = allowedHostsOf(widget, manifest.data);
  const named = hosts.map((host) =>
    host.startsWith('*.')
      ? t('any host under {domain}', { domain: host.slice(2) })
      : t('the host {host}', { host }),
  );
  return {
    sentence: forWidget(
      node,
      t('contact {hosts}, at {url}', {
        hosts: andList(named) || t('a host of your choice'),
        url: widget.url,
      }),
    ),
    what: [widget.type, node.key, widget.url, hosts.toSorted()],
    origins: 'all',
  };
}

function specAt(node: ManifestNode, folders: Folders): AbilitySpec | undefined {
  const { value, schema, option, key } = node;
  if (isAction(node) && node.parent) return actionSpec(node, node.parent, folders);
  if (watchRuleAt(node)) return watchSpec(node, folders.start);
  if (node.parent?.schema === definition('when')) return conditionSpec(node);
  if (schema === definition('source')) return sourceSpec(node, folders.start);

  const reaching = option['x-fromData'] && reachSpec(node);
  if (reaching) return reaching;

  if (option['x-reads'] && !isOwnAsset(node, folders.folder)) {
    // Such an option is named after the kind of source that reads the same thing.
    const source = { [key]: located(String(value), folders.start) } as unknown as Source;
    const reads = kindOfSource(source).approval.sentence(source);
    return { sentence: forWidget(node, reads), what: [widgetTypeAt(node), key, value], origins: 'indirect' };
  }

  if (option['x-writes']) {
    const path = located(String(value), folders.start);
    return {
      sentence: forWidget(node, t('read and change the file {path}', { path })),
      what: [widgetTypeAt(node), 'writes', value],
    };
  }

  if (schema['x-kind'] === 'app') {
    const sentence = t('When you click its icon: start the app {app}, and leave it running', {
      app: String(value),
    });
    return { sentence, what: ['app', value] };
  }

  if (option['x-ability'] && value) return { sentence: t({ code: option['x-ability'] }), what: [key, value] };
  if (schema['x-kind'] !== 'link' || !value) return undefined;
  const target = showAppLink(String(value)) ?? t('the web address {url}', { url: String(value) });
  const sentence = t('When you click a row: open {target}', { target });
  return { sentence, what: ['link', value], origins: 'all' };
}

function variableSpecs(node: ManifestNode): AbilitySpec[] {
  const template = templateOf(node);
  return (template ? inspect(template).variables : [])
    .filter(([root]) => root === 'env')
    .map(([, name]) => ({
      sentence: t('Read the environment variable {name}', { name }),
      what: ['env', name],
    }));
}

function withFiles(ability: string, names: string[]): string {
  if (!names.length) return ability;

  const count = names.length - MOST_NAMED;
  const rest = (): string => t('{count, plural, one {# more file} other {# more files}}', { count });
  const files = andList(count > 1 ? [...names.slice(0, MOST_NAMED), rest()] : names);
  return names.length >= MOST_SCRIPTS
    ? t('{ability} (with {files} as now written; there may be more, which are not compared)', {
        ability,
        files,
      })
    : t('{ability} (with {files} as now written)', { ability, files });
}

/** Files by their path from the manifest, as keys hold them. */
export const listing = (scripts: Script[] | undefined, folder: string): string[][] | undefined =>
  scripts?.map(({ path, hash }) => [relative(folder, path), hash]);

const identityOf = (what: unknown, origins: unknown[] = []): string => hashOf([what, origins]);
export const variableIdentity = (name: string): string => identityOf(['env', name]);

type Loaded = Pick<LoadedManifest, 'folder' | 'sources'> & { manifest: Manifest };

/** Reading a script cannot tell all that it uses, so a stranger's is held to every file that came with it. */
function coveredFiles(command: CommandLine, { folder, sources }: Loaded): Script[] {
  // What the manifest's own files say is approved piece by piece, so that a new colour asks nothing.
  const own = [...sources.values()].flatMap((source) => source?.real ?? []);
  const scripts = scriptsOf(command, folder);
  const found = scripts.map(({ path }) => path);
  return [...scripts, ...otherInstalledFiles(folder, [...own, ...found])];
}

/** The files to which any change asks again, by their path from the manifest. */
export const namesOfScripts = (scripts: Script[] | undefined, folder: string): string[] =>
  (scripts ?? []).flatMap(({ path, isData }) => (isData ? [] : relative(folder, path)));

function abilityFor(spec: AbilitySpec, node: ManifestNode, loaded: Loaded, start: string): Ability {
  const { folder } = loaded;
  const command = spec.command && { ...spec.command, folder: resolvePath(folder, spec.command.folder) };
  const runs = command ?? (spec.opens ? { words: ['open', spec.opens], folder } : undefined);
  const scripts = runs && ((): Script[] => coveredFiles(runs, loaded));
  const names = namesOfScripts(scripts?.(), folder);

  const traced = withDecidingInputs(spec.origins ? originsOf(node) : [], node);
  const indirect = traced.filter((origin) => origin.from);
  const sentence = withOrigins(withFiles(spec.sentence, names), spec.origins === 'all' ? traced : indirect);
  return {
    node,
    scripts,
    waits: unboundIn(node).length ? true : undefined,
    sentence: withSecrets(sentence, node, command?.words),
    what: spec.what,
    places: placesOf(node, start),
    identity: identityOf(
      spec.what,
      indirect.map(({ from }) => from),
    ),
    safeguards: spec.safeguards ?? (() => ({})),
    former() {
      const found = command && v1ScriptsOf(command.words, command.folder, folder);
      return { key: hashOf([spec.v1What ?? spec.what, listing(found, folder)]), scripts: found ?? [] };
    },
  };
}

interface Moving extends Pick<Binding, 'given'> {
  from: string;
  to: string;
}

/** Everything in a manifest that needs its owner's approval. */
export function abilitiesOf(loaded: Loaded, moving?: Moving): Ability[] {
  // A nook that is about to be installed is read in one folder, and its paths will start in another.
  const start = moving ? join(moving.to, relative(moving.from, loaded.folder)) : loaded.folder;
  const folders = { folder: loaded.folder, start };
  // Where nothing has been filled in for it, its defaults are what it would reach.
  const moved = moving && ((folder: string): string => join(moving.to, relative(moving.from, folder)));
  const manifest = moved
    ? bindInputs(loaded.manifest, { folder: loaded.folder, moved, given: moving.given })
    : loaded.manifest;
  return nodesIn(rootNode(manifest, '')).flatMap((node) => {
    const specs = [specAt(node, folders) ?? [], variableSpecs(node)].flat();
    return specs.map((spec) => abilityFor(spec, node, loaded, start));
  });
}
