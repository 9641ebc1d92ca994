import { createInterface } from 'node:readline';
import { t } from '../base/messages';
import { printable } from '../base/text';

/** Only a person at a terminal is asked. For a script the answer is no, and a flag says yes. */
export function confirm(question: string, { json }: { json?: boolean }): Promise<boolean> {
  if (json || !process.stdin.isTTY || !process.stdout.isTTY) return Promise.resolve(false);

  const reader = createInterface({ input: process.stdin, output: process.stdout, terminal: false });
  return new Promise((resolve) => {
    reader.on('close', () => resolve(false));
    reader.question(`${printable(t('{question} [y/N]', { question }))} `, (answer) => {
      resolve(/^y(es)?$/i.test(answer.trim()));
      reader.close();
    });
  });
}
