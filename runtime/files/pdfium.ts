// For jobs only: PDFium works in the thread that calls it.
import { PDFiumLibrary, type PDFiumDocument } from '@hyzyla/pdfium';
import { Refusal } from '../base/errors';
import { t } from '../base/messages';

let starting: Promise<PDFiumLibrary> | undefined;

function refusalFor(error: unknown): Refusal {
  const locked = error instanceof Error && /password/i.test(error.message);
  return new Refusal(locked ? t('it is locked with a password') : t('it is not a PDF that Nook can read'));
}

/** The caller destroys it. */
export async function openPdf(bytes: Uint8Array): Promise<PDFiumDocument> {
  const library = await (starting ??= PDFiumLibrary.init());
  return library.loadDocument(bytes).catch((error: unknown) => Promise.reject(refusalFor(error)));
}
