// What went wrong with a request, in words.
import { STATUS_CODES } from 'node:http';
import { cause, errorCode } from '../../base/errors';
import { message, t, type Message } from '../../base/messages';
import { clip, isRecord, printable } from '../../base/text';
import { decodeText } from '../decode';
import { RequestFailure } from './request';
import { collect, contentType, decompress, type Reply } from './body';
import { isUnknownIssuer } from './certificates';

const LONGEST_PAUSE = 24 * 3_600_000;
const REASON_BYTES = 16_000;
const REASON_WAIT_MS = 500;

const CAUSES: Record<string, Message> = {
  UND_ERR_SOCKET: message('the connection was cut'),
  HPE_INVALID_EOF_STATE: message('the connection was cut'),
  UND_ERR_RES_CONTENT_LENGTH_MISMATCH: message('the connection was cut'),
  UND_ERR_REQ_CONTENT_LENGTH_MISMATCH: message('the file changed while it was being sent'),
  UND_ERR_HEADERS_OVERFLOW: message('its headers are too long'),
  ETIMEDOUT: message('the server did not answer'),
  EHOSTUNREACH: message('the host cannot be reached'),
  ENETUNREACH: message('there is no network'),
  ENETDOWN: message('there is no network'),
  CERT_HAS_EXPIRED: message('its certificate has expired'),
  CERT_NOT_YET_VALID: message("its certificate is not valid yet; check this computer's clock"),
  ERR_TLS_CERT_ALTNAME_INVALID: message('its certificate is for another name'),
  ERR_SSL_WRONG_VERSION_NUMBER: message('it does not speak https on that port'),
  ERR_SSL_PACKET_LENGTH_TOO_LONG: message('it does not speak https on that port'),
};

export function networkCause(error: unknown): string {
  if (isUnknownIssuer(error)) return t('its certificate is not from an authority that this computer trusts');

  const known = CAUSES[errorCode(error) ?? ''];
  if (known) return t(known);

  const isGarbled = error instanceof Error && error.name === 'HTTPParserError';
  return isGarbled ? t('what it answered is not HTTP') : cause(error);
}

export const statusLine = (status: number): string => `${status} ${STATUS_CODES[status] ?? ''}`.trim();

/** `Retry-After` is seconds or a date. A date is measured on the server's clock, which may differ from ours. */
function pauseOf({ 'retry-after': asked = '', date = '' }: Reply['headers']): number {
  const until = /\d\d:\d\d:\d\d/.test(asked) ? Date.parse(asked.replace(/(?<=\d{4})$/, ' GMT')) : NaN;
  const wait = /^\d+(\.\d+)?$/.test(asked) ? 1000 * Number(asked) : until - (Date.parse(date) || Date.now());
  return wait > 0 ? Math.min(wait, LONGEST_PAUSE) : 0;
}

function roughly(ms: number): string {
  const seconds = Math.ceil(ms / 1000);
  if (seconds < 120) return t('{seconds} s', { seconds });
  return seconds < 7200
    ? t('{minutes} min', { minutes: Math.ceil(seconds / 60) })
    : t('{hours} h', { hours: Math.ceil(seconds / 3600) });
}

function messageIn(value: unknown): string {
  if (!isRecord(value)) return typeof value === 'string' ? value : '';
  return messageIn(value.message ?? value.detail ?? value.error_description ?? value.error ?? value.title);
}

/** The server's own short reason, such as "Invalid API key". It is left out if it is slow to arrive. */
async function serverReason(reply: Reply): Promise<string> {
  const { type, charset } = contentType(reply.headers['content-type']);
  if (!/^text\/plain$|[/+]json$/.test(type)) return '';

  const timer = setTimeout(reply.close, REASON_WAIT_MS);
  try {
    const sent = await collect(reply, REASON_BYTES);
    const bytes = await decompress(sent, reply.headers['content-encoding'], REASON_BYTES);
    const { text } = decodeText(bytes, charset);
    const detail = type === 'text/plain' ? text : messageIn(JSON.parse(text));
    return printable(clip(detail.trim().replace(/\s+/g, ' '), 120));
  } catch {
    return '';
  } finally {
    clearTimeout(timer);
  }
}

/** For an answer that is neither a success nor a redirect. */
export async function refusalOf(reply: Reply, host: string): Promise<RequestFailure> {
  const line = statusLine(reply.status);
  const detail = await serverReason(reply);
  const addsDetail = !line.toLowerCase().includes(detail.toLowerCase());
  const status = addsDetail ? `${line} (${detail})` : line;

  const wait = pauseOf(reply.headers);
  if (!wait)
    return new RequestFailure(host, t('it answered {status}', { status }), 0, reply.status, { status });

  const pause = roughly(wait);
  const reason = t('it answered {status} and asked for a pause of {pause}', { status, pause });
  return new RequestFailure(host, reason, Date.now() + wait, 0, { status, pause });
}
