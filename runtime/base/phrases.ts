// Finding words as a reader would, however they are typeset.

/** A hyphen at the end of a line, which may or may not belong to the word. It is a noncharacter. */
const BREAK = '\ufffe';
const UNSPACED = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\u30fc]`;
const WRAPPED = new RegExp(String.raw`(?<=${UNSPACED})\r?\n(?=${UNSPACED})`, 'gu');

/** Ignores case, ligatures, the encoding of accents, kinds of quote and dash, and the amount of space. */
export function searchable(text: string): string {
  return text
    .replace(/\u00ad\s*\n\s*/g, '')
    .replace(/[\u00ad\u200b-\u200f\u2060\ufeff]/g, '')
    .normalize('NFKC')
    .toLowerCase()
    .replaceAll('ß', 'ss')
    .replaceAll('ς', 'σ')
    .replace(/ı|i\u0307/g, 'i')
    .replace(/[‘’ʼ]/g, "'")
    .replace(/[“”„]/g, '"')
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/(?<=\S)-[ \t]*[\r\n]\s*/g, BREAK)
    .replace(WRAPPED, '')
    .replace(/\s+/g, ' ');
}

function patternFor(character: string): string {
  if (character === '-') return `[-${BREAK}]`;
  if (character === ' ') return `(?: |(?<=${BREAK}))`;
  return character.replace(/[$()*+./?[\\\]^{|}]/, '\\$&');
}

/** `text` has been through `searchable`. */
export function hasPhrase(text: string, phrase: string): boolean {
  const wanted = searchable(phrase).trim();
  if (text.includes(wanted)) return true;

  return text.includes(BREAK) && new RegExp([...wanted].map(patternFor).join(`${BREAK}?`)).test(text);
}

/** PDFium has two marks of its own for a word that is split across lines. */
export const withBreaksMarked = (pageText: string): string => pageText.replaceAll('\x02', BREAK);
