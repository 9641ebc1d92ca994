// The named parts that picture files are made of. Each walk stops where a file stops making sense.

export interface PictureSegment {
  name: string;
  /** Where it begins and ends in what was walked, with its header. */
  start: number;
  end: number;
  body: Buffer;
}

/** JPEG's segments up to the pixels, named by their marker in hexadecimal. */
export function* jpegSegments(bytes: Buffer): Generator<PictureSegment> {
  for (let start = bytes.indexOf(0xff, 2); start >= 0 && start + 4 <= bytes.length;) {
    const marker = bytes.readUInt8(start + 1);
    if (marker === 0xda) return;

    const padding = marker === 0xff || marker === 0;
    const end = padding ? start + 1 : start + 2 + bytes.readUInt16BE(start + 2);
    if (!padding) yield { name: marker.toString(16), start, end, body: bytes.subarray(start + 4, end) };
    start = bytes.indexOf(0xff, end);
  }
}

export function* pngChunks(bytes: Buffer): Generator<PictureSegment> {
  for (let start = 8; start + 12 <= bytes.length;) {
    const end = start + 12 + bytes.readUInt32BE(start);
    yield {
      name: bytes.toString('latin1', start + 4, start + 8),
      start,
      end,
      body: bytes.subarray(start + 8, end - 4),
    };
    start = end;
  }
}

export function* webpChunks(bytes: Buffer): Generator<PictureSegment> {
  for (let start = 12; start + 8 <= bytes.length;) {
    const length = bytes.readUInt32LE(start + 4);
    const end = start + 8 + length + (length % 2);
    const body = bytes.subarray(start + 8, start + 8 + length);
    yield { name: bytes.toString('latin1', start, start + 4), start, end, body };
    start = end;
  }
}

/** The boxes of HEIC, AVIF and MP4 (ISO/IEC 14496-12). */
export function* boxes(bytes: Buffer, from = 0): Generator<PictureSegment> {
  for (let start = from; start + 8 <= bytes.length;) {
    const short = bytes.readUInt32BE(start);
    const header = short === 1 ? 16 : 8;
    if (start + header > bytes.length) return;

    const length = short === 1 ? Number(bytes.readBigUInt64BE(start + 8)) : short || bytes.length - start;
    if (length < header) return;

    const end = start + length;
    yield {
      name: bytes.toString('latin1', start + 4, start + 8),
      start,
      end,
      body: bytes.subarray(start + header, end),
    };
    start = end;
  }
}

export function named(parts: Iterable<PictureSegment>, name: string): PictureSegment | undefined {
  for (const part of parts) if (part.name === name) return part;
  return undefined;
}

/** Empty if there is no such box. */
export const boxBody = (parent: Buffer, name: string, from = 0): Buffer =>
  named(boxes(parent, from), name)?.body ?? Buffer.alloc(0);

/** Numbers of four bytes each, the most significant first. */
export function words(...values: number[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  values.forEach((value, at) => bytes.writeUInt32BE(value >>> 0, 4 * at));
  return bytes;
}

export const joined = (...pieces: (string | Uint8Array)[]): Buffer =>
  Buffer.concat(pieces.map((piece) => (typeof piece === 'string' ? Buffer.from(piece, 'latin1') : piece)));
