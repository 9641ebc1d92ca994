/* eslint-disable no-control-regex -- control characters are this file's subject */

/** The forms of ECMA-48. None reads past the start of the next, which keeps the search linear. */
const CODE = new RegExp(
  [
    // A control sequence (CSI): colours, cursor moves, erasing.
    /(?:\x1b\[|\x9b)[0-?]*[ -/]*[@-~]/,
    // A control string (DCS, SOS, OSC, PM, APC): links, titles, pictures. xterm lets a bell end one.
    /(?:\x1b[PX\]^_]|[\x90\x98\x9d-\x9f])[^\x07\x1b\x90\x98\x9c-\x9f]*(?:\x07|\x1b\\|\x9c)/,
    // One of those that was cut short takes no more than its line.
    /\x1b[PX\]^_][^\x1b\r\n]*|\x1b\[[0-?]*/,
    // Any other escape sequence, such as the ESC ( B of `tput sgr0`.
    /\x1b[ -/]*[0-~]/,
    // Lone controls. White space stays, and so do the separators that scripts put between fields.
    /[\x01-\x07\x0e-\x1b\x7f]/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);

const TO_FIRST_COLUMN = /\x1b\[[01]?G/g;
const WIPED_LINE = /\r\x1b\[[02]?K|\x1b\[2K\r/g;
/** Stands where a line was wiped, once no real escape character is left. */
const WIPED = '\x1b';

function withBackspaces(line: string): string {
  const kept: string[] = [];
  for (const character of line) {
    if (character === '\b') kept.pop();
    else kept.push(character);
  }
  return kept.join('');
}

/** Without escape sequences. A link keeps its words, and what `man` strikes twice is there once. */
export function withoutCodes(text: string): string {
  const plain = text.replace(CODE, '');
  return plain.includes('\b') ? plain.replace(/[^\r\n]+/g, withBackspaces) : plain;
}

function finalText(line: string): string {
  if (!line.includes('\r')) return line;

  let end = line.length;
  while (line[end - 1] === '\r') end--;
  const last = line.slice(line.lastIndexOf('\r', end - 1) + 1, end);

  // Before a line feed, it is half of Windows' line end.
  return last.replace(WIPED, '') + (line.endsWith('\r') ? '\r' : '');
}

/** As `withoutCodes`, and a line that was drawn over and over, as progress is, keeps only its final text. */
export function asLastDrawn(text: string): string {
  const plain = text.replace(TO_FIRST_COLUMN, '\r').split(WIPED_LINE).map(withoutCodes).join(`\r${WIPED}`);

  return plain.split('\n').map(finalText).join('\n').replace(/\r$/, '');
}

function plainString(literal: string): string {
  if (!/\\u001b/i.test(literal)) return literal;
  try {
    return JSON.stringify(withoutCodes(JSON.parse(literal) as string));
  } catch {
    // Whoever parses the whole will refuse it.
    return literal;
  }
}

/** JSON text without the codes that colour it, and without those written out in its strings. */
export function withoutCodesInJson(json: string): string {
  const plain = json.includes('\x1b') ? withoutCodes(json) : json;
  return /\\u001b/i.test(plain) ? plain.replace(/"[^"\\]*(?:\\.[^"\\]*)*"?/g, plainString) : plain;
}
