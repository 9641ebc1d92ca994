import { decodeAs, encodingNamed } from '../../os/code-pages';
import { decodeText } from '../../os/decode';

const LINE_END = /(\r{0,2}\n|\r)/;
const MARKS = [Buffer.from([0xff, 0xfe]), Buffer.from([0xfe, 0xff]), Buffer.from([0xef, 0xbb, 0xbf])];

interface Codec {
  /** The bytes in a code unit. A line end is one or more whole units. */
  unit: 1 | 2;
  /** Undefined means that the encoding lacks a character. */
  encode: (text: string) => Buffer | undefined;
  /** Gives one character for each code unit, so that line ends can be found without decoding. */
  units: (bytes: Buffer) => string;
}

const asBytes = (bytes: Buffer): string => bytes.toString('latin1');
const UTF8: Codec = { unit: 1, encode: (text) => Buffer.from(text), units: asBytes };

function utf16({ bigEndian }: { bigEndian: boolean }): Codec {
  const ordered = (bytes: Buffer): Buffer => (bigEndian ? bytes.swap16() : bytes);
  return {
    unit: 2,
    encode: (text) => ordered(Buffer.from(text, 'utf16le')),
    units: (bytes) => ordered(Buffer.from(bytes.subarray(0, bytes.length & ~1))).toString('utf16le'),
  };
}

/** Node cannot encode code pages, so the table for that is made by decoding every byte, and every pair if need be. */
function codePage(encoding: string): Codec {
  const table = new Map<string, number[]>();
  const learn = (bytes: number[]): void => {
    const character = decodeAs(Buffer.from(bytes), encoding);
    if (character.length === 1 && character !== '\ufffd' && !table.has(character))
      table.set(character, bytes);
  };
  const high = Array.from({ length: 128 }, (_, at) => 128 + at);
  for (const byte of high) learn([byte]);

  let knowsPairs = !/^(gb|big5|shift_jis|euc)/.test(encoding);
  const bytesOf = (character: string): number[] | undefined => {
    if (character < '\x80') return [character.charCodeAt(0)];
    if (!knowsPairs)
      for (const byteOrderMark of high)
        for (let trail = 0x40; trail < 0xff; trail++) learn([byteOrderMark, trail]);
    knowsPairs = true;
    return table.get(character);
  };
  const encode = (text: string): Buffer | undefined => {
    const pieces = [...text].map(bytesOf);
    return pieces.every((piece) => piece !== undefined) ? Buffer.from(pieces.flat()) : undefined;
  };
  return { unit: 1, encode, units: asBytes };
}

function codecOf(bytes: Buffer, text: string, legacy?: string): Codec {
  if (!legacy) {
    const start = bytes.subarray(0, 2);
    const bigEndian = start.equals(MARKS[1] ?? start) || (start[0] === 0 && Boolean(start[1]));
    const littleEndian = start.equals(MARKS[0] ?? start) || (start[1] === 0 && Boolean(start[0]));
    return bigEndian || littleEndian ? utf16({ bigEndian }) : UTF8;
  }
  // A file that is UTF-8 but for a few stray bytes is still written as UTF-8.
  const encoding = encodingNamed(legacy) ?? 'windows-1252';
  return decodeAs(bytes, encoding) === text ? codePage(encoding) : UTF8;
}

interface Line {
  text: string;
  bytes: Buffer;
  /** Empty on the last line. */
  end: string;
}

/** Decodes a file to text with "\n" line ends, and encodes edited text so that untouched lines keep their bytes. */
export class EncodedText {
  readonly text: string;
  private readonly codec: Codec;
  private readonly lines: Line[];
  private readonly byteOrderMark: Buffer;
  /** The Control-Z with which old Windows tools end a file. */
  private readonly endOfFileMark: string;

  constructor(readonly bytes: Buffer) {
    const { text: whole, legacy } = decodeText(bytes);
    this.codec = codecOf(bytes, whole, legacy);
    this.byteOrderMark = MARKS.find((mark) => mark.equals(bytes.subarray(0, mark.length))) ?? Buffer.alloc(0);
    this.endOfFileMark = whole.endsWith('\x1a') ? '\x1a' : '';

    const { unit, units } = this.codec;
    const body = bytes.subarray(this.byteOrderMark.length, bytes.length - this.endOfFileMark.length * unit);
    const texts = whole.slice(0, whole.length - this.endOfFileMark.length).split(LINE_END);
    const pieces = units(body).split(LINE_END);
    this.lines = [];
    for (let index = 0, at = 0; index < pieces.length; index += 2) {
      const length = (pieces[index]?.length ?? 0) * unit;
      const end = pieces[index + 1] ?? '';
      this.lines.push({ text: texts[index] ?? '', bytes: body.subarray(at, at + length), end });
      at += length + end.length * unit;
    }
    this.text = this.lines.map((line) => line.text).join('\n');
  }

  canHold = (character: string): boolean => this.codec.encode(character) !== undefined;

  /** The same file with another text. It becomes UTF-8 only if its own encoding would not read back as that. */
  withText(text: string): { encoded: EncodedText; converted: boolean } {
    const lines = this.matched(text.split('\n'));
    const pieces = lines.flatMap((line) => [
      line.bytes ?? this.codec.encode(line.text),
      this.codec.encode(line.end),
    ]);
    pieces.push(this.codec.encode(this.endOfFileMark));

    const kept =
      pieces.every((piece) => piece !== undefined) &&
      new EncodedText(Buffer.concat([this.byteOrderMark, ...pieces]));
    if (kept && kept.text === text) return { encoded: kept, converted: false };
    const unicode = Buffer.from(lines.map((line) => line.text + line.end).join(''));
    return { encoded: new EncodedText(unicode), converted: this.codec !== UTF8 };
  }

  /** Gives each unchanged line its old bytes and line end. A new line ends as the one in its place did. */
  private matched(texts: string[]): (Omit<Line, 'bytes'> & { bytes?: Buffer })[] {
    const { lines } = this;
    const shorter = Math.min(lines.length, texts.length);
    let start = 0;
    while (start < shorter && lines[start]?.text === texts[start]) start++;
    let end = 0;
    while (end < shorter - start && lines.at(-1 - end)?.text === texts.at(-1 - end)) end++;

    const moved = new Map<string, Line[]>();
    for (const line of lines.slice(start, lines.length - end).reverse()) {
      if (!moved.has(line.text)) moved.set(line.text, []);
      moved.get(line.text)?.push(line);
    }
    let usual = lines[start]?.end || lines[0]?.end || '\n';
    let previous = '';
    return texts.map((text, index) => {
      const fromEnd = index - texts.length;
      const old = index < start ? lines[index] : fromEnd >= -end ? lines.at(fromEnd) : moved.get(text)?.pop();
      if (!old && texts.length === lines.length) usual = lines[index]?.end || usual;

      // A lone CR, an empty line and an LF would read as one line end.
      const own = old?.end || usual;
      previous = fromEnd === -1 ? '' : previous === '\r' && !text ? '\r' : own;
      return { text, bytes: old?.bytes, end: previous };
    });
  }
}
