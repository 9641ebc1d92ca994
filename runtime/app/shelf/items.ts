import { basename } from 'node:path';
import { t } from '../../base/messages';
import { readFile } from '../../files/disk';
import type { ShelfItem } from '../../shelf/record';

export const pathOf = ({ bookmark }: ShelfItem): string => bookmark.path;

/** The name of a single file, or else how many there are. */
export const nameOrCount = (paths: string[]): string =>
  paths.length === 1
    ? basename(paths[0] ?? '')
    : t('{count, plural, one {# item} other {# items}}', { count: paths.length });

/** The text or the address that was dropped. Undefined for a file or a picture. */
export async function snippetContent(item: ShelfItem): Promise<string | undefined> {
  if (item.snippet !== 'text' && item.snippet !== 'link') return undefined;

  const content = String(await readFile(pathOf(item)));
  return item.snippet === 'link' ? /^URL=(\S+)/m.exec(content)?.[1] : content;
}
