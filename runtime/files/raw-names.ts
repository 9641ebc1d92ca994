// On Linux a name is any bytes. Each byte that is not UTF-8 travels as a lone surrogate, U+DC80 to U+DCFF,
// which no real name can hold and which JSON keeps.
import { isUtf8 } from 'node:buffer';
import { decodeText } from '../os/decode';
import { isWindows } from '../os/platform';

const FIRST_ESCAPE = 0xdc00;
const ESCAPED = /([\udc80-\udcff])/u;

export const isRawName = (path: string): boolean => !isWindows() && ESCAPED.test(path);

export function nameFromBytes(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();

  let name = '';
  for (let at = 0; at < bytes.length;) {
    const length = [1, 2, 3, 4].find((count) => isUtf8(bytes.subarray(at, at + count)));
    name += length
      ? bytes.toString('utf8', at, at + length)
      : String.fromCharCode(FIRST_ESCAPE + bytes.readUInt8(at));
    at += length ?? 1;
  }
  return name;
}

export function bytesOfName(name: string): Buffer {
  const pieces = name
    .split(ESCAPED)
    .map((piece, at) => (at % 2 ? Buffer.of(piece.charCodeAt(0) - FIRST_ESCAPE) : Buffer.from(piece)));
  return Buffer.concat(pieces);
}

/** A path as the system must be given it. */
export const onDisk = (path: string): string | Buffer => (isRawName(path) ? bytesOfName(path) : path);

/** For places that hold only Unicode, such as an archive. */
export const legibleName = (name: string): string =>
  isRawName(name) ? decodeText(bytesOfName(name)).text : name;
