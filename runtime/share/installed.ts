import { existsSync, readdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { readReceipt, type Receipt } from '../approval/receipt';
import { Refusal } from '../base/errors';
import { sentences, t } from '../base/messages';
import { didYouMean, sameWord } from '../base/suggest';
import { quoted } from '../base/text';
import { yamlNames } from '../manifest/read/files';
import { tidyPath, type Home } from '../os/paths';

/** Starts the name that a nook's folder has for the moment in which an update takes its place. */
export const ASIDE = '.before-update-';

export interface Installed {
  /** The name of its folder, by which commands know it. */
  name: string;
  folder: string;
  /** Its manifest. */
  file: string;
  id: string;
  receipt: Receipt;
}

export const nooksFolder = (home: Home): string => join(home.config, 'nooks');

export function entriesOfNooks(home: Home): string[] {
  try {
    return readdirSync(nooksFolder(home)).sort();
  } catch {
    // Every start looks here, and must go on without it. Installing says what is wrong.
    return [];
  }
}

/** Puts back what a killed update had set aside. It needs no lock: an update under way then fails, harming nothing. */
export function restoreInterrupted(home: Home): void {
  for (const entry of entriesOfNooks(home).filter((name) => name.startsWith(ASIDE))) {
    const place = join(nooksFolder(home), entry.slice(ASIDE.length));
    try {
      if (!existsSync(place)) renameSync(join(nooksFolder(home), entry), place);
    } catch {
      // The update has gone on meanwhile, or the next look tries again.
    }
  }
}

export function installedNooks(home: Home): Installed[] {
  restoreInterrupted(home);
  return entriesOfNooks(home).flatMap((name) => {
    const folder = join(nooksFolder(home), name);
    const receipt = !name.startsWith('.') && readReceipt(folder);
    return receipt ? { name, folder, file: join(folder, receipt.main), id: receipt.id, receipt } : [];
  });
}

export function installedNook(home: Home, typed: string): Installed {
  const all = installedNooks(home);
  const names = all.map(({ name }) => name);
  const found = all.find(({ name }) => name.normalize() === typed.normalize());
  if (found) return found;

  const palette = sameWord(typed, yamlNames(home.palettes));
  if (palette) {
    const file = tidyPath(join(home.palettes, `${palette}.yaml`));
    throw new Refusal(
      t(
        '{name} is a palette, not a nook. To update it, add the newer file. To remove it, choose another and delete {file}.',
        { name: quoted(palette), file },
      ),
    );
  }

  const hint = names.length ? didYouMean(typed, names) : t('None is installed.');
  throw new Refusal(sentences(t('No installed nook is called {name}.', { name: quoted(typed) }), hint));
}

/** A name that is safe as a file's and can be typed in a manifest. */
export const plainName = (text: string): string =>
  text
    .normalize()
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .slice(0, 50)
    .replace(/^-|-$/g, '') || 'untitled';
