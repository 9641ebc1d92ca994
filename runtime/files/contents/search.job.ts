import { formatDuration, formatSize } from '../../base/amounts';
import { cause, Refusal } from '../../base/errors';
import { t } from '../../base/messages';
import { serveJob } from '../../os/job-thread';
import { pagesOf } from './pdf-text';
import { hasPhrase, searchable } from '../../base/phrases';
import { startOf, type ByteSource } from './source';
import { isText, readingsOf, TEXT_SAMPLE } from './text';

const MOST_PDF_BYTES = 100_000_000;
const MOST_TEXT_BYTES = 20_000_000;
/** Enough of one page for a phrase that runs on to the next. */
const PAGE_OVERLAP = 1000;

export interface Search {
  source: ByteSource;
  namedPdf: boolean;
  phrases: string[];
  /** It gives up between pages after this long, and keeps what it has found. */
  timeLimit: number;
}

export interface SearchResult {
  found: string[];
  /** False for a picture, a scan or an archive. */
  hasText: boolean;
  /** Why the search is incomplete, so that the other phrases may still be in the file. */
  trouble?: string;
}

async function* pdfTexts(source: ByteSource): AsyncGenerator<string> {
  const { bytes, isWhole } = await startOf(source, MOST_PDF_BYTES);
  if (!isWhole)
    throw new Refusal(t('the PDF is larger than the limit of {size}', { size: formatSize(MOST_PDF_BYTES) }));

  let before = '';
  for await (const page of pagesOf(bytes)) {
    yield `${before}\n${page}`;
    before = page.slice(-PAGE_OVERLAP);
  }
}

/** Half a character at the end would make UTF-8 look like an older encoding. */
function withoutLastCharacter(bytes: Buffer): Buffer {
  const partial = /[\xc2-\xf4][\x80-\xbf]{0,3}$/.exec(bytes.toString('latin1', bytes.length - 4))?.[0] ?? '';
  return bytes.subarray(0, bytes.length - partial.length);
}

async function* textsOf({ source, namedPdf, phrases }: Search): AsyncGenerator<string> {
  const { bytes: start } = await startOf(source, TEXT_SAMPLE);
  if (namedPdf || start.toString('latin1', 0, 5) === '%PDF-') return yield* pdfTexts(source);
  if (!isText(start)) return;

  const { bytes, isWhole } = await startOf(source, MOST_TEXT_BYTES);
  yield* readingsOf(isWhole ? bytes : withoutLastCharacter(bytes), phrases);
  if (!isWhole)
    throw new Refusal(
      t('its text is longer than the limit of {size}', { size: formatSize(MOST_TEXT_BYTES) }),
    );
}

/** Which of the phrases are in a text file or a PDF. It reads no further once it has them all. */
export default serveJob(async (search: Search): Promise<SearchResult> => {
  const { phrases, timeLimit } = search;
  const started = performance.now();
  const result: SearchResult = { found: [], hasText: false };
  const left = new Set(phrases);

  try {
    for await (const piece of textsOf(search)) {
      const text = searchable(piece);
      result.hasText ||= /\S/.test(text);
      for (const phrase of left)
        if (hasPhrase(text, phrase) && left.delete(phrase)) result.found.push(phrase);

      if (!left.size) break;
      if (performance.now() - started > timeLimit)
        throw new Refusal(
          t('reading it takes longer than the limit of {time}', { time: formatDuration(timeLimit) }),
        );
    }
  } catch (error) {
    result.trouble = cause(error);
  }
  return result;
});
