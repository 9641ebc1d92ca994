import { constants, inflateSync } from 'node:zlib';
import type { PDFiumPage } from '@hyzyla/pdfium';
import { formatSize } from '../../base/amounts';
import { errorCode, Refusal } from '../../base/errors';
import { t } from '../../base/messages';
import { openPdf } from '../pdfium';
import { withBreaksMarked } from '../../base/phrases';

const MOST_INFLATED = 50_000_000;

/** The library closes a page only when it draws one. */
interface PageInternals {
  pageIdx: number;
  module: { _FPDF_ClosePage(page: number): void };
}

function textOf(page: PDFiumPage): string | undefined {
  const { pageIdx, module } = page as unknown as PageInternals;
  if (!pageIdx) return undefined;

  try {
    return withBreaksMarked(page.getText());
  } finally {
    module._FPDF_ClosePage(pageIdx);
  }
}

function isCutShort(bytes: Buffer): boolean {
  return bytes.lastIndexOf('%%EOF') <= bytes.lastIndexOf('endobj');
}

/** Throws for one that is so large that PDFium would take gigabytes of memory over it. */
function inflates(stream: Buffer): boolean {
  try {
    inflateSync(stream, { maxOutputLength: MOST_INFLATED, finishFlush: constants.Z_SYNC_FLUSH });
    return true;
  } catch (error) {
    if (errorCode(error) !== 'ERR_BUFFER_TOO_LARGE') return false;
    throw new Refusal(
      t('a part of the PDF unpacks to more than the limit of {size}', { size: formatSize(MOST_INFLATED) }),
    );
  }
}

/** PDFium takes a stream that it cannot unpack for an empty one. Pictures and attachments are not searched, and encrypted streams cannot be tried. */
function hasBrokenStream(bytes: Buffer): boolean {
  if (bytes.includes('/Encrypt')) return false;

  let isBroken = false;
  for (let at = bytes.indexOf('stream'); at >= 0; at = bytes.indexOf('stream', at + 1)) {
    const lineEnd = /^\r?\n/.exec(bytes.toString('latin1', at + 6, at + 8))?.[0];
    const before = bytes.toString('latin1', Math.max(0, at - 1000), at);
    if (!lineEnd || !/>>\s*$/.test(before)) continue;

    const end = bytes.indexOf('endstream', at);
    if (end < 0) return true;

    const dictionary = before.slice(before.lastIndexOf('obj') + 1);
    const isCompressed =
      /\/Filter\s*\[?\s*\/FlateDecode/.test(dictionary) && !/\/(Image|EmbeddedFile)\b/.test(dictionary);
    const stream = bytes.subarray(at + 6 + lineEnd.length, end);
    if (isCompressed && stream.length > 2 && !inflates(stream)) isBroken = true;
    at = end + 'endstream'.length;
  }
  return isBroken;
}

/** Page by page. After the last, it throws if there is reason to think that some text was lost. */
export async function* pagesOf(bytes: Buffer): AsyncGenerator<string> {
  const isDamaged = hasBrokenStream(bytes) || isCutShort(bytes);
  const pdf = await openPdf(bytes);
  let isWhole = pdf.getPageCount() > 0;
  try {
    for (const page of pdf.pages()) {
      const text = textOf(page);
      if (text === undefined) isWhole = false;
      else yield text;
    }
  } finally {
    pdf.destroy();
  }

  if (!isWhole || isDamaged) throw new Refusal(t('the PDF is damaged, so not all of its text can be read'));
}
