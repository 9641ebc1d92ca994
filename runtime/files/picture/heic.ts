// libheif is under the LGPL. It is never bundled, but loaded from a package of its own, which a user may replace.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { packageRoot } from '../../os/paths';
import type { Pixels } from './pixels';
import type { PictureSize } from './size';

interface Decoded {
  image: unknown;
  channels?: (PictureSize & { stride: number; data: Uint8Array })[];
}

/** The little of it that is used. Its `HeifDecoder` is not, since that prints its failures. */
interface Libheif {
  heif_context_alloc(): unknown;
  heif_context_free(context: unknown): void;
  heif_context_read_from_memory(context: unknown, bytes: Uint8Array): { code: unknown };
  heif_js_context_get_primary_image_handle(context: unknown): unknown;
  heif_js_decode_image2(handle: unknown, space: unknown, chroma: unknown): Decoded | Promise<Decoded>;
  heif_image_handle_release(handle: unknown): void;
  heif_image_release(image: unknown): void;
  heif_error_Ok: unknown;
  heif_colorspace_RGB: unknown;
  heif_chroma_interleaved_RGBA: unknown;
}

let loaded: Libheif | undefined;

function load(): Libheif {
  const start = createRequire(join(packageRoot, 'package.json'))('libheif-js/libheif-wasm/libheif.js') as (
    options: object,
  ) => Libheif;
  const quiet = (): void => undefined;
  return start({ print: quiet, printErr: quiet });
}

async function decodeMain(heif: Libheif, context: unknown): Promise<Pixels> {
  const handle = heif.heif_js_context_get_primary_image_handle(context);
  try {
    const decoded = await heif.heif_js_decode_image2(
      handle,
      heif.heif_colorspace_RGB,
      heif.heif_chroma_interleaved_RGBA,
    );
    const [plane] = decoded.channels ?? [];
    if (!plane) throw new Error('libheif gave no pixels');

    const { width, height, stride } = plane;
    const data = new Uint8Array(4 * width * height);
    for (let row = 0; row < height; row++)
      data.set(plane.data.subarray(row * stride, row * stride + 4 * width), 4 * width * row);

    heif.heif_image_release(decoded.image);
    return { width, height, data };
  } finally {
    heif.heif_image_handle_release(handle);
  }
}

/** The main picture, already turned and cropped as the file says. */
export async function decodeHeic(bytes: Buffer): Promise<Pixels> {
  const heif = loaded ?? load();
  // After a failure its memory cannot be trusted, so it is kept only after a success.
  loaded = undefined;

  const context = heif.heif_context_alloc();
  if (heif.heif_context_read_from_memory(context, bytes).code !== heif.heif_error_Ok)
    throw new Error('libheif cannot read the file');

  const pixels = await decodeMain(heif, context);
  heif.heif_context_free(context);
  loaded = heif;
  return pixels;
}
