import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import pLimit from 'p-limit';
import {
  cause,
  isRecord,
  LiveValue,
  message,
  NotApproved,
  readLimited,
  Refusal,
  resolvePath,
  rewrite,
  t,
  tidyPath,
  withFileLock,
  type HostContext,
  type HostOptions,
  type Message,
} from '../../runtime/widget-api/host';
import { Document } from './document';

type Context = HostContext<HostOptions<'checklist'>>;
export type DocumentEdit = (document: Document) => Buffer;

/** Where a list is kept. */
export interface ListStorage {
  readonly document?: Document;
  live?: LiveValue<Document>;
  change(edit: DocumentEdit): Promise<void>;
}

const LARGEST = 1_000_000;
/** A network disk reports no changes, so the file is also polled. */
const POLL_EVERY_MS = 30_000;
/** Long enough for an editor to finish a save that it has begun. */
const SETTLE_MS = 60;
const MOST_TRIES = 10;

function edited(document: Document, edit: DocumentEdit): Document {
  const bytes = edit(document);
  if (bytes.length > LARGEST)
    throw new Refusal(t('A checklist holds 1 MB at most, so it was left as it is.'));
  return new Document(bytes);
}

export function nookStorage(context: Context): ListStorage {
  const stored = context.stored();
  const markdown = isRecord(stored) && typeof stored.markdown === 'string' ? stored.markdown : '';
  let document: Document | undefined;
  const current = (): Document => (document ??= new Document(Buffer.from(markdown)));

  return {
    get document() {
      return current();
    },
    async change(edit) {
      document = edited(current(), edit);
      context.store({ markdown: document.bytes.toString() });
    },
  };
}

export function fileStorage(context: Context, file: string): ListStorage {
  const path = resolvePath(context.folder, file);
  const live: LiveValue<Document> = new LiveValue({
    every: POLL_EVERY_MS,
    file: path,
    changed: context.changed,
    load: async () => read(),
  });

  function explained<T>(failure: Message, attempt: () => T): T {
    try {
      return attempt();
    } catch (error) {
      throw new Refusal(t(failure, { file: tidyPath(path), reason: cause(error) }));
    }
  }

  function read(): Document {
    if (!context.allows('file')) throw new NotApproved();
    if (!existsSync(dirname(path)))
      throw new Refusal(t('the folder {folder} cannot be found', { folder: tidyPath(dirname(path)) }));

    const bytes = existsSync(path) ? readLimited(path, LARGEST) : Buffer.alloc(0);
    return live.value?.bytes.equals(bytes)
      ? live.value
      : explained(message('{file} cannot be read: {reason}'), () => new Document(bytes));
  }

  /** The edit is made to the file as it is now, and only once two reads in a row have found the same. */
  async function write(edit: DocumentEdit): Promise<void> {
    let seen = live.value?.bytes;
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      const before = read();
      // An editor empties a file before it writes it, so an empty one is always read a second time.
      if (seen?.equals(before.bytes) && (tries > 0 || seen.length > 0)) {
        const after = edited(before, edit);
        if (
          explained(message('{file} cannot be changed: {reason}.'), () =>
            rewrite(path, before.bytes, after.bytes),
          )
        ) {
          live.value = after;
          return;
        }
      }
      seen = before.bytes;
      await delay(SETTLE_MS);
    }
    throw new Refusal(
      t('Another app keeps writing to {file}, so it was left as it is.', { file: tidyPath(path) }),
    );
  }

  const queue = pLimit(1);
  return {
    live,
    get document() {
      return live.value;
    },
    change(edit) {
      const writing = queue(() => withFileLock(path, () => write(edit)));
      // After a failure the file is read again, before any later edit starts.
      void queue(() => writing.catch(() => live.refresh(true)));
      return writing;
    },
  };
}
