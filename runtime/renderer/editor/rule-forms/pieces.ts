export interface SentencePiece {
  text: string;
  /** It stands for what a template will come to. */
  isValue: boolean;
}

const UNITS: Record<string, string | undefined> = { '%Y': 'year', '%m': 'month', '%d': 'day' };
const DATED = /^file\.(modified|created|taken)\s*\|\s*date:\s*(['"])([^'"]*)\2$/;

/** "file’s year-month" for a date of the file, "file name" for a fact, and anything else as it is written. */
function valueName(expression: string): string {
  const [, fact, , format] = DATED.exec(expression) ?? [];
  if (!format) return expression.replace(/^file\.(?=\w+$)/, 'file ');

  const units = format.replace(/%./g, (code) => UNITS[code] ?? code);
  return `${fact === 'taken' ? 'photo' : 'file'}’s ${units}`;
}

export const piecesOf = (text: string): SentencePiece[] =>
  text
    .split(/\{\{(.*?)\}\}/s)
    .map((part, at) =>
      at % 2 ? { text: valueName(part.trim()), isValue: true } : { text: part, isValue: false },
    )
    .filter((piece) => piece.text);
