import { extname } from 'node:path';
import mime from 'mime';
import type { When } from '../base/types';
import { currentPlatform } from '../os/platform';
import { isPackageName } from './packages';

export type Kind = When['kind'][number];

const ARCHIVES = /^(zip|tar|gz|tgz|bz2|tbz2?|xz|txz|zst|lz|lzma|7z|rar|dmg|iso)$/;
const DOCUMENTS =
  /^(pdf|docx?|xlsx?|pptx?|od[tspg]|pages|numbers|key|rtfd?|epub|tex|org|rst|json|ya?ml|toml|xml|ts|mts)$/;
const RAW_PHOTOS = /^(cr2|cr3|nef|arw|dng|raf|orf|rw2)$/;

const extensionOf = (name: string): string => extname(name).slice(1);
export const mediaType = (name: string): string =>
  mime.getType(extensionOf(name)) ?? 'application/octet-stream';
export const extensionFor = (type: string): string | undefined => mime.getExtension(type) ?? undefined;
export const isRawPhoto = (name: string): boolean => RAW_PHOTOS.test(extensionOf(name).toLowerCase());

function kindByEnding(extension: string): Kind | undefined {
  if (ARCHIVES.test(extension)) return 'archive';
  if (DOCUMENTS.test(extension)) return 'document';
  if (RAW_PHOTOS.test(extension)) return 'image';
  const [family] = mime.getType(extension)?.split('/') ?? [];
  if (family === 'image' || family === 'video' || family === 'audio') return family;
  return family === 'text' ? 'document' : undefined;
}

/** Thousands of files mostly have one ending. */
let last: { extension: string; kind?: Kind } = { extension: '' };

/** Goes by the name's ending, as file managers do. Only on macOS is a package a file and no folder. */
export function kindOf(
  name: string,
  folder: boolean,
  platform: string = currentPlatform(),
): Kind | undefined {
  if (folder && !(platform === 'darwin' && isPackageName(name))) return 'folder';

  const extension = extensionOf(name);
  if (extension !== last.extension) last = { extension, kind: kindByEnding(extension.toLowerCase()) };
  return last.kind;
}
