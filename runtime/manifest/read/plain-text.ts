import { LIMITS } from '../../base/limits';
import { hasPackName } from '../../base/pack-name';
import { Unreadable, type Report } from '../../base/problem';
import { decodeText } from '../../os/decode';

const NOT_PLAIN: [RegExp, string][] = [
  [/^\s*\{\\rtf/, 'was saved as rich text'],
  [
    /^\s*(<!doctype|<html|<\?xml|<head|<body|<meta|<!--|MIME-Version:|From: <Saved by|bplist00)/i,
    'is a saved web page',
  ],
  [/^(%PDF-|PK[^ -~]{2}|ÐÏ)/, 'is a document or an archive'],
  [/[^\P{Cc}\t\n\r\f\x7f-\x9f]/u, 'holds more than text'],
];

/** The lines of a file, whatever editor saved it. */
export function plainLines(bytes: Buffer, file: string, report: Report): string[] {
  if (hasPackName(file) && bytes.toString('latin1', 0, 2) === 'PK') {
    throw new Unreadable(
      'unreadable',
      'This is a pack. Install it first: drop it on the notch, or use "nook add". That runs nothing.',
    );
  }
  if (bytes.length > LIMITS.fileBytes) {
    throw new Unreadable(
      'limit',
      'This file is larger than the limit of 1 MB. Shorten it, or split it with "extends".',
    );
  }
  const decoded = decodeText(bytes);
  // Old Windows tools end a file with Control-Z.
  const text = decoded.text.endsWith('\x1a') ? decoded.text.slice(0, -1) : decoded.text;
  const form = NOT_PLAIN.find(([pattern]) => pattern.test(text))?.[1];
  if (form) {
    throw new Unreadable(
      'unreadable',
      `This file ${form}. Save it as plain text: in TextEdit choose Format > Make Plain Text, or copy the YAML into a new text file.`,
    );
  }
  const lines = text.split(/\r{0,2}\n|\r/);
  report.remember(file, lines);
  if (decoded.legacy) {
    const line = lines.findIndex((typed) => /[^\t -~]/.test(typed)) + 1;
    report.warn(
      { file, line: Math.max(1, line), column: 1 },
      'encoding',
      `This file is not Unicode, so it was read as ${decoded.legacy}. If letters look wrong, save it as UTF-8.`,
    );
  }
  return lines;
}
