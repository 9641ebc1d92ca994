// The directories of a TIFF file (TIFF 6.0, section 2), which is also what Exif and most raw photos are.

const MOST_VALUES = 16;
const SHORT = 3;

export const TAGS = {
  width: 0x100,
  height: 0x101,
  orientation: 0x112,
  changed: 0x132,
  pictures: 0x14a,
  exif: 0x8769,
  profile: 0x8773,
  original: 0x9003,
  digitized: 0x9004,
};

export interface Directory {
  /** The first few values of a tag that holds shorts, longs or offsets. */
  numbers(tag: number): number[];
  bytes(tag: number): Buffer | undefined;
  /** The directories that a tag points to. */
  within(tag: number): Directory[];
}

/** What lies past the end of the bytes reads as missing. The version is ignored, since camera makers change it. */
export function firstDirectory(tiff: Buffer): Directory {
  const little = tiff[0] === 0x49;
  const number = (at: number, width: number): number => {
    if (at + width > tiff.length) return 0;
    return little ? tiff.readUIntLE(at, width) : tiff.readUIntBE(at, width);
  };

  function directoryAt(start: number): Directory {
    const entries = new Map<number, number>();
    for (let nth = start ? number(start, 2) : 0; nth > 0; nth--) {
      const at = start + 12 * nth - 10;
      entries.set(number(at, 2), at);
    }

    // Values lie in their entry if they fit into its last four bytes.
    const valuesAt = (entry: number, width: number): number =>
      number(entry + 4, 4) * width > 4 ? number(entry + 8, 4) : entry + 8;

    const numbers = (tag: number): number[] => {
      const entry = entries.get(tag);
      if (!entry) return [];

      const width = number(entry + 2, 2) === SHORT ? 2 : 4;
      const length = Math.min(MOST_VALUES, number(entry + 4, 4));
      return Array.from({ length }, (_, nth) => number(valuesAt(entry, width) + nth * width, width));
    };
    const bytes = (tag: number): Buffer | undefined => {
      const entry = entries.get(tag);
      return entry ? tiff.subarray(valuesAt(entry, 1)).subarray(0, number(entry + 4, 4)) : undefined;
    };
    return { numbers, bytes, within: (tag) => numbers(tag).map(directoryAt) };
  }

  return directoryAt(number(4, 4));
}
