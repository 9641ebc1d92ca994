import { asBuffer, decodeText, readLimited, serveJob } from '../../runtime/widget-api/job';
import { eventsBetween } from './calendar';

export interface CalendarRequest {
  source: { bytes: Uint8Array; charset?: string } | { path: string; limit: number };
  from: number;
  until: number;
}

function bytesOf(source: CalendarRequest['source']): Buffer {
  if ('path' in source) return readLimited(source.path, source.limit);

  // UTF-8 is left for the reader, which first joins letters that a fold has cut.
  const { charset = 'utf-8' } = source;
  const bytes = asBuffer(source.bytes);
  return /^utf-?8$/i.test(charset) ? bytes : Buffer.from(decodeText(bytes, charset).text);
}

export default serveJob(({ source, from, until }: CalendarRequest) =>
  eventsBetween(bytesOf(source), from, until),
);
