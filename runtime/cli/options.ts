import { existsSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InvalidArgumentError, Option } from 'commander';
import { t } from '../base/messages';
import { bundledPartFile } from '../manifest/parts/names';
import { bundledConfigs, findHome } from '../os/paths';
import { installedNooks, restoreInterrupted } from '../share/installed';
import { pasteable } from './output';

/** A path; or, where there is no such file, the name of an installed nook or a bundled config or part. */
export function manifestPath(typed: string): string {
  if (!existsSync(typed)) restoreInterrupted(findHome());
  // An author's work folder often has the name of the nook.
  const isFile = existsSync(typed) && !statSync(typed).isDirectory();
  if (isFile || /[/\\.]/.test(typed)) return resolve(typed);

  const bundled = [join(bundledConfigs, `${typed}.yaml`), bundledPartFile(typed)].find(existsSync);
  return installedNooks(findHome()).find(({ name }) => name === typed)?.file ?? bundled ?? resolve(typed);
}

/** How to name a manifest in a command that is shown: an installed one by its name, if that leads to it. */
export function manifestArgument(path: string): string {
  const name = installedNooks(findHome()).find(({ file }) => file === path)?.name;
  return pasteable(name && manifestPath(name) === path ? name : path);
}

export const manifestOption = (): Option =>
  new Option('-m, --manifest <file>', t('the manifest (default: the running nook, else your own)')).argParser(
    manifestPath,
  );

export const jsonOption = (): Option => new Option('--json', t('print only JSON'));

export const numberBetween =
  (min: number, max: number) =>
  (typed: string): number => {
    const value = typed.trim() ? Number(typed.replace(/%$/, '')) : NaN;
    if (!(value >= min && value <= max))
      throw new InvalidArgumentError(t('Give a number from {min} to {max}.', { min, max }));
    return value;
  };
