import { sentences, t } from '../base/messages';
import type { Report } from '../base/problem';
import { isTemplate } from '../base/template-tags';
import type { ManifestNode } from '../manifest/walk';
import { interpreterOf, programName, readCommand, type Invocation } from '../os/interpreters';

/** Tags that print a value, or that give it another name to be printed under. */
const CARRYING_TAG = /\{\{(?:(?!\{\{)[^])*?\}\}|\{%-?\s*(?:assign|for)\b(?:(?!\{%)[^])*?%\}/g;
const ANY_TAG = /\{\{(?:(?!\{\{)[^])*?\}\}|\{%(?:(?!\{%)[^])*?%\}/g;
/** Names whose value somebody else may have chosen. A size is only ever digits. */
const OUTSIDE_NAME = /(?<![\w.])(file(?!\.(size|width|height)\b)|match|text|output|data|input)\b/;
const LOOSE_TEXT = /^\{\{-?\s*(file\.(name|stem|extension)|match\.|text|output|data\.)/;
const CODE_FLAG = /^(-[ce]|-{0,2}eval|--(command|exec|execute))$/;
const CODE_FLAG_WITH_VALUE = /^--(?:eval|command|exec|execute)=([^]*)$/;

/** Quoted text in a tag is the author's own, unless it is a name in brackets. */
const withoutQuotes = (tag: string): string =>
  tag.replace(/\[\s*["'](\w+)["']\s*\]|"[^"]*"|'[^']*'/g, (_, name = '') => ` ${name} `);

const holdsValue = (word: string): boolean =>
  (word.match(CARRYING_TAG) ?? []).some((tag) => OUTSIDE_NAME.test(withoutQuotes(tag)));

function mixesValue(word: string): boolean {
  const addsText = /\|\s*(append|prepend)\b/.test(word);
  return holdsValue(word) && (addsText || word.replace(ANY_TAG, '').trim() !== '');
}

const EXAMPLES: Record<string, string> = {
  python: `-c, 'import sys; print(sys.argv[1])'`,
  perl: `-e, 'print $ARGV[0]'`,
  ruby: `-e, 'puts ARGV[0]'`,
  php: `-r, 'echo $argv[1];'`,
};

function safeWay({ interpreter, program }: Invocation): string {
  const name = programName(program.text);
  const code = EXAMPLES[interpreter?.language ?? ''];
  const asWord = (example: string): string => t('Pass it as a word of its own, like {example}.', { example });

  if (code) return asWord(`[${name}, ${code}, "{{ file.path }}"]`);
  if (name.endsWith('awk'))
    return t('Pass it as a variable, like {example}.', {
      example: `[${name}, -v, "name={{ file.name }}", 'BEGIN { print name }']`,
    });
  if (!interpreter || interpreter.language === 'shell')
    return asWord(`[sh, -c, 'wc -l "$1"', sh, "{{ file.path }}"]`);
  return t(
    'Put the code in a script, and pass the value as a word of its own after the name of that script.',
  );
}

/** The flag after which a program that is not on the list may be given a value as code. */
function doubtfulFlag(words: string[], { program, code }: Invocation): string | undefined {
  for (const [at, word] of words.entries()) {
    if (at <= program.at || code.some((known) => known.at <= at)) continue;
    if (mixesValue(CODE_FLAG_WITH_VALUE.exec(word)?.[1] ?? '')) return word.split('=', 1)[0];
    if (CODE_FLAG.test(word) && mixesValue(words[at + 1] ?? '')) return word;
  }

  // A terminal or a container starts the interpreter that is named among its words.
  const inner = words.findIndex((word, at) => at > program.at && interpreterOf(word));
  if (inner < 0 || code.length) return undefined;
  return readCommand(words.slice(inner)).code.some(({ text }) => holdsValue(text)) ? words[inner] : undefined;
}

/** A word that starts with a value, where it could be taken for an option. */
function looseWord(words: string[], { program, code, readsOptions }: Invocation): string | undefined {
  if (code.length && !readsOptions) return undefined;
  const own = words.slice(program.at + 1);
  const loose = own.findIndex((word) => LOOSE_TEXT.test(word));
  return own.slice(0, loose).includes('--') ? undefined : own[loose];
}

/** Keeps names and texts from becoming a command's program, code or options. */
export function reviewCommand({ value, place }: ManifestNode, report: Report): void {
  const words = (value as unknown[]).map(String);
  const invocation = readCommand(words);
  const { program, interpreter, code, modules } = invocation;

  if (isTemplate(words[0] ?? '') || holdsValue(program.text)) {
    report.error(
      place,
      'unsafe',
      t(
        'The program of a command cannot be a template, because it is what gets approved. Write its name out.',
      ),
    );
    return;
  }

  if ([...code, ...modules].some(({ text }) => holdsValue(text))) {
    if (interpreter?.codeOnly) {
      report.warn(
        place,
        'unsafe',
        t(
          '{program} reads this as code, so a name or a text in it could run. Use a script that takes the value as a word of its own and quotes it.',
          { program: program.text },
        ),
      );
    } else
      report.error(
        place,
        'unsafe',
        sentences(t('This would let a name or a text run as code.'), safeWay(invocation)),
      );
    return;
  }

  const flag = doubtfulFlag(words, invocation);
  if (flag) {
    report.warn(
      place,
      'unsafe',
      t(
        'If {program} takes what follows "{flag}" for code, a name or a text in it could run. Pass the value as a word of its own.',
        { program: program.text, flag },
      ),
    );
  }

  const loose = looseWord(words, invocation);
  if (loose) {
    report.warn(
      place,
      'unsafe',
      t(
        'If {word} starts with a dash, {program} may take it for an option. Put "--" before it, or use {example}.',
        { word: loose, program: program.text, example: '{{ file.path }}' },
      ),
    );
  }
}
