import { statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { t } from '../base/messages';
import type { Manifest } from '../base/types';
import type { LoadedManifest } from '../check/load';
import { rootNode, nodesIn } from '../manifest/walk';
import { decodeText } from '../os/decode';
import { bundledConfigs, isInside, resolvePath, startsAtHome, type Home } from '../os/paths';
import { readLimited } from '../os/read';
import { inputAtStart } from '../template/syntax';
import { coveredPaths, isHidden } from './left-behind';
import { PACK_LIMITS, type Bundle } from './pack-file';

const PERSONAL = /(\/Users\/|\/home\/|[A-Za-z]:\\+Users\\+)[^\s/\\"']+|\/root\//;
const SECRETS = [
  /-----BEGIN [A-Z ]*PRIVATE KEY/,
  /\b(gh[pousr]_|github_pat_|glpat-|xox[abprs]-|sk[-_](live|test|ant|proj)?[-_]?|AKIA|AIza)[\w-]{14,}/,
  /\bBearer\s+[\w.~+/=-]{8,}/i,
  /(token|secret|password|passwd|api[_-]?key)["']?\s*[:=]\s*["']?(?!secret(?![\w.~+/=-]))[\w.~+/=-]{6,}/i,
  /:\/\/[^\s/:@]+:[^\s/@]+@/,
  /hooks\.slack\.com\/services\/|discord(app)?\.com\/api\/webhooks\/|\/private-[\da-f]{16,}\//,
];

/** A manifest with every file it needs, laid out as they lie, so that its relative paths keep working. */
export function collect(
  loaded: LoadedManifest & { manifest: Manifest },
  home: Home,
  { hidden = 'take' }: { hidden?: 'take' | 'leave' } = {},
): Bundle & { paths: string[] } {
  const { manifest, folder, real } = loaded;
  const wanted = new Map<string, string>([[real, real]]);
  for (const [path, source] of loaded.sources) {
    if (!source || source.real === real || (isInside(bundledConfigs, path) && !isInside(folder, path)))
      continue;
    // An installed palette is named, not reached by a path; beside the manifest it is found first.
    wanted.set(dirname(path) === home.palettes ? join(folder, 'palettes', basename(path)) : path, path);
  }
  for (const { schema, value } of nodesIn(rootNode(manifest, ''))) {
    const path = schema['x-asset'] && String(value);
    if (path && !inputAtStart(path) && !isAbsolute(path) && !startsAtHome(path))
      wanted.set(resolvePath(folder, path), resolvePath(folder, path));
  }
  for (const path of coveredPaths(loaded) ?? []) {
    if (hidden === 'take' || !isHidden(relative(folder, path))) wanted.set(path, path);
  }
  let top = folder;
  while (dirname(top) !== top && ![...wanted.keys()].every((path) => isInside(top, path))) top = dirname(top);
  const inside = (path: string): string => relative(top, path).replaceAll(sep, '/');
  const files = [...wanted].map(([place, path]) => ({
    name: inside(place),
    bytes: readLimited(path, PACK_LIMITS.bytes),
    executable: Boolean(statSync(path).mode & 0o100),
  }));
  return { main: inside(real), files, paths: [...wanted.values()] };
}

/** What its author may not have meant to share. The secret itself is not repeated. */
export function privacyWarnings({ files }: Bundle): string[] {
  return files.flatMap(({ name, bytes }) =>
    (/\.(png|jpe?g|gif|webp|avif)$/i.test(name) ? [] : decodeText(bytes).text.split(/\r\n?|\n/)).flatMap(
      (whole, at) => {
        const line = whole.slice(0, 2000);
        const personal = PERSONAL.exec(line)?.[0];
        const place = `${name}:${at + 1}`;
        const isSecret = SECRETS.some((secret) => secret.test(line));
        return [
          ...(personal
            ? [
                t('{place}: {path} is a personal path. Write "~" for the home folder.', {
                  place,
                  path: personal,
                }),
              ]
            : []),
          ...(isSecret
            ? [
                t(
                  '{place}: this looks like a secret. Keep it out of the file with an input of "type: secret".',
                  { place },
                ),
              ]
            : []),
        ];
      },
    ),
  );
}
