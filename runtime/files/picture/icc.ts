// ICC profiles (ICC.1, version 2.4) for colours that a file describes in some other way.
import { joined, words } from './parts';

type Vector = [number, number, number];
/** By columns. */
type Matrix = [Vector, Vector, Vector];

const HEADER = 128;
const D50: Vector = [0.9642, 1, 0.8249];
const BRADFORD: Matrix = [
  [0.8951, -0.7502, 0.0389],
  [0.2664, 1.7135, -0.0685],
  [-0.1614, 0.0367, 1.0296],
];

/** The x and y of white, red, green and blue. */
const SRGB = [0.3127, 0.329, 0.64, 0.33, 0.3, 0.6, 0.15, 0.06];
/** By their codes in ITU-T H.273. The rest are sRGB's, or too near to tell apart. */
const PRIMARIES: Record<number, { name: string; points: number[] }> = {
  9: { name: 'Rec. 2020', points: [0.3127, 0.329, 0.708, 0.292, 0.17, 0.797, 0.131, 0.046] },
  11: { name: 'DCI P3', points: [0.314, 0.351, 0.68, 0.32, 0.265, 0.69, 0.15, 0.06] },
  12: { name: 'Display P3', points: [0.3127, 0.329, 0.68, 0.32, 0.265, 0.69, 0.15, 0.06] },
};

type Transfer = (signal: number) => number;

const srgb: Transfer = (signal) => (signal <= 0.04045 ? signal / 12.92 : ((signal + 0.055) / 1.055) ** 2.4);

/** HDR's reference white, 203 cd/m², becomes white, and what is brighter is cut off. */
const pq: Transfer = (signal) => {
  const root = signal ** (1 / 78.84375);
  return (
    (10_000 / 203) * (Math.max(root - 0.8359375, 0) / (18.8515625 - 18.6875 * root)) ** (1 / 0.1593017578125)
  );
};

/** By their codes in ITU-T H.273. The rest are made to be shown on an ordinary screen, HLG too. */
const TRANSFERS: Record<number, Transfer> = { 5: (signal) => signal ** 2.8, 8: (signal) => signal, 16: pq };

const three = <T>(make: (at: 0 | 1 | 2) => T): [T, T, T] => [make(0), make(1), make(2)];
const times = (matrix: Matrix, [x, y, z]: Vector): Vector =>
  three((row) => matrix[0][row] * x + matrix[1][row] * y + matrix[2][row] * z);

const determinant = ([a, b, c]: Matrix): number =>
  a[0] * (b[1] * c[2] - b[2] * c[1]) -
  b[0] * (a[1] * c[2] - a[2] * c[1]) +
  c[0] * (a[1] * b[2] - a[2] * b[1]);

/** What the matrix must be multiplied by to give the vector, by Cramer's rule. */
const solve = (matrix: Matrix, vector: Vector): Vector =>
  three(
    (at) => determinant(three((column) => (column === at ? vector : matrix[column]))) / determinant(matrix),
  );

/** Red, green and blue as XYZ, adapted to the D50 light that profiles are in. */
function colorants(points: number[]): Matrix {
  const point = (at: number): Vector => {
    const [x = NaN, y = NaN] = points.slice(2 * at);
    return [x / y, 1, (1 - x - y) / y];
  };
  const primaries = three((at) => point(at + 1));
  const shares = solve(primaries, point(0));
  const from = times(BRADFORD, point(0));
  const to = times(BRADFORD, D50);

  return three((at) => {
    const cones = times(BRADFORD, primaries[at]);
    return solve(
      BRADFORD,
      three((cone) => (shares[at] * cones[cone] * to[cone]) / from[cone]),
    );
  });
}

const fixed = (vector: Vector): Buffer => words(...vector.map((value) => Math.round(value * 65_536)));
const xyzTag = (vector: Vector): Buffer => joined('XYZ ', words(0), fixed(vector));

function curveTag(transfer: Transfer): Buffer {
  const steps = 256;
  const table = Buffer.alloc(2 * steps);
  for (let at = 0; at < steps; at++)
    table.writeUInt16BE(Math.round(65_535 * Math.min(1, transfer(at / (steps - 1)))), 2 * at);
  return joined('curv', words(0, steps), table);
}

function rgbProfile(name: string, points: number[], curve: Buffer): Buffer {
  const [red, green, blue] = colorants(points);
  const tags = Object.entries({
    desc: joined('desc', words(0, name.length + 1), name, Buffer.alloc(79)),
    cprt: joined('text', words(0), 'No copyright\0'),
    wtpt: xyzTag(D50),
    rXYZ: xyzTag(red),
    gXYZ: xyzTag(green),
    bXYZ: xyzTag(blue),
    rTRC: curve,
    gTRC: curve,
    bTRC: curve,
  });

  const table: Buffer[] = [];
  const bodies: Buffer[] = [];
  let end = HEADER + 4 + 12 * tags.length;
  for (const [tag, body] of tags) {
    const padding = Buffer.alloc(-body.length & 3);
    table.push(joined(tag, words(end, body.length)));
    bodies.push(body, padding);
    end += body.length + padding.length;
  }

  const made = words((2000 << 16) + 1, 1 << 16, 0);
  const header = joined(
    words(end, 0, 0x02400000),
    'mntrRGB XYZ ',
    made,
    'acsp',
    Buffer.alloc(28),
    fixed(D50),
  );
  return joined(Buffer.concat([header], HEADER), words(tags.length), ...table, ...bodies);
}

/** For the codes that HEIC, AVIF and PNG share with video. Undefined for sRGB, which needs none. */
export function codedProfile(primaries: number, transfer: number): Buffer | undefined {
  if (!PRIMARIES[primaries] && !TRANSFERS[transfer]) return undefined;

  const { name, points } = PRIMARIES[primaries] ?? { name: 'Rec. 709', points: SRGB };
  return rgbProfile(name, points, curveTag(TRANSFERS[transfer] ?? srgb));
}

/** For a PNG's gamma and chromaticities. Undefined where they are only the usual way to say sRGB. */
export function gammaProfile(gamma: number, points = SRGB): Buffer | undefined {
  const usual =
    Math.abs(gamma - 2.2) < 0.05 && SRGB.every((value, at) => Math.abs(value - (points[at] ?? 0)) < 0.005);
  const possible = gamma > 0.1 && gamma < 10 && colorants(points).flat().every(Number.isFinite);
  if (usual || !possible) return undefined;

  return rgbProfile(
    `Gamma ${gamma.toFixed(1)}`,
    points,
    curveTag((signal) => signal ** gamma),
  );
}

function tagOf(profile: Buffer, tag: string): Buffer | undefined {
  const end = Math.min(HEADER + 4 + 12 * profile.readUInt32BE(HEADER), profile.length);
  for (let at = HEADER + 4; at + 12 <= end; at += 12) {
    if (profile.toString('latin1', at, at + 4) === tag)
      return profile.subarray(profile.readUInt32BE(at + 4)).subarray(0, profile.readUInt32BE(at + 8));
  }
  return undefined;
}

/** A profile that suits grey or RGB pixels. Undefined for a damaged one, and for CMYK, which the decoder has left. */
export function profileFor(pixels: 'GRAY' | 'RGB', profile: Buffer): Buffer | undefined {
  const whole =
    profile.length > HEADER + 4 &&
    profile.toString('latin1', 36, 40) === 'acsp' &&
    profile.readUInt32BE(0) <= profile.length;
  if (!whole) return undefined;

  const space = profile.toString('latin1', 16, 20).trim();
  if (space === pixels) return profile;

  const curve = space === 'GRAY' ? tagOf(profile, 'kTRC') : undefined;
  return curve && rgbProfile('Grey as RGB', SRGB, curve);
}
