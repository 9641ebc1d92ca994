// The X11 protocol's numbers and byte layouts, as far as Nook uses them.
import type { Rect } from '../types';

export const OPCODE = {
  createWindow: 1,
  changeAttributes: 2,
  getAttributes: 3,
  reparent: 7,
  map: 8,
  unmap: 10,
  configure: 12,
  getGeometry: 14,
  internAtom: 16,
  changeProperty: 18,
  getProperty: 20,
  convertSelection: 24,
  sendEvent: 25,
  queryPointer: 38,
  translate: 40,
  warpPointer: 41,
  setFocus: 42,
  getFocus: 43,
  createGraphicsContext: 55,
  copyArea: 62,
  createColormap: 78,
  queryExtension: 98,
} as const;

export const EVENT = {
  focusIn: 9,
  mapped: 19,
  configured: 22,
  property: 28,
  selection: 31,
  message: 33,
} as const;

export const MASK = {
  structure: 1 << 17,
  substructure: 1 << 19,
  redirect: 1 << 20,
  focus: 1 << 21,
  property: 1 << 22,
} as const;

export const STATIC_GRAVITY = 10;

/** The bit of each window attribute, in the order in which their values are sent. */
const ATTRIBUTES = {
  background: 1,
  border: 3,
  gravity: 5,
  overrideRedirect: 9,
  events: 11,
  colormap: 13,
};

export type Attributes = Partial<Record<keyof typeof ATTRIBUTES, number>>;

export type XEvent =
  | { type: 'focusIn' | 'mapped'; window: number }
  | { type: 'property'; window: number; atom: number; deleted: boolean }
  | { type: 'selection'; window: number; target: number; refused: boolean }
  | { type: 'message'; window: number; atom: number; data: number[] };

/** Two 16-bit fields in one word. */
export const pair = (first: number, second: number): number => (first & 0xffff) | (second << 16);

export const rectWords = ({ x, y, width, height }: Rect): number[] => [pair(x, y), pair(width, height)];

export const toBytes = (words: number[]): Buffer => Buffer.from(Uint32Array.from(words).buffer);

export const toWords = (bytes: Buffer): number[] =>
  Array.from({ length: bytes.length >> 2 }, (_, at) => bytes.readUInt32LE(4 * at));

export function attributeWords(attributes: Attributes): number[] {
  const given = Object.entries(ATTRIBUTES).flatMap(([name, bit]) => {
    const value = attributes[name as keyof Attributes];
    return value === undefined ? [] : { bit, value };
  });

  return [given.reduce((mask, { bit }) => mask | (1 << bit), 0), ...given.map(({ value }) => value)];
}

export function encode(
  opcode: number,
  detail: number,
  words: number[],
  tail: Buffer = Buffer.alloc(0),
): Buffer {
  const length = 1 + words.length + Math.ceil(tail.length / 4);
  const head = toBytes([pair(opcode | (detail << 8), length), ...words]);

  return Buffer.concat([head, tail], 4 * length);
}

export function decode(bytes: Buffer): XEvent | undefined {
  const [, first = 0, second = 0, ...rest] = toWords(bytes);

  // The top bit only says that another client sent it.
  switch (bytes.readUInt8() & 0x7f) {
    case EVENT.focusIn:
      return { type: 'focusIn', window: first };
    case EVENT.mapped:
      return { type: 'mapped', window: second };
    case EVENT.property:
      return { type: 'property', window: first, atom: second, deleted: bytes.readUInt8(16) === 1 };
    case EVENT.selection:
      return { type: 'selection', window: second, target: rest[1] ?? 0, refused: !rest[2] };
    case EVENT.message:
      return { type: 'message', window: first, atom: second, data: rest };
    default:
      return undefined;
  }
}
