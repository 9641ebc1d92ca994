import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { Refusal } from '../base/errors';
import { t } from '../base/messages';
import { printable } from '../base/text';

/** Well past the longest value, whose own limit has the better message. */
const MAX_BYTES = 64_000;

function ask(question: string, { hidden }: { hidden: boolean }): Promise<string> {
  const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
  const output = hidden ? nowhere : process.stderr;
  const reader = createInterface({ input: process.stdin, output, terminal: true, historySize: 0 });
  // The question is written only after the terminal has stopped echoing.
  if (hidden) process.stderr.write(question);

  return new Promise<string>((resolve, reject) => {
    reader.on('close', () => reject(new Refusal(t('Nothing was changed.'))));
    reader.question(question, resolve);
  }).finally(() => {
    reader.close();
    if (hidden) process.stderr.write('\n');
  });
}

async function readPiped(): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > MAX_BYTES) throw new Refusal(t('That is too long for an input. Nothing was changed.'));
  }
  if (!size) throw new Refusal(t('No value was given. Write it after the name, or pipe it in.'));

  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(Buffer.concat(chunks)).replace(/\r?\n$/, '');
  } catch {
    throw new Refusal(t('That is not text in UTF-8. Nothing was changed.'));
  }
}

/** All of standard input, less its line end. A person at a terminal is asked for one line. */
export async function readValue(
  describe: () => Promise<{ label: string; hidden: boolean }>,
): Promise<string> {
  if (!process.stdin.isTTY) return readPiped();

  const { label, hidden } = await describe();
  return ask(`${printable(hidden ? t('{label} (not shown):', { label }) : t('{label}:', { label }))} `, {
    hidden,
  });
}
