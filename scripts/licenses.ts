import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';
import { root } from './root';

/** Gathers the licences of the libraries that are bundled, over any number of builds. */
export function licenses(): { plugin: Plugin; add: (folder: string) => void; text: () => string } {
  const folders = new Set<string>();
  const plugin: Plugin = {
    name: 'licenses',
    moduleParsed({ id }) {
      const folder = /^[^\0]*node_modules\/(@[^/]+\/)?[^/]+/.exec(id.replaceAll('\\', '/'))?.[0];
      if (folder) folders.add(folder);
    },
  };
  const notice = (folder: string): string => {
    const { name, version, license } = JSON.parse(
      readFileSync(join(folder, 'package.json'), 'utf8'),
    ) as Record<string, unknown>;
    const file = readdirSync(folder).find((entry) => /^(licen[cs]e|copying)/i.test(entry));
    return `## ${String(name)} ${String(version)}\n\n${file ? readFileSync(join(folder, file), 'utf8').trim() : JSON.stringify(license)}\n`;
  };
  return {
    plugin,
    add: (folder) => void folders.add(folder),
    text: () => ['# Libraries bundled into Nook\n', ...[...folders].sort().map(notice)].join('\n'),
  };
}

/** For what Nook ships without bundling it, and for data that comes inside a library under a licence of its own. */
export function otherLicenses(): string {
  const read = (path: string): string => readFileSync(join(root, path), 'utf8').trim();
  return `# Data in Nook

## Unicode CLDR's table of Windows time zones

${read('widgets/agenda/windows-zones.license')}

# Built into a bundled library

## PDFium

Draws PDF pages, as dist/jobs/pdfium.wasm from @hyzyla/pdfium. Copyright The PDFium Authors. It is under the
three-clause BSD licence and the Apache License 2.0: https://pdfium.googlesource.com/pdfium/+/main/LICENSE

# Libraries that Nook loads from packages of their own

They are unchanged, and each can be replaced with another build. In the packaged app they lie under
\`app.asar.unpacked/node_modules\`.

## @resvg/resvg-wasm

Draws SVG, with resvg. It is under the Mozilla Public License 2.0: https://mozilla.org/MPL/2.0/
Its source: https://github.com/yisibl/resvg-js

## libheif-js

Reads HEIC, with libheif and libde265 by Dirk Farin and struktur AG. It is under the GNU Lesser General Public License 3.
Its source: https://github.com/catdad-experiments/libheif-js, https://github.com/strukturag/libheif and
https://github.com/strukturag/libde265

${read('node_modules/libheif-js/libheif-wasm/LICENSE')}
`;
}
