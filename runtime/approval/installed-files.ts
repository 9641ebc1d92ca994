import { readdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { isInside } from '../os/paths';
import { isData, namesWrittenBy } from './data-files';
import { isNewer, readReceipt, RECEIPT, receiptText, type Receipt } from './receipt';
import { isCode } from './script-file';
import { asItIs, type Script } from './scripts';

/** A copy of the folder writes the receipt among the other files, not after them. */
const SAME_MOMENT_MS = 250;

/** The installed nook that a folder is part of. */
function installation(folder: string): { root: string; receipt: Receipt } | undefined {
  const receipt = readReceipt(folder);
  if (receipt) return { root: folder, receipt };
  return dirname(folder) === folder ? undefined : installation(dirname(folder));
}

/** Without a list: what is as old as the receipt, and any script. A log that a command has made since is neither. */
function oldestFiles(root: string, folder = root): string[] {
  const installed = statSync(join(root, RECEIPT)).mtimeMs + SAME_MOMENT_MS;
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.name.startsWith('.') || entry.name === 'node_modules') return [];
    if (entry.isDirectory()) return oldestFiles(root, path);
    if (!entry.isFile()) return [];

    const { birthtimeMs, mtimeMs } = statSync(path);
    const isOld = Math.min(birthtimeMs || mtimeMs, mtimeMs) <= installed;
    return isOld || isCode(path) ? relative(root, path).replaceAll(sep, '/') : [];
  });
}

function namesOf(root: string, receipt: Receipt): string[] {
  try {
    return receipt.files ?? oldestFiles(root).sort();
  } catch {
    // The folder is being changed or removed. An approval that had these files in it does not hold meanwhile.
    return [];
  }
}

/** With the hash that each had then, where that was recorded. */
function installedWith(folder: string): Script[] {
  const found = installation(folder);
  if (!found) return [];

  const { root, receipt } = found;
  return namesOf(root, receipt)
    .map((name) => ({ path: join(root, name), hash: receipt.hashes?.get(name) ?? '' }))
    .filter(({ path }) => isInside(root, path));
}

/** For a manifest's folder: every file that was installed with it. None, if it was not installed. */
export const filesThatCameWith = (folder: string): string[] => installedWith(folder).map(({ path }) => path);

/**
 * Those files as an approval covers them, less the manifests and scripts that are `known` to it already. Data counts
 * as its author sent it, so that the nook's commands may rewrite it, while an update that changes it asks again.
 */
export function otherInstalledFiles(folder: string, known: string[]): Script[] {
  const skipped = new Set(known);
  const files = installedWith(folder).filter(({ path }) => !skipped.has(path));

  let names: Set<string> | undefined;
  const written = (): Set<string> =>
    (names ??= namesWrittenBy([...known, ...files.map(({ path }) => path).filter((path) => isCode(path))]));

  return files.flatMap((file): Script[] =>
    isData(file.path, written) ? [{ ...file, isData: true }] : asItIs(file.path),
  );
}

/** Gives a receipt of version 1 its list, before an edit can make a file look as if it came later. */
export function completeReceipt(folder: string): void {
  const found = installation(folder);
  if (!found || found.receipt.files || isNewer(found.receipt)) return;

  const { root, receipt } = found;
  const draft = join(root, `${RECEIPT}.draft`);
  try {
    writeFileSync(draft, receiptText({ ...receipt, files: oldestFiles(root).sort() }), { flush: true });
    renameSync(draft, join(root, RECEIPT));
  } catch {
    // The old receipt still serves.
    rmSync(draft, { force: true });
  }
}
