import { dirname, join } from 'node:path';
import { nearest, sameWord } from '../../base/suggest';
import { bundledConfigs } from '../../os/paths';
import { yamlNames } from '../read/files';

export const bundledPartsFolder = join(bundledConfigs, 'parts');

/** Other words that people have for a bundled part. */
const ALSO_CALLED: Record<string, string[]> = {
  weather: ['forecast', 'temperature', 'open-meteo'],
  feed: ['rss', 'atom', 'news'],
  github: ['pull-requests', 'pulls', 'prs'],
  'home-assistant': ['hass', 'sensor'],
  'site-status': ['monitor', 'uptime', 'ping', 'site'],
  'world-clocks': ['world-clock', 'time-zones'],
  system: ['load', 'resources'],
  git: ['commits', 'repository'],
};

let bundled: string[] | undefined;

export const bundledPartNames = (): string[] => (bundled ??= yamlNames(bundledPartsFolder));

export const bundledPartFile = (name: string): string => join(bundledPartsFolder, `${name}.yaml`);

export const isBundledPart = (file: string): boolean => dirname(file) === bundledPartsFolder;

/** Whether a file says by its name or its folder that it is a part. Any other may be used as one too. */
export const isPartFile = (file: string): boolean => /\.part\.ya?ml$/i.test(file) || isBundledPart(file);

/** The bundled part that a word stands for. `rivals` are other names that it may be a misspelling of. */
export function partMeant(word: string, rivals: string[] = []): string | undefined {
  const names = bundledPartNames();
  const called = names.find((name) => sameWord(word, [name, ...(ALSO_CALLED[name] ?? [])]));
  // Any short word is a few letters from "git".
  const guess = called ?? (word.length > 4 ? nearest(word, [...rivals, ...names]) : undefined);
  return names.find((name) => name === guess);
}
