import { type Message } from '../../base/messages';
import { Report } from '../../base/problem';
import type { Schema } from '../../base/schema-types';
import type { Values } from '../places';
import { parseLines, refusing } from '../read/parse';
import { plainLines } from '../read/plain-text';
import { Conformer, type PathReader } from './conform';
import { findIndentError } from './indent-search';
import { shifted, type TrialParse } from './indent-shifts';

/** Each indentation error costs another parse of the whole file, so a long file gets only the parser's own errors. */
const MOST_INDENT_ERRORS = 5;
const MOST_LINES = 3000;
const MOST_BYTES = 120_000;

export interface Expected {
  schema: Schema;
  /** What the file is, in words: "a manifest". */
  owner: Message;
  readPath: PathReader;
}

function attempt(lines: string[], file: string, { schema, owner, readPath }: Expected): TrialParse {
  const report = new Report();
  const tree = parseLines(lines, file, report);
  const values = tree ? new Conformer(report, readPath).document(tree, schema, owner) : {};
  return { tree, values, report };
}

/**
 * One file's values. A line at the wrong depth upsets the lines round it, so it is reported in their place,
 * and the rest is checked as if it had been fixed. It is an error all the same: nothing runs on a guess.
 */
export function readDocument(bytes: Buffer, file: string, expected: Expected, report: Report): Values {
  let lines = refusing(file, report, () => plainLines(bytes, file, report));
  if (!lines) return {};

  const read = (text: string[]): TrialParse => attempt(text, file, expected);
  let trial = read(lines);
  const searchable = lines.length <= MOST_LINES && bytes.length <= MOST_BYTES;
  const reported: number[] = [];

  while (searchable && reported.length < MOST_INDENT_ERRORS) {
    const found = findIndentError(lines, trial, read);
    if (!found) break;

    for (const { line, column, message } of found.advice)
      report.error({ file, line, column }, 'indentation', message);
    reported.push(found.fix.first + 1);
    lines = shifted(lines, found.fix);
    trial = read(lines);
  }

  report.absorb(trial.report, reported);
  return trial.values;
}
