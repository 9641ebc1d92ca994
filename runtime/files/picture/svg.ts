// resvg runs as WebAssembly, with no files and no network, so an SVG can load nothing from elsewhere.
// The renderer in @napi-rs/image is not used for this: it draws any local file that an SVG names.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import type * as resvg from '@resvg/resvg-wasm';
import { errorCode, Refusal } from '../../base/errors';
import { message, t } from '../../base/messages';
import { decodeText } from '../../os/decode';
import { packageRoot } from '../../os/paths';
import { withFonts } from './fonts';
import { isGzip } from './formats';
import { fitted, refuseHuge, type Conversion } from './size';

const MOST_BYTES = 20_000_000;
const TOO_LARGE = message('the drawing is larger than the limit of 20 MB');
const NAMESPACES = { xmlns: 'http://www.w3.org/2000/svg', 'xmlns:xlink': 'http://www.w3.org/1999/xlink' };

let loaded: typeof resvg | undefined;

async function load(): Promise<typeof resvg> {
  const require = createRequire(join(packageRoot, 'package.json'));
  Reflect.deleteProperty(require.cache, require.resolve('@resvg/resvg-wasm'));

  const library = require('@resvg/resvg-wasm') as typeof resvg;
  await library.initWasm(readFileSync(require.resolve('@resvg/resvg-wasm/index_bg.wasm')));
  return library;
}

function unpacked(bytes: Buffer): Buffer {
  if (bytes.length > MOST_BYTES) throw new Refusal(t(TOO_LARGE));
  try {
    return isGzip(bytes) ? gunzipSync(bytes, { maxOutputLength: MOST_BYTES }) : bytes;
  } catch (error) {
    throw errorCode(error) === 'ERR_BUFFER_TOO_LARGE' ? new Refusal(t(TOO_LARGE)) : error;
  }
}

/** An SVG that was copied out of a web page names no namespaces. */
function withNamespaces(svg: string): string {
  return svg.replace(/<svg(?=[\s>])([^>]*)/, (_, attributes: string) => {
    const missing = Object.entries(NAMESPACES).filter(
      ([name]) => !new RegExp(`${name}\\s*=`).test(attributes),
    );
    return `<svg${missing.map(([name, address]) => ` ${name}="${address}"`).join('')}${attributes}`;
  });
}

function draw({ Resvg }: typeof resvg, svg: string, wanted: Conversion): Uint8Array {
  const measured = new Resvg(svg, { font: { fontBuffers: [] } });
  const own = { width: measured.width, height: measured.height };
  measured.free();

  const size = fitted(own, wanted);
  refuseHuge(size);

  // By the longer side, where rounding matters least.
  const mode = size.width >= size.height ? 'width' : 'height';
  const withText = withFonts(svg);
  const drawing = new Resvg(withText.svg, { font: withText.font, fitTo: { mode, value: size[mode] } });
  const image = drawing.render();
  const png = image.asPng();

  image.free();
  drawing.free();
  return png;
}

/** A PNG. It is drawn straight at the size of the copy, so a drawing of any size can be made small. */
export async function drawSvg(bytes: Buffer, wanted: Conversion): Promise<Uint8Array> {
  const svg = withNamespaces(decodeText(unpacked(bytes)).text.trimStart());
  const library = loaded ?? (await load());

  // After a failure its memory cannot be trusted, so it is kept only after a success.
  loaded = undefined;
  const drawn = draw(library, svg, wanted);
  loaded = library;
  return drawn;
}
