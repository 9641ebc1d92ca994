import type { Chip } from '../../runtime/widget-api/view';
import { plainName } from './names';

export const isTextOrLink = ({ snippet }: Chip): boolean => snippet === 'text' || snippet === 'link';

/** Text and links are files only so that they can be dragged, so their ending is not shown. */
export const titleOf = (chip: Chip): string =>
  plainName(isTextOrLink(chip) ? chip.name.replace(/\.(txt|url)$/, '') : chip.name);

/** In lower case and without its dot. Empty for a folder. */
export const endingOf = ({ name, kind }: Chip): string =>
  kind === 'folder' ? '' : (/(?<=.)\.([a-z\d]{1,8})$/i.exec(name)?.[1]?.toLowerCase() ?? '');

const fold = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
const folded = new WeakMap<Chip, string>();

/** Those whose name holds every word, blind to case and accents. */
export function chipsMatching(chips: Chip[], query: string): Chip[] {
  const words = fold(query).split(/\s+/).filter(Boolean);
  if (!words.length) return chips;

  return chips.filter((chip) => {
    const name = folded.get(chip) ?? fold(titleOf(chip));
    folded.set(chip, name);
    return words.every((word) => name.includes(word));
  });
}
