import { existsSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InvalidArgumentError, Option } from 'commander';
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
export function manifestWord(path: string): string {
  const name = installedNooks(findHome()).find(({ file }) => file === path)?.name;
  return pasteable(name && manifestPath(name) === path ? name : path);
}

export const manifestOption = (): Option =>
  new Option('-m, --manifest <file>', 'the manifest (default: the running nook, else your own)').argParser(
    manifestPath,
  );

export const jsonOption = (): Option => new Option('--json', 'print only JSON');

export const between =
  (least: number, most: number) =>
  (typed: string): number => {
    const value = typed.trim() ? Number(typed.replace(/%$/, '')) : NaN;
    if (!(value >= least && value <= most))
      throw new InvalidArgumentError(`Give a number from ${least} to ${most}.`);
    return value;
  };
