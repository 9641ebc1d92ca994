import { existsSync } from 'node:fs';
import { isAbsolute, join, sep } from 'node:path';
import { t } from '../../base/messages';
import { sameWord } from '../../base/suggest';
import { quoted } from '../../base/text';
import { findHome, isInside, startsAtHome, tidyPath } from '../../os/paths';
import { inputAtStart, PATH_ANCHOR, writtenScheme } from '../../template/syntax';

const IN_HOME = [
  ...['Desktop', 'Documents', 'Downloads', 'Pictures', 'Movies', 'Videos', 'Music', 'Library'],
  ...['Dropbox', 'OneDrive', 'Nextcloud'],
];
const AT_ROOT = /^(Users|Volumes|home|mnt|media)\/./;

export const isRelative = (path: string): boolean =>
  Boolean(path) &&
  !isAbsolute(path) &&
  !startsAtHome(path) &&
  !/^[a-z]+:/i.test(path) &&
  !writtenScheme(path) &&
  !PATH_ANCHOR.test(path) &&
  !inputAtStart(path);

/** Nook's own folder, or any other that a file manager does not show. */
const isHidden = (folder: string): boolean =>
  isInside(findHome().config, folder) || /^~.Library\b/.test(tidyPath(folder)) || folder.includes(`${sep}.`);

/**
 * A warning for a path that starts beside its manifest, where its author hardly meant that. "./" says
 * that they did. Files that are sent to a hidden folder look lost, so a destination is checked most strictly.
 */
export function relativePathWarning(path: string, key: string, folder: string): string | undefined {
  if (!isRelative(path) || /^(\.\.?([/\\]|$)|[~$%\\])/.test(path)) return undefined;

  const [first = ''] = path.split(/[/\\]/, 1);
  const known = sameWord(first, IN_HOME);
  const looksRooted = known !== undefined || AT_ROOT.test(path);
  const doubtful =
    key === 'to' ? looksRooted || isHidden(folder) : looksRooted && !existsSync(join(folder, first));
  if (!doubtful) return undefined;

  const meant = AT_ROOT.test(path) ? `/${path}` : `~/${known ?? first}${path.slice(first.length)}`;
  return t(
    "{typed} starts at this file's own folder, so it means {resolved}. Write {meant}, or ./{path} if you do mean that.",
    { typed: quoted(path), resolved: tidyPath(join(folder, path)), meant, path },
  );
}
