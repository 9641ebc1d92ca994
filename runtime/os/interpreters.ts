import {
  INTERPRETERS,
  WRAPPERS,
  type Interpreter,
  type InterpreterSyntax,
  type Wrapper,
} from './interpreter-list';

/** A word of a command, or what is left of it after its flag, as in "--eval=CODE". */
export interface CommandWord {
  at: number;
  text: string;
}

/** What a command really starts, and what each of its words is to that program. */
export interface Invocation {
  /** With wrappers such as env and timeout seen through. */
  program: CommandWord;
  /** The wrappers on the way to it, outermost first. */
  wrappers: CommandWord[];
  /** Missing for a program that is not on the list. */
  interpreter?: Interpreter;
  /** Words that run as code. */
  code: CommandWord[];
  /** Files that run, as written. Node and others also try them with an ending. */
  scripts: CommandWord[];
  /** What is found by a module's name: `python3 -m tool`, `node -r ./setup`, `lua -l util`. */
  modules: CommandWord[];
  /** Folders that a flag changes into first, in order. */
  folders: CommandWord[];
  /** Whether the interpreter would still read a word added at the end as an option of its own. */
  readsOptions: boolean;
}

const ROLES = ['code', 'scripts', 'modules', 'folders', 'valued'] as const;
type Role = (typeof ROLES)[number];

interface Flag {
  name: string;
  role?: Role;
  /** A value in the flag's own word. */
  attached?: string;
}

/** "/usr/bin/Python3.EXE" is "python3". */
export const programName = (word: string): string =>
  word
    .slice(Math.max(word.lastIndexOf('/'), word.lastIndexOf('\\')) + 1)
    .toLowerCase()
    .replace(/\.(exe|com|cmd)$/, '');

export const interpreterOf = (word: string): Interpreter | undefined =>
  INTERPRETERS.find(({ names }) => names.test(programName(word)));

const listed = (list: string | undefined, name: string): boolean => Boolean(list?.split(' ').includes(name));
const roleOf = (syntax: InterpreterSyntax, name: string): Role | undefined =>
  ROLES.find((role) => listed(syntax[role], name));

function isFlag(word: string, { style }: InterpreterSyntax): boolean {
  if (style === 'cmd') return word.startsWith('/');
  return (style === 'shell' ? /^[-+]./ : /^-./).test(word);
}

/** PowerShell takes any start of a flag's name, in any case. */
function powerShellFlag(word: string, syntax: InterpreterSyntax): Flag {
  const typed = word.toLowerCase().replace(/^--/, '-');
  const known = ROLES.flatMap((role) => syntax[role]?.split(' ') ?? []);
  const name = known.find((flag) => flag.startsWith(typed)) ?? typed;
  return { name, role: roleOf(syntax, name) };
}

/** "-xec" is three flags. The first that takes a value has the rest of the word, except in a shell. */
function bundledFlags(word: string, syntax: InterpreterSyntax): Flag[] {
  const flags: Flag[] = [];
  for (let at = 1; at < word.length; at++) {
    const name = `-${word.charAt(at)}`;
    if (listed(syntax.glued, name)) break;

    const role = roleOf(syntax, name);
    if (role && syntax.style !== 'shell')
      return [...flags, { name, role, attached: word.slice(at + 1) || undefined }];
    flags.push({ name, role });
  }
  return flags;
}

function flagsIn(word: string, syntax: InterpreterSyntax): Flag[] {
  if (syntax.style === 'powershell') return [powerShellFlag(word, syntax)];
  if (syntax.style === 'cmd') {
    const name = word.slice(0, 2).toLowerCase();
    return [{ name, role: roleOf(syntax, name), attached: word.slice(2) || undefined }];
  }

  const [, name = word, attached] = /^(--[^=]+)=(.*)$/s.exec(word) ?? [];
  const role = roleOf(syntax, name);
  return role || name.startsWith('--') ? [{ name, role, attached }] : bundledFlags(word, syntax);
}

interface Options {
  /** Where the first word is that is neither a flag nor a flag's value. */
  next: number;
  names: string[];
  /** After "--" or a flag like Python's "-c", nothing is an option. */
  closed: boolean;
}

/** Reads flags up to the first operand, and notes their values in `found`. */
function readOptions(words: string[], start: number, syntax: InterpreterSyntax, found: Invocation): Options {
  const names: string[] = [];
  let next = start;
  while (isFlag(words[next] ?? '', syntax)) {
    const at = next++;
    if (words[at] === '--') return { next, names, closed: true };

    for (const { name, role, attached } of flagsIn(words[at] ?? '', syntax)) {
      names.push(name);
      if (!role) continue;

      const value = attached === undefined ? { at: next, text: words[next++] } : { at, text: attached };
      if (role !== 'valued' && value.text !== undefined) found[role].push({ at: value.at, text: value.text });
      if (listed(syntax.last, name)) return { next, names, closed: true };
    }
  }
  return { next, names, closed: false };
}

const wordsFrom = (words: string[], start: number): CommandWord[] =>
  words.slice(start).map((text, offset) => ({ at: start + offset, text }));

/** Where the command starts that a wrapper runs, if it runs one. */
function unwrap(words: string[], start: number, wrapper: Wrapper, found: Invocation): number | undefined {
  let next = start;
  if (wrapper.after) {
    next = words.findIndex((word, at) => at >= start && listed(wrapper.after, word)) + 1;
    if (!next) return undefined;
  }

  next = readOptions(words, next, wrapper, found).next;
  if (wrapper.operands) next = readOptions(words, next + wrapper.operands, wrapper, found).next;
  while (wrapper.assignments && /^(-$|[^={]+=)/.test(words[next] ?? '')) next++;
  return next < words.length && !found.code.length ? next : undefined;
}

function readInterpreter(words: string[], start: number, interpreter: Interpreter, found: Invocation): void {
  const codeBefore = found.code.length;
  let options = readOptions(words, start, interpreter, found);
  let operand = interpreter.operand ?? 'script';

  const subcommand = Object.entries(interpreter.subcommands ?? {}).find(
    ([name]) => name === words[options.next],
  );
  if (subcommand && found.code.length === codeBefore) {
    operand = subcommand[1];
    options = readOptions(words, options.next + 1, interpreter, found);
  } else if (interpreter.operands) {
    options = readOptions(words, options.next + interpreter.operands, interpreter, found);
  }

  const { next, names, closed } = options;
  const rest = wordsFrom(words, next);
  const hasCode = found.code.length > codeBefore;
  const hasProgram =
    hasCode || found.scripts.length > 0 || names.some((name) => listed(interpreter.last, name));

  if (interpreter.joins && (hasCode || (!hasProgram && operand === 'code'))) found.code.push(...rest);
  else if (interpreter.style === 'shell' && names.includes('-c')) found.code.push(...rest.slice(0, 1));
  else if (hasProgram && !interpreter.scriptAfterCode) found.readsOptions = !closed;
  else if (operand === 'code') found.code.push(...rest.slice(0, 1));
  else if (operand === 'script') found.scripts.push(...rest.slice(0, 1).filter(({ text }) => text !== '-'));

  if (!interpreter.permutes || closed) return;
  // GNU tools take options after their operands too.
  found.readsOptions = true;
  for (let at = next; at < words.length && found.readsOptions; at++) {
    const later = readOptions(words, at, interpreter, found);
    found.readsOptions = !later.closed;
    at = later.next;
  }
}

/** Reads a command as its programs would. Templates may still be in its words. */
export function readCommand(words: string[]): Invocation {
  const found: Invocation = {
    program: { at: 0, text: words[0] ?? '' },
    wrappers: [],
    code: [],
    scripts: [],
    modules: [],
    folders: [],
    readsOptions: false,
  };

  for (;;) {
    const { at, text } = found.program;
    const wrapper = WRAPPERS.find(({ names }) => names.test(programName(text)));
    const inner = wrapper && unwrap(words, at + 1, wrapper, found);
    if (inner === undefined) break;

    found.wrappers.push(found.program);
    found.program = { at: inner, text: words[inner] ?? '' };
  }

  found.interpreter = interpreterOf(found.program.text);
  if (found.interpreter) readInterpreter(words, found.program.at + 1, found.interpreter, found);
  return found;
}

/** Whether a word that passes the test would be run: as the program, as code, or as a script. */
export function runsItsArguments(words: string[], test: (word: string) => boolean): boolean {
  const { program, code, scripts, modules } = readCommand(words);
  return [program, ...code, ...scripts, ...modules].some(({ text }) => test(text));
}
