// What a source makes of a command's output and exit code.
import { Refusal } from '../base/errors';
import { t } from '../base/messages';
import { asLastDrawn } from '../base/terminal-text';
import type { Source } from '../base/types';
import { BadExit, runCommand } from '../os/command';
import type { StreamOptions } from '../os/stream-command';

/** From here on a code is the shell's: it could not run something, or a signal ended it. */
const FIRST_SHELL_CODE = 126;

type Options = Pick<Source, 'folder' | 'timeout' | 'okExitCodes' | 'parse'>;

function withAdvice(error: unknown, { okExitCodes }: Options): unknown {
  if (!(error instanceof BadExit) || error.exitCode >= FIRST_SHELL_CODE) return error;

  const codes = [...new Set([0, ...okExitCodes, error.exitCode])].sort((a, b) => a - b).join(', ');
  return new Refusal(
    t('{reason}. If that is an answer, add "okExitCodes: [{codes}]" to the source', {
      reason: error.message,
      codes,
    }),
  );
}

function tidy(printed: string, { parse, okExitCodes }: Options): string {
  // AppleScript ends its lines with a carriage return alone.
  const returnsEndLines = parse === 'lines' && !printed.includes('\n');
  // Valid JSON may hold characters that a terminal would take for codes.
  const plainJson = parse === 'json' && !printed.includes('\x1b') && !/\r(?!\n)/.test(printed);
  const text = returnsEndLines || plainJson ? printed : asLastDrawn(printed);

  // A checker with nothing to report often prints nothing at all.
  return parse === 'json' && !text.trim() && okExitCodes.some(Boolean) ? 'null' : text;
}

export async function readCommand(words: string[], options: Options, signal: AbortSignal): Promise<string> {
  const { folder, timeout, okExitCodes } = options;
  try {
    return tidy(await runCommand(words, { folder, timeout, okExitCodes, signal, strict: true }), options);
  } catch (error) {
    throw withAdvice(error, options);
  }
}

export async function followCommand(
  words: string[],
  options: Options,
  { signal, printed }: Pick<StreamOptions, 'signal' | 'printed'>,
): Promise<void> {
  const { folder, okExitCodes, parse } = options;
  const { streamCommand } = await import('../os/stream-command');

  // An empty line is how a script says "nothing", but it is no document.
  const takesEmpty = parse === 'text' || parse === 'lines';
  const forward = (lines: string[]): void => {
    const values = takesEmpty ? lines : lines.filter((line) => line.trim());
    if (values.length) printed(values);
  };

  try {
    await streamCommand(words, { folder, okExitCodes, signal, printed: forward });
  } catch (error) {
    throw withAdvice(error, options);
  }
}
