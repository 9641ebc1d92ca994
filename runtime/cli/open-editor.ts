import { existsSync, statSync } from 'node:fs';
import { Refusal } from '../base/errors';
import { t } from '../base/messages';
import { findHome } from '../os/paths';
import { isLinux } from '../os/platform';
import { askApp } from '../protocol/socket';
import { writeManifest } from '../share/starter';
import { becomeElectron } from './become-electron';

/** The nook that is on screen, or else the user's own, which is written if there is none yet. */
async function usualManifest(): Promise<string> {
  const home = findHome();
  const [running] = (await askApp(home, 'status', {}))?.result.manifests ?? [];
  if (!running && !existsSync(home.manifest)) writeManifest(home, 'starter', home.manifest);
  return running ?? home.manifest;
}

/** Stays until the editor is closed, or returns at once if one that is already open takes the file. */
export async function openEditor(file?: string): Promise<void> {
  if (file && !existsSync(file))
    throw new Refusal(t('{file} does not exist. Make it with "nook init -m FILE".', { file }));
  if (file && !statSync(file).isFile())
    throw new Refusal(t('{file} is not a file. Name a manifest.', { file }));
  if (isLinux() && !process.env.DISPLAY)
    throw new Refusal(
      t('There is no X display to open the editor on. "--set" and "--unset" edit without one.'),
    );

  await becomeElectron([`--edit=${file ?? (await usualManifest())}`]);
}
