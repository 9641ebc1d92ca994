import picomatch from 'picomatch/posix';
import type { When } from '../manifest/types';
import type { Item } from './item';

/** Blind to case and to how accents are encoded. Separators and line breaks would stop a "*". */
const plain = (text: string): string =>
  text
    .toLowerCase()
    .normalize()
    .replace(/[/\n\r\u2028\u2029]/g, ' ');

function fitsPattern(pattern: string, name: string): boolean {
  // Round brackets are common in names, "report (1)", and nobody means them as a group.
  const glob = plain(pattern)
    .replace(/\*+/g, '*')
    .replace(/[()|+"]/g, '\\$&');
  return (
    plain(pattern) === name || picomatch.isMatch(name, glob, { dot: true, nonegate: true, noextglob: true })
  );
}

export function matches(when: When, item: Item): boolean {
  const isSnippet = item.kind === 'text' || item.kind === 'link';
  const name = plain(isSnippet ? item.text.slice(0, 255) : item.name);
  const hasEnding = (extension: string): boolean =>
    !isSnippet && item.kind !== 'folder' && name.endsWith(`.${plain(extension)}`);
  const any = <T>(choices: T[], test: (choice: T) => boolean): boolean =>
    !choices.length || choices.some(test);
  return (
    any(when.kind, (kind) => kind === item.kind) &&
    any(when.extension, hasEnding) &&
    any(when.name, (pattern) => fitsPattern(pattern, name)) &&
    item.size > (when.largerThan ?? -1) &&
    item.size < (when.smallerThan ?? Infinity) &&
    !when.not.some((other) => matches(other, item))
  );
}

export const asksForSize = (when: When): boolean =>
  when.largerThan !== undefined || when.smallerThan !== undefined || when.not.some(asksForSize);
