// What templates can know of an item beyond its name, read only if one asks.
import { Refusal } from '../base/errors';
import { t } from '../base/messages';
import { isTemplate } from '../base/template-tags';
import type { ByteSource } from '../files/contents/source';
import { variablesIn } from '../template/template';
import type { Item } from './item';

const OF_PICTURES = ['taken', 'width', 'height'];

/** Which facts of a picture the templates anywhere within a value read. */
export function pictureFactsIn(value: unknown): string[] {
  if (typeof value === 'object') return Object.values(value ?? {}).flatMap(pictureFactsIn);
  if (typeof value !== 'string' || !isTemplate(value)) return [];

  const fields = variablesIn(value).flatMap(([root, field = '']) => (root === 'file' ? field : []));
  return fields.filter((field) => OF_PICTURES.includes(field));
}

/** Gives the item its `picture`, if any such fact is wanted. `source` is where its bytes are. */
export async function learnFacts(
  item: Item,
  wanted: string[],
  { source, signal }: { source?: ByteSource; signal?: AbortSignal },
): Promise<void> {
  if (!wanted.length) return;

  if (!item.picture) {
    const { factsOfPicture } = await import('../files/picture-facts');
    item.picture = source ? await factsOfPicture(source, signal) : {};
  }

  // With no width, a damaged photo would pass for a small one.
  const wantsSize = wanted.some((fact) => fact !== 'taken');
  if (wantsSize && item.kind === 'image' && !item.picture.size)
    throw new Refusal(t('its width and height cannot be read'));
}
