// The properties of the main picture in a HEIC or AVIF file (ISO/IEC 23008-12, 9.3).
import { boxBody, boxes, joined, words, type PictureSegment } from './parts';

/** A "full" box begins with its version and flags. */
const FULL = 4;

const box = (name: string, body: Buffer): Buffer => joined(words(8 + body.length), name, body);

/** The width of an item's id in a full box. */
const idWidth = (body: Buffer): number => (body[0] ? 4 : 2);

/** For each item, which properties it has, counted from 1. */
function associations(ipma: Buffer): Map<number, number[]> {
  const width = ipma.readUInt8(3) & 1 ? 2 : 1;
  const found = new Map<number, number[]>();

  for (let at = FULL + 4, left = ipma.readUInt32BE(FULL); left > 0; left--) {
    const item = ipma.readUIntBE(at, idWidth(ipma));
    const length = ipma.readUInt8(at + idWidth(ipma));
    const start = at + idWidth(ipma) + 1;
    // The top bit only says whether the property is essential.
    const index = (_: unknown, nth: number): number =>
      ipma.readUIntBE(start + nth * width, width) % 2 ** (8 * width - 1);
    found.set(item, Array.from({ length }, index));
    at = start + length * width;
  }
  return found;
}

function firstTile(iref: Buffer, item: number): number | undefined {
  const width = idWidth(iref);
  const tiles = [...boxes(iref, FULL)].find(
    ({ name, body }) => name === 'dimg' && body.readUIntBE(0, width) === item,
  );
  return tiles?.body.readUIntBE(width + 2, width);
}

/** In the order in which they apply. A photo made of tiles may say its colours only on those. */
export function mainProperties(bytes: Buffer): PictureSegment[] {
  const meta = boxBody(bytes, 'meta');
  const pitm = boxBody(meta, 'pitm', FULL);
  const main = pitm.readUIntBE(FULL, idWidth(pitm));

  const iprp = boxBody(meta, 'iprp', FULL);
  const properties = [...boxes(boxBody(iprp, 'ipco'))];
  const associated = associations(boxBody(iprp, 'ipma'));
  const of = (item = NaN): PictureSegment[] =>
    associated.get(item)?.flatMap((index) => properties[index - 1] ?? []) ?? [];

  const ofTile = of(firstTile(boxBody(meta, 'iref', FULL), main));
  return [...of(main), ...ofTile.filter(({ name }) => name === 'colr')];
}

/** Each item's pieces, as they lie in the file or in the `idat` box (ISO/IEC 14496-12, 8.11.3). */
function* locations(iloc: Buffer): Generator<{ item: number; inIdat: boolean; pieces: number[][] }> {
  let at = 0;
  const next = (width: number): number => {
    at += width;
    if (width === 8) return Number(iloc.readBigUInt64BE(at - 8));
    return width && iloc.readUIntBE(at - width, width);
  };

  const version = next(FULL) >>> 24;
  const widths = next(2);
  const widthAt = (shift: number): number => (widths >> shift) & 15;
  const countWidth = version < 2 ? 2 : 4;

  for (let left = next(countWidth); left > 0; left--) {
    const item = next(countWidth);
    const method = version && next(2) & 15;
    next(2);
    const base = next(widthAt(4));
    const pieces = Array.from({ length: next(2) }, () => {
      if (version) next(widthAt(0));
      const start = base + next(widthAt(12));
      return [start, start + next(widthAt(8))];
    });
    yield { item, inIdat: method === 1, pieces };
  }
}

/** The bytes of the first item of a type, such as "Exif". */
export function itemOfType(bytes: Buffer, type: string): Buffer | undefined {
  const meta = boxBody(bytes, 'meta');
  const iinf = boxBody(meta, 'iinf', FULL);
  const entries = [...boxes(iinf, FULL + idWidth(iinf))].map(({ body }) => {
    const width = body[0] === 3 ? 4 : 2;
    const typeAt = FULL + width + 2;
    return { item: body.readUIntBE(FULL, width), type: body.toString('latin1', typeAt, typeAt + 4) };
  });
  const wanted = entries.find((entry) => entry.type === type)?.item;

  for (const { item, inIdat, pieces } of locations(boxBody(meta, 'iloc', FULL))) {
    const store = inIdat ? boxBody(meta, 'idat', FULL) : bytes;
    if (item === wanted) return Buffer.concat(pieces.slice(0, 4).map((piece) => store.subarray(...piece)));
  }
  return undefined;
}

/** Moves every offset into the file that an `iloc` box holds. */
function shifted(iloc: Buffer, by: number): Buffer {
  const [version, widths, baseWidths] = [iloc[0], iloc.readUInt8(FULL), iloc[FULL + 1]];
  if (version !== 0 || widths !== 0x44 || baseWidths !== 0)
    throw new Error('The AVIF encoder has changed its layout');

  const copy = Buffer.from(iloc);
  for (let at = FULL + 4; at < copy.length;) {
    let extents = copy.readUInt16BE(at + 4);
    for (at += 6; extents > 0; extents--, at += 8) copy.writeUInt32BE(copy.readUInt32BE(at) + by, at);
  }
  return copy;
}

function rewritten(parent: Buffer, from: number, changes: Record<string, (body: Buffer) => Buffer>): Buffer {
  const children = [...boxes(parent, from)].map(({ name, body }) => box(name, changes[name]?.(body) ?? body));
  return joined(parent.subarray(0, from), ...children);
}

/** Only for what Nook's own encoder wrote, where the main picture is the first item and its data comes last. */
export function avifWithProfile(avif: Buffer, profile: Buffer): Buffer {
  const colr = box('colr', joined('prof', profile));
  let index = 0;

  const ipco = (body: Buffer): Buffer => {
    index = [...boxes(body)].length + 1;
    // Beside a profile, the coded primaries and transfer must read "unspecified".
    const unspecified = (coded: Buffer): Buffer => joined('nclx\0\x02\0\x02', coded.subarray(8));
    return joined(rewritten(body, 0, { colr: unspecified }), colr);
  };
  const ipma = (body: Buffer): Buffer => {
    const at = FULL + 4 + 2;
    const count = body.readUInt8(at);
    return joined(body.subarray(0, at), Buffer.of(count + 1, index), body.subarray(at + 1));
  };

  return rewritten(avif, 0, {
    meta: (meta) =>
      rewritten(meta, FULL, {
        iloc: (iloc) => shifted(iloc, colr.length + 1),
        iprp: (iprp) => rewritten(iprp, 0, { ipco, ipma }),
      }),
  });
}
