/** Stands for what only running could tell: a variable, or the output of a command. */
export const UNKNOWN = '\0';

const SUBSTITUTION = /\$\(([^()]*)\)|`([^`]*)`/g;
const VARIABLE = /\$\{(\w*)([^{}]*)\}|\$(\w+)/g;
const TOKEN = /\d?>+&?|[;&|()<]|(?:"[^"]*"|'[^']*'|\\.|[^\s;&|()<>"'\\])+/g;
const KEYWORD = /^(if|then|elif|else|while|until|do|export|local|readonly|builtin|[!{])$/;
const ASSIGNMENT = /^(\w+)=(.*)$/s;
const MOST_NESTING = 4;
const LONGEST_LINE = 10_000;
const LONGEST_VALUE = 1000;

export interface ShellText {
  commands: string[][];
  /** Where output is redirected to. */
  targets: string[];
  /** The last value that each variable was given. */
  variables: Map<string, string>;
}

const unquoted = (word: string): string =>
  word.replace(
    /"([^"]*)"|'([^']*)'|\\(.)/g,
    (_, double?: string, single?: string, escaped?: string) => double ?? single ?? escaped ?? '',
  );

/** The line with each `$(…)` taken out, after the commands that were inside them. */
function unnested(line: string): string[] {
  const inner: string[] = [];
  let outer = line;
  for (let depth = 0; depth < MOST_NESTING; depth++) {
    outer = outer.replace(SUBSTITUTION, (_, modern?: string, old?: string) => {
      inner.push(modern ?? old ?? '');
      return UNKNOWN;
    });
  }
  return [...inner, outer];
}

function commandsIn(line: string, redirectsTo: (word: string) => void): string[][] {
  const commands: string[][] = [[]];
  let redirected = false;
  for (const token of line.match(TOKEN) ?? []) {
    if (token.startsWith('#')) break;

    if (/^[;&|()]$/.test(token)) commands.push([]);
    else if (/^\d?>/.test(token)) redirected = true;
    else if (redirected) {
      redirectsTo(unquoted(token));
      redirected = false;
    } else if (token !== '<') commands.at(-1)?.push(unquoted(token));
  }
  return commands;
}

/** Splits shell code into commands, well enough to see which files they name. Nothing is run from this. */
export function readShellText(text: string): ShellText {
  const commands: string[][] = [];
  const targets: string[] = [];
  const variables = new Map<string, string>();
  const expand = (word: string): string =>
    word.replace(VARIABLE, (_, braced?: string, operator?: string, bare?: string) =>
      operator ? UNKNOWN : (variables.get(braced ?? bare ?? '') ?? UNKNOWN),
    );

  const lines = text.replace(/\\\r?\n/g, '').split(/\r?\n/);
  for (const line of lines.flatMap((whole) => unnested(whole.slice(0, LONGEST_LINE)))) {
    for (const written of commandsIn(line, (word) => targets.push(expand(word)))) {
      const words = written.map(expand);
      const start = words.findIndex((word) => !KEYWORD.test(word) && !ASSIGNMENT.test(word));
      for (const word of start < 0 ? words : words.slice(0, start)) {
        const [, name, value = ''] = ASSIGNMENT.exec(word) ?? [];
        if (name) variables.set(name, value.length > LONGEST_VALUE ? UNKNOWN : value);
      }

      const [first, name = '', , values] = words.slice(Math.max(start, 0));
      if (first === 'for' && values) variables.set(name, values.slice(0, LONGEST_VALUE));
      if (start >= 0) commands.push(words.slice(start));
    }
  }
  return { commands, targets, variables };
}
