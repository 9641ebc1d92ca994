import { t } from '../../base/messages';

const PIECE =
  /\{%-?\s*(if|unless|for|case)\b[^]*?\{%-?\s*end\1\s*-?%\}|\{\{[^]*?\}\}|\{%[^]*?%\}|\\["' ]|[^]/g;
const SHELL_ONLY = /^(\|\|?|&&?|;|\d?>>?(&\d|\S*)|<)$/;

/** Splits a command line into words. A template stays whole, so its value can never add a word. */
export function splitWords(line: string): { value: string[] } | { error: string } {
  const words: { text: string; bare: boolean }[] = [];
  let word: (typeof words)[number] | undefined;
  let quote = '';
  for (const [typed] of line.matchAll(PIECE)) {
    if (!quote && /^\s$/.test(typed)) {
      word = undefined;
      continue;
    }
    if (!word) words.push((word = { text: '', bare: true }));
    if (quote ? quote.includes(typed) : /^["'“]$/.test(typed)) {
      quote = quote ? '' : typed === '“' ? '”"' : typed;
      word.bare = false;
    } else word.text += quote !== "'" && /^\\.$/.test(typed) ? typed.charAt(1) : typed;
  }
  if (quote)
    return { error: t('A quote in this command is never closed. Close it, or write the command as a list.') };
  const operator = words.find(({ text, bare }) => bare && SHELL_ONLY.test(text));
  if (operator) {
    return {
      error: t(
        '"{operator}" needs a shell, and commands run without one. Put the line in a script and run that.',
        { operator: operator.text },
      ),
    };
  }
  return { value: words.map(({ text }) => text) };
}
