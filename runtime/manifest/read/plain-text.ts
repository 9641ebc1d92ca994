import { LIMITS } from '../../base/limits';
import { message, sentences, t, type Message } from '../../base/messages';
import { hasPackName } from '../../base/pack-name';
import { Unreadable, type Report } from '../../base/problem';
import { decodeText } from '../../os/decode';

const NOT_PLAIN: [RegExp, Message][] = [
  [/^\s*\{\\rtf/, message('This file was saved as rich text.')],
  [
    /^\s*(<!doctype|<html|<\?xml|<head|<body|<meta|<!--|MIME-Version:|From: <Saved by|bplist00)/i,
    message('This file is a saved web page.'),
  ],
  [/^(%PDF-|PK[^ -~]{2}|ÐÏ)/, message('This file is a document or an archive.')],
  [/[^\P{Cc}\t\n\r\f\x7f-\x9f]/u, message('This file holds more than text.')],
];

/** The lines of a file, whatever editor saved it. */
export function plainLines(bytes: Buffer, file: string, report: Report): string[] {
  if (hasPackName(file) && bytes.toString('latin1', 0, 2) === 'PK') {
    throw new Unreadable(
      'unreadable',
      t('This is a pack. Install it first: drop it on the notch, or use "nook add". That runs nothing.'),
    );
  }
  if (bytes.length > LIMITS.fileBytes) {
    throw new Unreadable(
      'limit',
      t('This file is larger than the limit of 1 MB. Shorten it, or split it with "extends".'),
    );
  }
  const decoded = decodeText(bytes);
  // Old Windows tools end a file with Control-Z.
  const text = decoded.text.endsWith('\x1a') ? decoded.text.slice(0, -1) : decoded.text;
  const form = NOT_PLAIN.find(([pattern]) => pattern.test(text))?.[1];
  if (form) {
    throw new Unreadable(
      'unreadable',
      sentences(
        t(form),
        t(
          'Save it as plain text: in TextEdit choose Format > Make Plain Text, or copy the YAML into a new text file.',
        ),
      ),
    );
  }
  const lines = text.split(/\r{0,2}\n|\r/);
  report.remember(file, lines);
  if (decoded.legacy) {
    const line = lines.findIndex((typed) => /[^\t -~]/.test(typed)) + 1;
    report.warn(
      { file, line: Math.max(1, line), column: 1 },
      'encoding',
      t('This file is not Unicode, so it was read as {encoding}. If letters look wrong, save it as UTF-8.', {
        encoding: decoded.legacy,
      }),
    );
  }
  return lines;
}
