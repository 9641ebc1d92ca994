/** A failure whose message is already a sentence for the user. */
export class Refusal extends Error {}

/** A refusal to which the command adds its own way round, such as a flag. The notch shows only the message. */
export class Obstacle extends Refusal {
  constructor(
    readonly kind: 'nook' | 'id' | 'palette' | 'name' | 'manifest' | 'noSource',
    message: string,
  ) {
    super(message);
  }
}

/** Why a value is held back. The page knows it by these words, and shows no failure. */
export const NOT_APPROVED = 'it is waiting for your approval';

export function errorCode(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | null)?.code;
  return typeof code === 'string' ? code : undefined;
}

const CAUSES: Record<string, string> = {
  ENOENT: 'it does not exist',
  EACCES: 'permission was denied',
  EPERM: 'permission was denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a file is in the way of a folder',
  EEXIST: 'that name is taken',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk is full',
  EFBIG: 'the file is larger than the disk or the system allows',
  EROFS: 'the disk is read-only',
  ENAMETOOLONG: 'the name is too long',
  ELOOP: 'its links go round in a circle',
  EBUSY: 'it is in use',
  EIO: 'the disk reported an error',
  ECONNREFUSED: 'the server refused the connection',
  ECONNRESET: 'the connection was cut',
  EPIPE: 'the connection was cut',
  ENOTFOUND: 'the host was not found',
  EAI_AGAIN: 'the host was not found',
  ABORT_ERR: 'it was cancelled',
};

/** The cause of a failure as a clause, to follow a colon. */
export function cause(error: unknown): string {
  const text = CAUSES[errorCode(error) ?? ''] ?? (error instanceof Error ? error.message : String(error));
  return text.replace(/\.$/, '');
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
