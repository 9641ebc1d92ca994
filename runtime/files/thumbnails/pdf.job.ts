import { Refusal } from '../../base/errors';
import { t } from '../../base/messages';
import { serveJob } from '../../os/job-thread';
import { openPdf } from '../pdfium';

/** The first page as RGBA pixels, `size` of them along its longer side. */
export default serveJob(async ({ bytes, size }: { bytes: Uint8Array; size: number }) => {
  const pdf = await openPdf(bytes);

  try {
    const page = pdf.getPage(0);
    const { originalWidth, originalHeight } = page.getOriginalSize();
    if (!(originalWidth > 0 && originalHeight > 0)) throw new Refusal(t('it has no pages'));

    const scale = size / Math.max(originalWidth, originalHeight);
    const { data, width, height } = await page.render({
      width: Math.max(1, Math.round(originalWidth * scale)),
      height: Math.max(1, Math.round(originalHeight * scale)),
    });
    return { pixels: data, width, height };
  } finally {
    pdf.destroy();
  }
});
