import { Refusal } from '../system/errors';
import { httpRequest } from '../system/http';
import { resolvePath } from '../system/paths';
import { Feed } from './feed';
import { NOT_APPROVED, readLimited } from './fetch';

const TIMEOUT_MS = 20_000;

interface Reader {
  readonly options: { file?: string; url?: string; every: number };
  folder: string;
  allows(option: string): boolean;
  changed(): void;
}

/** The feed of a widget that reads one file or one address of its own. */
export function documentFeed<T>(
  context: Reader,
  limit: number,
  read: (bytes: Buffer) => T | Promise<T>,
): Feed<T> {
  const { file, url = '', every } = context.options;
  const path = file && resolvePath(context.folder, file);
  return new Feed({
    every,
    file: path,
    changed: context.changed,
    async load(signal) {
      if (!context.allows(path ? 'file' : 'url')) throw new Refusal(NOT_APPROVED);
      return read(
        path
          ? readLimited(path, limit)
          : await httpRequest(new URL(url), { timeout: TIMEOUT_MS, limit, signal }),
      );
    },
  });
}
