import { Refusal } from '../base/errors';
import { t } from '../base/messages';
import { decodeAs, encodingNamed, isMultiByte } from './code-pages';
import { decodeText, utf16Order } from './decode';

/** A text file that can be changed in places, and keeps every other byte even where they make no letter. */
export interface EditableText {
  /** A character for each byte, or in UTF-16 for each two, without the byte-order mark. ASCII is itself. */
  raw: string;
  /** The words that a piece of `raw` stands for. */
  read(piece: string): string;
  /** Words as a piece of `raw`. A letter that the encoding lacks becomes a reference, such as `&#10003;`. */
  spell(words: string): string;
  bytesOf(raw: string): Buffer;
}

const latin1 = (raw: string): Buffer => Buffer.from(raw, 'latin1');
const same = (text: string): string => text;

function inUtf16(bytes: Buffer, order: 'le' | 'be'): EditableText {
  const ordered = (units: Buffer): Buffer => (order === 'be' ? Buffer.from(units).swap16() : units);
  const [, mark = '', raw = ''] = /^(\ufeff?)([^]*)/.exec(ordered(bytes).toString('utf16le')) ?? [];
  return { raw, read: same, spell: same, bytesOf: (text) => ordered(Buffer.from(mark + text, 'utf16le')) };
}

/** Node can only decode these, so the way back is found by decoding every byte or pair. */
function spellingsIn(encoding: string): Map<string, string> {
  const trails = isMultiByte(encoding)
    ? Array.from({ length: 0xbf }, (_, at) => String.fromCharCode(0x40 + at))
    : [];
  const spellings = new Map<string, string>();
  for (let lead = 0x80; lead <= 0xff; lead++) {
    for (const trail of ['', ...trails]) {
      const raw = String.fromCharCode(lead) + trail;
      const letter = decodeAs(latin1(raw), encoding);
      if (letter !== '\ufffd' && !spellings.has(letter)) spellings.set(letter, raw);
    }
  }
  return spellings;
}

function fromReference(reference: string, digits: string): string {
  const code = Number(digits);
  return code > 0x7f && code <= 0x10ffff ? String.fromCodePoint(code) : reference;
}

function inCodePage(encoding: string): Pick<EditableText, 'read' | 'spell'> {
  return {
    read: (piece) => decodeAs(latin1(piece), encoding).replace(/&#(\d{3,7});/g, fromReference),
    spell(words) {
      let spellings: Map<string, string> | undefined;
      return words.normalize().replace(/[^\0-\x7f]/gu, (letter) => {
        spellings ??= spellingsIn(encoding);
        return spellings.get(letter) ?? `&#${letter.codePointAt(0)};`;
      });
    },
  };
}

const IN_UTF8: Pick<EditableText, 'read' | 'spell'> = {
  read: (piece) => decodeText(latin1(piece)).text,
  spell: (words) => Buffer.from(words).toString('latin1'),
};

function inBytes(bytes: Buffer): EditableText {
  const [, mark = '', raw = ''] = /^(\xef\xbb\xbf)?([^]*)/.exec(bytes.toString('latin1')) ?? [];
  const { text, legacy } = decodeText(bytes);
  const encoding = legacy && encodingNamed(legacy);
  // UTF-8 with a few stray bytes is also called legacy, and stays UTF-8.
  const isCodePage = encoding && decodeAs(bytes, encoding) === text;
  return {
    raw,
    ...(isCodePage ? inCodePage(encoding) : IN_UTF8),
    bytesOf: (edited) => latin1(mark + edited),
  };
}

export function editableText(bytes: Buffer): EditableText {
  const order = bytes.length % 2 ? undefined : utf16Order(bytes);
  const text = order ? inUtf16(bytes, order) : inBytes(bytes);
  if (text.raw.includes('\0')) throw new Refusal(t('it is not a text file'));
  return text;
}
