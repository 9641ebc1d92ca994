import type { Bookmark } from '../../native';
import { t } from '../base/messages';
import { isRecord } from '../base/text';
import { slug, StoredRecord, type StorageOptions } from '../storage/storage';

export type Snippet = 'text' | 'link' | 'image';

export interface ShelfItem {
  id: string;
  addedAt: number;
  bookmark: Bookmark;
  /** Set when the item was dragged or pasted content, which Nook saved as a file. */
  snippet?: Snippet;
}

export interface ShelfContent {
  items: ShelfItem[];
  /** Files of Nook's own that were made for a drag, and the time after which each is deleted. */
  leftovers: { path: string; after: number }[];
  /** Items past `keepFor`, with the time when that ran out. They come back if the clock turns out to have been wrong. */
  expired?: (ShelfItem & { expiredAt: number })[];
}

const KINDS = ['scoped', 'nonScoped', 'unknown'];

export function readItem(item: unknown): ShelfItem[] {
  if (
    !isRecord(item) ||
    typeof item.id !== 'string' ||
    !isRecord(item.bookmark) ||
    typeof item.bookmark.path !== 'string'
  )
    return [];
  const { kind, identity, volume, alias } = item.bookmark;
  const text = (field: unknown): boolean => field === undefined || typeof field === 'string';
  const sound =
    text(identity) &&
    text(alias) &&
    (volume === undefined || (isRecord(volume) && typeof volume.root === 'string'));
  const bookmark = sound
    ? { ...item.bookmark, kind: KINDS.includes(String(kind)) ? kind : 'unknown' }
    : { kind: 'unknown', path: item.bookmark.path };
  return [
    {
      ...item,
      id: item.id,
      addedAt: typeof item.addedAt === 'number' ? item.addedAt : Date.now(),
      bookmark: bookmark as Bookmark,
    },
  ];
}

/** Every item starts with its id, and a quote inside a name is escaped, so the start of each can be found. */
function salvage(text: string): { items: unknown[] } {
  const items = text.split(/(?=\{\s*"id"\s*:)/).flatMap((piece) => {
    for (
      let end = piece.indexOf('}'), tries = 0;
      end >= 0 && tries < 300;
      end = piece.indexOf('}', end + 1), tries++
    ) {
      try {
        return [JSON.parse(piece.slice(0, end + 1)) as unknown];
      } catch {
        // That brace closed something further in.
      }
    }
    const [, id, path] = /^\{\s*"id"\s*:\s*"([\w-]+)".*?"path"\s*:\s*"([^"\\]+)"/s.exec(piece) ?? [];
    return path ? [{ id, bookmark: { path } }] : [];
  });
  return { items: items.filter((item) => !isRecord(item) || !('expiredAt' in item)) };
}

export function openShelfRecord(
  storage: StorageOptions,
  nook: string,
  key: string,
): StoredRecord<ShelfContent> {
  return new StoredRecord(storage, {
    path: ['nooks', slug(nook), 'shelves', slug(key)],
    key,
    version: 1,
    title: t('The shelf'),
    salvage,
    read({ items = [], leftovers, expired }) {
      const good = Array.isArray(items) ? items.flatMap(readItem) : [];
      const waiting = (Array.isArray(leftovers) ? leftovers : []).filter(
        (left) => isRecord(left) && typeof left.path === 'string',
      );
      const past = (Array.isArray(expired) ? expired : []).flatMap((item: unknown) =>
        readItem(item).map((sound) => ({
          ...sound,
          expiredAt: Number(isRecord(item) && item.expiredAt) || 0,
        })),
      );
      return {
        value: { items: good, leftovers: waiting, expired: past.length ? past : undefined },
        damaged: !Array.isArray(items) || good.length < items.length,
      };
    },
  });
}
