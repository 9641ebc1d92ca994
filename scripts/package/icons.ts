import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Transformer } from '@napi-rs/image';
import { root } from '../root';

/** An ICNS file, and each picture in it, is a tag and a length before the content. */
function tagged(tag: string, content: Buffer): Buffer {
  const head = Buffer.alloc(8, tag);
  head.writeUInt32BE(content.length + 8, 4);
  return Buffer.concat([head, content]);
}

/** Writes icon.png, icon.ico and icon.icns. Gives their path without its ending. */
export function writeIcons(folder: string): string {
  const large = Transformer.fromSvg(readFileSync(join(root, 'scripts/package/icon.svg'))).pngSync();
  const sized = (size: number): Transformer => new Transformer(large).resize(size, size);
  const pictures = Object.entries({ ic07: 128, ic08: 256, ic09: 512, ic10: 1024 }).map(([tag, size]) =>
    tagged(tag, sized(size).pngSync()),
  );
  writeFileSync(join(folder, 'icon.png'), sized(512).pngSync());
  writeFileSync(join(folder, 'icon.ico'), sized(256).icoSync());
  writeFileSync(join(folder, 'icon.icns'), tagged('icns', Buffer.concat(pictures)));
  return join(folder, 'icon');
}
