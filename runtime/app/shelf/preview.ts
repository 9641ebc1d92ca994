import { dirname } from 'node:path';
import { formatSize } from '../../base/amounts';
import { cause } from '../../base/errors';
import { t } from '../../base/messages';
import { chunksOf, readdir, stat } from '../../files/disk';
import { kindOf, mediaType } from '../../files/kinds';
import { legibleName } from '../../files/raw-names';
import { decodeText } from '../../os/decode';
import { tidyPath } from '../../os/paths';
import type { ItemFacts, ItemPreview } from '../../protocol/shelf';
import type { OwnFiles } from '../../shelf/own-files';
import type { ShelfItem } from '../../shelf/record';
import type { Platform } from '../platform';
import { pathOf, snippetContent } from './items';

const PICTURE_SIZE = 1024;
const TEXT_BYTES = 32_000;
const MAX_NAMES = 200;

async function sizeOf(path: string): Promise<string> {
  const stats = await stat(path);
  return stats.isDirectory()
    ? t('{count, plural, one {# item} other {# items}}', { count: (await readdir(path)).length })
    : formatSize(stats.size);
}

export async function factsAbout(item: ShelfItem, own: OwnFiles): Promise<ItemFacts> {
  const path = pathOf(item);
  return {
    size: await sizeOf(path).catch(() => undefined),
    folder: own.owns(path) ? undefined : legibleName(tidyPath(dirname(path))),
  };
}

async function folderPreview(path: string): Promise<ItemPreview> {
  const names = (await readdir(path)).filter((name) => !name.startsWith('.')).map(legibleName);
  if (!names.length) return { type: 'none', reason: t('This folder is empty.') };

  names.sort(new Intl.Collator(undefined, { numeric: true }).compare);
  return { type: 'text', text: names.slice(0, MAX_NAMES).join('\n'), cut: names.length > MAX_NAMES };
}

/** Goes by the bytes, since much text has an ending that nobody lists, or none. */
async function textPreview(path: string, size: number): Promise<ItemPreview | undefined> {
  const chunks: Buffer[] = [];
  for await (const chunk of chunksOf(path, TEXT_BYTES)) chunks.push(chunk);

  const cut = size > TEXT_BYTES;
  const { text } = decodeText(Buffer.concat(chunks));
  // Tabs, line ends, form feeds and a log's colour codes are all the controls that text has.
  // eslint-disable-next-line no-control-regex
  if (/[\0-\x06\x0e-\x19]/.test(text)) return undefined;
  // The cut may have split a letter.
  return { type: 'text', text: cut ? text.slice(0, -4).toWellFormed() : text, cut };
}

async function readPreview(item: ShelfItem, system: Platform['thumbnail']): Promise<ItemPreview | undefined> {
  const path = pathOf(item);
  const stats = await stat(path);
  if (stats.isDirectory()) return folderPreview(path);
  if (!stats.isFile()) return undefined;
  if (!stats.size) return { type: 'none', reason: t('This file is empty.') };
  if (item.snippet === 'link') return { type: 'text', text: (await snippetContent(item)) ?? '', cut: false };

  // An SVG or a PDF may be all text too.
  const pictured = kindOf(path, false) === 'image' || mediaType(path) === 'application/pdf';
  const text = pictured ? undefined : await textPreview(path, stats.size);
  if (text) return text;

  const { drawFile } = await import('../../files/thumbnails/draw');
  const address = await drawFile({ path, stats, size: PICTURE_SIZE, prefer: 'sharp', system });
  return address ? { type: 'picture', address } : undefined;
}

/** Never fails: where there is nothing to show, it says why. */
export async function previewOf(item: ShelfItem, system: Platform['thumbnail']): Promise<ItemPreview> {
  try {
    const preview = await readPreview(item, system);
    return preview ?? { type: 'none', reason: t('No preview for this kind of file. Enter opens it.') };
  } catch (error) {
    return { type: 'none', reason: t('No preview: {reason}.', { reason: cause(error) }) };
  }
}
