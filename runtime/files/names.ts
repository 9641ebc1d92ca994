import { basename, dirname, extname, join } from 'node:path';
import { isPackageName } from './packages';

const NAME_BYTES = 255;

/** "backup.tar.gz" has the ending ".tar.gz". A folder has none, unless it is a package such as "Tool.app". */
export function splitName(name: string, folder = false): { stem: string; ending: string } {
  const found =
    folder && !isPackageName(name) ? '' : (/(?<=.)\.tar\.\w{1,4}$/i.exec(name)?.[0] ?? extname(name));
  const ending = found.length > 30 ? '' : found;
  return { stem: name.slice(0, name.length - ending.length), ending };
}

/** Shortens the stem, never the ending, until the name fits on a disk. */
export function fitName(stem: string, ending: string): string {
  const letters = [...stem.slice(0, 2 * NAME_BYTES)].slice(0, NAME_BYTES);
  while (letters.length && Buffer.byteLength(letters.join('') + ending) > NAME_BYTES) letters.pop();
  return letters.join('') + ending;
}

/** The name itself for 1, then "report 2.pdf" and so on. */
export function numbered(name: string, number: number, folder = false): string {
  if (number === 1 && Buffer.byteLength(name) <= NAME_BYTES) return name;
  const { stem, ending } = splitName(name, folder);
  return fitName(stem, number === 1 ? ending : ` ${number}${ending}`);
}

/** The same for the last name of a path. */
export function numberedPath(path: string, number: number, folder = false): string {
  const wanted = basename(path);
  const name = numbered(wanted, number, folder);
  return name === wanted ? path : join(dirname(path), name);
}
