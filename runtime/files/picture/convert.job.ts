// Only the codecs' synchronous calls are used: a thread that is ended must leave no work behind in others.
import { JsColorType, ResizeFit, Transformer } from '@napi-rs/image';
import { Refusal } from '../../base/errors';
import { t } from '../../base/messages';
import { asBuffer, serveJob } from '../../os/job-thread';
import { isTruncated } from '../truncated';
import { withProfile } from './embed';
import { formatOf, type Format } from './formats';
import { decodeGif } from './gif';
import { decodeHeic } from './heic';
import { readMetadata } from './metadata';
import { fromPixels, hasAlpha, isFloat, layOnWhite, pixelsOf } from './pixels';
import { fitted, refuseHuge, type Conversion, type PictureFormat, type PictureSize } from './size';
import { drawSvg } from './svg';

interface ConversionRequest {
  bytes: Uint8Array;
  wanted: Conversion;
  /** Stops after decoding, and gives no bytes. */
  dryRun: boolean;
}

interface Decoded extends PictureSize {
  picture: Transformer;
  colorType: JsColorType;
}

async function open(bytes: Buffer, format: Format, wanted: Conversion): Promise<Transformer> {
  if (format === 'gif') return fromPixels(decodeGif(bytes));
  if (format === 'heic') return fromPixels(await decodeHeic(bytes));
  return new Transformer(format === 'svg' ? await drawSvg(bytes, wanted) : bytes);
}

async function decode(bytes: Buffer, format: Format, wanted: Conversion): Promise<Decoded> {
  try {
    const picture = await open(bytes, format, wanted);
    const { width, height, colorType } = picture.metadataSync();
    if (!width || !height) throw new Error('The picture has no pixels');
    return { picture, width, height, colorType };
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Refusal(
      format === 'other'
        ? t('it is damaged, or a kind of picture that Nook cannot read')
        : t('it is damaged, or a kind of {format} that Nook cannot read', { format: format.toUpperCase() }),
    );
  }
}

/** The same picture in pixels that the encoder takes. JPEG has no transparency, so there it lies on white. */
function encodable({ picture, colorType }: Decoded, format: PictureFormat): Transformer {
  const flatten = format === 'jpeg' && hasAlpha(colorType);
  const plain = colorType === JsColorType.Rgb8 || colorType === JsColorType.Rgba8;
  if (!flatten && (plain || (format === 'png' && !isFloat(colorType)))) return picture;

  const pixels = pixelsOf(picture);
  if (flatten) layOnWhite(pixels);
  return fromPixels(pixels);
}

function encode(picture: Transformer, { format, quality }: Conversion): Buffer {
  if (format === 'png') return picture.pngSync();
  if (format === 'avif') return picture.avifSync({ quality, speed: 8 });
  return format === 'jpeg' ? picture.jpegSync(quality) : picture.webpSync(quality);
}

export default serveJob(async ({ bytes: given, wanted, dryRun }: ConversionRequest): Promise<Uint8Array> => {
  const bytes = asBuffer(given);
  const format = formatOf(bytes);
  const { size: stated, orientation = 1, profile } = readMetadata(bytes, format);
  if (stated) refuseHuge(stated);

  const decoded = await decode(bytes, format, wanted);
  // The JPEG decoder fills in what is missing, and says nothing.
  if (await isTruncated(bytes))
    throw new Refusal(t('it is damaged, as its end is missing; download or copy it again'));

  // libheif has turned its picture already. Cameras write 0 for "not known".
  const turned = format !== 'heic' && orientation >= 2 && orientation <= 8;
  const upright = turned && orientation > 4 ? { width: decoded.height, height: decoded.width } : decoded;
  const size = fitted(upright, wanted);
  if (dryRun) return new Uint8Array();

  const picture = encodable(decoded, wanted.format);
  if (turned) picture.rotate(orientation);
  if (size.width < upright.width || size.height < upright.height) {
    const options = { ...size, fit: ResizeFit.Fill };
    // The first weighs colours by their alpha, so that unseen black does not darken edges. The second keeps 16 bits.
    if (hasAlpha(decoded.colorType)) picture.fastResize(options);
    else picture.resize(options);
  }

  return withProfile(encode(picture, wanted), wanted.format, size, profile);
});
