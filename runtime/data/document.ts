import { httpAnswer } from '../os/http';
import type { HttpResponse, HttpMemory } from '../os/network/request';
import { resolvePath } from '../os/paths';
import { readLimited } from '../os/read';
import { LiveValue } from './live-value';
import { NotApproved } from './not-approved';

export const DOCUMENT_TIMEOUT_MS = 20_000;

export interface DocumentContext {
  readonly options: { file?: string; url?: string; every: number };
  folder: string;
  allows(option: string): boolean;
  changed(): void;
}

/** `answer` is there if the bytes came from a server. */
export type ReadDocument<T> = (bytes: Buffer, answer?: HttpResponse) => T | Promise<T>;

/** The live value of a widget that reads one file or one address of its own. `readFile` is for a large file. */
export function liveDocument<T>(
  context: DocumentContext,
  limit: number,
  read: ReadDocument<T>,
  readFile?: (path: string, signal: AbortSignal) => Promise<T>,
): LiveValue<T> {
  const { file, url = '', every } = context.options;
  const path = file && resolvePath(context.folder, file);
  const memory: HttpMemory = {};

  return new LiveValue({
    every,
    file: path,
    changed: context.changed,
    async load(signal) {
      if (!context.allows(path ? 'file' : 'url')) throw new NotApproved();
      if (path) return readFile ? readFile(path, signal) : read(readLimited(path, limit));

      const answer = await httpAnswer(new URL(url), { timeout: DOCUMENT_TIMEOUT_MS, limit, signal, memory });
      return read(answer.bytes, answer);
    },
  });
}
