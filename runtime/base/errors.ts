import { message, t, type Message } from './messages';

/** A failure whose message is already a sentence for the user. */
export class Refusal extends Error {}

/** A refusal to which the command line adds a hint, such as the flag that overrides it. The notch shows only the message. */
export class RefusalWithHint extends Refusal {
  constructor(
    readonly kind: 'nook' | 'id' | 'palette' | 'name' | 'manifest' | 'noSource',
    message: string,
  ) {
    super(message);
  }
}

export function errorCode(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | null)?.code;
  return typeof code === 'string' ? code : undefined;
}

const CAUSES: Record<string, Message> = {
  ENOENT: message('it does not exist'),
  EACCES: message('permission was denied'),
  EPERM: message('permission was denied'),
  EISDIR: message('it is a folder'),
  ENOTDIR: message('a file is in the way of a folder'),
  EEXIST: message('that name is taken'),
  ENOSPC: message('the disk is full'),
  EDQUOT: message('the disk is full'),
  EFBIG: message('the file is larger than the disk or the system allows'),
  EROFS: message('the disk is read-only'),
  ENAMETOOLONG: message('the name is too long'),
  ELOOP: message('its links go round in a circle'),
  EBUSY: message('it is in use'),
  EIO: message('the disk reported an error'),
  ECONNREFUSED: message('the server refused the connection'),
  ECONNRESET: message('the connection was cut'),
  EPIPE: message('the connection was cut'),
  ENOTFOUND: message('the host was not found'),
  EAI_AGAIN: message('the host was not found'),
  ABORT_ERR: message('it was cancelled'),
};

/** The cause of a failure as a clause, to follow a colon. */
export function cause(error: unknown): string {
  const known = CAUSES[errorCode(error) ?? ''];
  if (known) return t(known);

  return (error instanceof Error ? error.message : String(error)).replace(/\.$/, '');
}

/** Resolves to undefined where a file is simply not there; other failures stay failures. */
export async function ifPresent<T>(attempt: Promise<T>): Promise<T | undefined> {
  try {
    return await attempt;
  } catch (error) {
    if (errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR') return undefined;
    throw error;
  }
}
