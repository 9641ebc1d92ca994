import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

/** Gathers the licences of the libraries that are bundled, over any number of builds. */
export function licenses(): { plugin: Plugin; text: () => string } {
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
    text: () => ['# Libraries bundled into Nook\n', ...[...folders].sort().map(notice)].join('\n'),
  };
}
