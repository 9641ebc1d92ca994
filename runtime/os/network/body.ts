import { MIMEType, promisify } from 'node:util';
import { brotliDecompress, gunzip, inflate, inflateRaw } from 'node:zlib';
import { formatSize } from '../../base/amounts';
import { errorCode, Refusal } from '../../base/errors';
import { t } from '../../base/messages';

export const ACCEPTED_ENCODINGS = 'gzip, deflate, br';
const MOST_LAYERS = 3;

/** An answer whose body is still to come. */
export interface Reply {
  status: number;
  headers: Record<string, string | undefined>;
  body: AsyncIterable<Buffer>;
  close(): void;
}

type Decoder = (bytes: Buffer, options: { maxOutputLength: number }) => Promise<Buffer>;

const hasZlibHeader = (bytes: Buffer): boolean =>
  bytes.length > 1 && (bytes.readUInt8(0) & 0x0f) === 8 && bytes.readUInt16BE(0) % 31 === 0;

const unsupported =
  (name: string): Decoder =>
  () =>
    Promise.reject(new Refusal(t('its answer is compressed with {name}, which Nook cannot read', { name })));

const DECODERS = new Map<string, Decoder>([
  ['gzip', promisify(gunzip)],
  // Some servers leave out the wrapper that the standard asks for.
  ['deflate', (bytes, options) => promisify(hasZlibHeader(bytes) ? inflate : inflateRaw)(bytes, options)],
  ['br', promisify(brotliDecompress)],
  ['zstd', unsupported('zstd')],
  ['compress', unsupported('compress')],
]);

const tooLarge = (limit: number): Refusal =>
  new Refusal(t('it sent more than the limit of {limit}', { limit: formatSize(limit) }));

/** The body as it was sent. */
export async function collect({ headers, body }: Reply, limit: number): Promise<Buffer> {
  if (Number(headers['content-length']) > limit) throw tooLarge(limit);

  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of body) {
    size += chunk.length;
    if (size > limit) throw tooLarge(limit);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Undoes `Content-Encoding`, off the main thread, and stops as soon as the result passes the limit. */
export async function decompress(sent: Buffer, encoding: string | undefined, limit: number): Promise<Buffer> {
  // As in browsers, a word that is no compression ("identity", "none", "UTF-8") is passed over.
  const names = (encoding ?? '').toLowerCase().split(',');
  const decoders = names.flatMap((name) => DECODERS.get(name.trim().replace(/^x-/, '')) ?? []);
  if (!sent.length) return sent;
  if (decoders.length > MOST_LAYERS)
    throw new Refusal(t('its answer is compressed more than {limit} times', { limit: MOST_LAYERS }));

  let bytes = sent;
  try {
    for (const decode of decoders.reverse()) bytes = await decode(bytes, { maxOutputLength: limit });
    return bytes;
  } catch (error) {
    if (error instanceof Refusal) throw error;
    if (errorCode(error) === 'ERR_BUFFER_TOO_LARGE') throw tooLarge(limit);
    throw new Refusal(t('its compressed answer is damaged or cut short'));
  }
}

export function contentType(header = ''): { type: string; charset?: string } {
  try {
    const { essence, params } = new MIMEType(header);
    return { type: essence, charset: params.get('charset') ?? undefined };
  } catch {
    return { type: '' };
  }
}
