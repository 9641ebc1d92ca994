import { realpathSync } from 'node:fs';
import { relative } from 'node:path';
import { showCommand } from '../data/targets';
import { inspect } from '../data/template';
import { kindOfAction } from '../drop/registry';
import { formatDuration, formatSize } from '../manifest/amounts';
import { templateOf } from '../manifest/review-templates';
import { definition } from '../manifest/schema';
import type { Action, Handler, Manifest, Source, When } from '../manifest/types';
import { childSpot, closest, isAction, isWidget, rootSpot, spots, type Spot } from '../manifest/walk';
import { digest } from '../storage/storage';
import { isInside, resolvePath } from '../system/paths';
import { either, isRecord } from '../system/text';
import { scriptsOf, type Script } from './scripts';

export interface Ability {
  /** What it lets the manifest do, in plain words. */
  sentence: string;
  /** What an approval is for. It is worked out at each call, since a script may have changed. */
  key(): string;
  /** For a command: the scripts beside the manifest that it runs. */
  scripts?: () => Script[];
  spot: Spot;
}

/** Values as they were chosen: sorted, and without defaults, so that a later Nook's new options change no key. */
function essence(spot: Spot): unknown {
  if (Array.isArray(spot.value)) return spot.value.map((_, at) => essence(childSpot(spot, String(at))));
  if (!isRecord(spot.value)) return spot.value;
  const chosen = Object.keys(spot.value)
    .sort()
    .map((key) => childSpot(spot, key));
  const differs = ({ value, option }: Spot): boolean =>
    JSON.stringify(value) !== JSON.stringify(option.default);
  return chosen.filter(differs).map((child) => [child.key, essence(child)]);
}

function describeWhen(when: When): string {
  const parts = [
    when.kind.length ? `of kind ${either(when.kind)}` : '',
    when.extension.length ? `ending in ${either(when.extension)}` : '',
    when.name.length ? `named ${either(when.name)}` : '',
    when.largerThan === undefined ? '' : `over ${formatSize(when.largerThan)}`,
    when.smallerThan === undefined ? '' : `under ${formatSize(when.smallerThan)}`,
    ...when.not.map((other) => `(except ${describeWhen(other)})`),
  ];
  return ['anything', ...parts.filter(Boolean)].join(' ');
}

const HOOKS: Record<string, string> = { ready: 'starts', expand: 'opens', compact: 'closes', hide: 'hides' };

/** What sets a list of actions off. Moving an action to another trigger is a new ability. */
function triggerOf(list: Spot): { words: string; essence: unknown; unattended: boolean } {
  const owner = list.parent ?? list;
  if (owner.key === 'hooks')
    return { words: `Whenever the notch ${HOOKS[list.key]}`, essence: list.key, unattended: true };
  const type = owner.schema.properties?.type?.const;
  if (owner.schema['x-unattended']) return { words: `When a ${type} ends`, essence: type, unattended: true };
  const { when } = owner.value as Partial<Handler>;
  if (!when) return { words: `When you click a ${type}`, essence: type, unattended: false };
  return {
    words: `When you drop ${describeWhen(when)}${type ? ' on a zone' : ''}`,
    essence: [type, essence(childSpot(owner, 'when'))],
    unattended: false,
  };
}

function fetches({ run, url, file, folder }: Partial<Source>): string {
  if (run) return `run the command ${showCommand(run)}${folder === '.' ? '' : ` in ${folder}`}`;
  return url ? `contact the host ${new URL(url).host}, at ${url}` : `read the file ${file}`;
}

/** A picture in the manifest's own folder is part of the manifest. */
function isOwnAsset({ schema, value }: Spot, folder: string): boolean {
  try {
    return Boolean(schema['x-asset']) && isInside(folder, realpathSync(resolvePath(folder, String(value))));
  } catch {
    return isInside(folder, resolvePath(folder, String(value)));
  }
}

/** Everything in a manifest that needs its owner's approval. */
export function abilitiesOf(manifest: Manifest, folder: string): Ability[] {
  const found: Ability[] = [];
  const add = (
    spot: Spot,
    sentence: string,
    what: unknown,
    command?: { words: string[]; folder: string },
  ): void => {
    const scripts =
      command && ((): Script[] => scriptsOf(command.words, resolvePath(folder, command.folder), folder));
    const names = scripts?.().map(({ path }) => relative(folder, path)) ?? [];
    const key = (): string =>
      digest(JSON.stringify([what, scripts?.().map(({ path, hash }) => [relative(folder, path), hash])]));
    found.push({
      spot,
      key,
      scripts,
      sentence: `${sentence}${names.length ? ` (with ${either(names, 'and')} as now written)` : ''}`,
    });
  };
  for (const spot of spots(rootSpot(manifest, ''))) {
    const { value, schema, option } = spot;
    if (isAction(spot) && spot.parent) {
      const action = value as Action;
      const trigger = triggerOf(spot.parent);
      const can = kindOfAction(action).ability?.(action, trigger.unattended);
      const command = action.verb === 'run' ? { words: action.command, folder: action.folder } : undefined;
      if (can) add(spot, `${trigger.words}: ${can}`, [trigger.essence, essence(spot)], command);
    } else if (schema === definition('source')) {
      const source = value as Source;
      const often = source.file
        ? 'While it is on screen'
        : `Every ${formatDuration(source.every).replace(/^1 /, '')} while it is on screen`;
      add(
        spot,
        `${often}: ${fetches(source)}`,
        ['data', spot.key, essence(spot)],
        source.run && { words: source.run, folder: source.folder },
      );
    } else if (option['x-reads'] && !isOwnAsset(spot, folder)) {
      const type = closest(spot, isWidget)?.schema.properties?.type?.const;
      add(spot, `For the ${type} widget: ${fetches({ [spot.key]: value })}`, [type, spot.key, value]);
    } else if (option['x-ability'] && value) add(spot, option['x-ability'], [spot.key, value]);
    else if (schema['x-kind'] === 'link' && value)
      add(spot, `When you click a row: open the web address ${String(value)}`, ['link', value]);
    const template = templateOf(spot);
    for (const [root, name] of template ? inspect(template).variables : []) {
      if (root === 'env') add(spot, `Read the environment variable ${name}`, ['env', name]);
    }
  }
  return found;
}

export const envKey = (name: string): string => digest(JSON.stringify([['env', name], undefined]));
