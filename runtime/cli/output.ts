import { basename, relative } from 'node:path';
import { t } from '../base/messages';
import { formatProblem, type Problem } from '../base/problem';
import { printable } from '../base/text';
import { isInside } from '../os/paths';
import { isWindows } from '../os/platform';
import { print } from './stdout';

/** Names and other people's text go through here, so they cannot steer the terminal. */
export const say = (line: string): void => print(`${printable(line)}\n`);
export const sayAll = (lines: string[]): void => print(lines.map((line) => `${printable(line)}\n`).join(''));
export const sayJson = (value: unknown): void => print(`${JSON.stringify(value, null, 2)}\n`);
export const warn = (text: string): void =>
  void process.stderr.write(`${text.split('\n').map(printable).join('\n')}\n`);

/** Exit code 1: a problem with the input or the work. */
export function fail(message?: string): void {
  if (message) warn(message);
  process.exitCode = 1;
}

export const showProblem = (problem: Problem): string =>
  formatProblem({
    ...problem,
    file: isInside(process.cwd(), problem.file) ? relative(process.cwd(), problem.file) : problem.file,
  });

export function sayProblems(problems: Problem[]): void {
  for (const problem of problems) print(`${showProblem(problem)}\n`);
}

export const guessedEncodings = (problems: Problem[]): string[] =>
  problems
    .filter(({ code }) => code === 'encoding')
    .map(({ file, message }) => `${basename(file)}: ${message}`);

export function sayAbilities(abilities: string[]): void {
  for (const sentence of new Set(abilities)) say(`  • ${sentence}`);
}

export const withAuthor = (title: string, author: string): string =>
  author ? t('{title}, by {author}', { title, author }) : title;

/** A path as it can be pasted into a shell. */
export const pasteable = (path: string): string =>
  /^[\w/.:@+-]+$/.test(path) ? path : isWindows() ? `"${path}"` : `'${path.replaceAll("'", "'\\''")}'`;
