// The files that a manifest and its scripts name. A server's folders cannot be listed, so this goes by the text alone.
import { existsSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { referencesOfCommand, referencesOfScript, type References } from '../approval/references';
import { SCRIPT_ENDING } from '../approval/script-file';
import { isTemplate } from '../base/template-tags';
import type { Action, Manifest, Source } from '../base/types';
import type { GoodManifest } from '../check/load';
import { kindOfSource } from '../data/registry';
import { isRelative } from '../manifest/resolve/relative-paths';
import { definition } from '../manifest/schema';
import { isAction, rootNode, nodesIn, type ManifestNode } from '../manifest/walk';
import { kindOfAction } from '../rules/registry';

export interface NeededFile {
  /** As it is written. */
  name: string;
  /** Where it may lie. The first that exists is the one. */
  paths: string[];
  /** `sure`: the manifest itself uses it. `likely`: a script runs it. `possible`: it may as well be the system's, or nothing. */
  certainty: 'sure' | 'likely' | 'possible';
  /** `mention` counts only if it turns out to be a script. */
  kind: 'picture' | 'script' | 'mention';
  /** Where the names in it start, besides its own folder. */
  folders: string[];
}

/** An import is listed with the endings of every language. These say when each is worth asking for. */
const LANGUAGES: [ending: RegExp, sign: RegExp][] = [
  [/\.py$/, /\.py\n|python/],
  [/\.rb$/, /\.rb\n|ruby/],
  [/\.lua$/, /\.lua\n|\blua/],
  [/\.pm$/, /\.p[lm]\n|perl/],
];
const NODE_MODULE = /\.([cm]?[jt]sx?|node)$|\/package\.json$/;

const isOwn = (path: string): boolean => isRelative(path) && !isTemplate(path) && !path.includes('//');

function needsIn(references: References, text: string, starts: string[], isCommand: boolean): NeededFile[] {
  const entered = references.folders.filter(isOwn).flatMap((name) => starts.map((at) => resolve(at, name)));
  const folders = [...new Set([...starts, ...entered])];
  const staysHere = references.folders.every(isOwn);
  const named = new Map(
    [...references.files].flatMap(([way, names]) => [...names].map(([name, counts]) => [way + name, counts])),
  );
  const imported = [...named.keys()].filter((name) => named.get(name) !== 'ifScript');

  return [...named].flatMap(([name, counts]): NeededFile[] => {
    const need = (
      certainty: NeededFile['certainty'],
      kind: NeededFile['kind'],
      names = [name],
    ): NeededFile[] => {
      const paths = names.flatMap((each) => folders.map((folder) => resolve(folder, each)));
      return [{ name, paths, certainty, kind, folders }];
    };
    const bare = name.replace(/^\.\//, '');
    const isSpelledOut = text.includes(bare);
    const isPath = /^\.\.?\//.test(name) && text.includes(name);
    if (!isOwn(name) || text.includes(`HOME/${bare}`) || text.includes(`~/${bare}`)) return [];
    if (name.includes('*'))
      return /\w\//.test(name) && SCRIPT_ENDING.test(name) ? need('likely', 'script', []) : [];

    if (isSpelledOut && (counts !== 'ifScript' || (isPath && named.has(`${name}/package.json`)))) {
      // Node also tries a name with an ending, and as a folder.
      const stem = name.replace(/\.[cm]?js$/, '');
      const variants = imported.filter(
        (other) => other.startsWith(`${stem}.`) || other.startsWith(`${name}/`),
      );
      const isSure = isCommand && staysHere && text.includes(name);
      return need(isSure ? 'sure' : 'likely', 'script', [name, ...variants]);
    }
    if (counts === 'ifScript') {
      const mayBeScript = SCRIPT_ENDING.test(name) || (isPath && !basename(name).includes('.'));
      return isSpelledOut && mayBeScript ? need('possible', 'mention') : [];
    }

    const language = LANGUAGES.find(([ending]) => ending.test(name));
    return (language ? language[1].test(text) : !NODE_MODULE.test(name)) ? need('possible', 'script') : [];
  });
}

function runBy(node: ManifestNode): { command?: { words: string[]; folder: string }; opens?: string } {
  if (isAction(node)) return kindOfAction(node.value as Action).approval?.runs?.(node.value as Action) ?? {};
  if (node.schema !== definition('source')) return {};
  return { command: kindOfSource(node.value as Source).approval.runs?.(node.value as Source) };
}

/** Its pictures, and the scripts that its commands name. */
export function needsOf({ manifest, folder }: GoodManifest): NeededFile[] {
  return nodesIn(rootNode(manifest, '')).flatMap((node): NeededFile[] => {
    const file = (name: string, kind: NeededFile['kind']): NeededFile[] =>
      isOwn(name)
        ? [{ name, paths: [resolve(folder, name)], certainty: 'sure', kind, folders: [folder] }]
        : [];
    if (node.schema['x-asset']) return file(String(node.value), 'picture');

    const { command, opens = '' } = runBy(node);
    if (SCRIPT_ENDING.test(opens)) return file(opens, 'script');
    if (!command || !isOwn(command.folder)) return [];

    const { words } = command;
    return needsIn(referencesOfCommand(words), words.join(' '), [resolve(folder, command.folder)], true);
  });
}

export function needsOfScript(path: string, text: string, inherited: string[]): NeededFile[] {
  const name = basename(path);
  return needsIn(referencesOfScript(name, text), `${name}\n${text}`, [dirname(path), ...inherited], false);
}

/** What the manifest itself uses, and is not on the disk. */
export const unmetNeeds = (loaded: GoodManifest): NeededFile[] =>
  needsOf(loaded).filter(({ certainty, paths }) => certainty === 'sure' && !paths.some(existsSync));

/** The paths that a manifest reads as data, as they are written. */
export const dataPaths = (manifest: Manifest): string[] =>
  nodesIn(rootNode(manifest, ''))
    .filter(({ key, schema }) => key === 'file' && schema['x-kind'] === 'path' && !schema['x-asset'])
    .map(({ value }) => String(value));

/** Those that lie beside it. */
export const dataFiles = ({ manifest }: GoodManifest): string[] => dataPaths(manifest).filter(isOwn);
