import { homedir } from 'node:os';
import { join, resolve, sep } from 'node:path';
import { Refusal } from '../base/errors';
import { t } from '../base/messages';
import { templateStart } from '../base/template-tags';
import { quoted } from '../base/text';
import { FORBIDDEN_IN_NAMES } from '../os/file-names';
import { isInside, resolvePath, startsAtHome } from '../os/paths';
import { requireValues } from './required';
import { appScheme, linkProblem, PATH_ANCHOR } from './syntax';
import { fill } from './template';
import type { Scope } from './variables';

const undot = (value: string): string => (/^\.+$/.test(value) ? '_'.repeat(value.length) : value);

/** Keeps a value within one name. */
export const asName = (value: string): string => undot(value.replace(FORBIDDEN_IN_NAMES, '-'));

export function fillName(template: string, scope: Scope): string {
  requireValues(template, scope);
  const name = fill(template, scope, asName);
  if (!name.trim() || asName(name) !== name)
    throw new Refusal(t('{name} cannot be the name of a file.', { name: quoted(name) }));
  return name;
}

/** Fills a path. What the author wrote before the first template is a folder that no value can leave. */
export function fillPath(template: string, scope: Scope, folder: string): string {
  if (sep === '/' && /^[a-z]:\\/i.test(template))
    throw new Refusal(t('{path} is a Windows path.', { path: quoted(template) }));
  const anchor = PATH_ANCHOR.exec(template)?.[0] ?? '';
  const written = template
    .slice(anchor.length)
    .replace(/^(~|\.{1,2})\\.*/, (path) => path.replaceAll('\\', '/'));
  const firstTemplate = templateStart(written);
  const fixed = firstTemplate < 0 ? written : written.slice(0, firstTemplate).replace(/[^/\\]*$/, '');
  const start = anchor && fill(anchor, scope);
  if (anchor && !start)
    throw new Refusal(t('{variable} is empty, so the path has no start.', { variable: anchor }));
  requireValues(written, scope);
  const base = anchor ? resolve(folder, start + fixed) : resolvePath(folder, fixed);
  const rest = fill(written.slice(fixed.length), scope, asName);
  if (rest.split(/[/\\]/).includes('..') || !isInside(base, join(base, rest)))
    throw new Refusal(t('{path} would lead out of its folder.', { path: quoted(template) }));
  return resolve(join(base, rest));
}

/** Keeps a value within one part of an address. */
export const asUrlPart = (value: string): string => encodeURIComponent(undot(value).toWellFormed());

export function fillUrl(template: string, scope: Scope): URL {
  const text = fill(template, scope, asUrlPart);
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol))
    throw new Refusal(t('{text} is not a web address.', { text: quoted(text) }));
  return url;
}

/** Values are percent-encoded, but for the slashes of the item's own path and the "@" that `mailto:` needs. */
function fillAppLink(template: string, scope: Scope): string {
  const problem = linkProblem(template);
  if (problem) throw new Refusal(problem);

  const { path, folder } = (scope.file ?? {}) as Scope;
  const hasHost = /^[^:]*:\/\//.test(template);
  const link = fill(template, scope, (value) => {
    if (value === path || value === folder) return value.split(sep).map(asUrlPart).join('/');
    return hasHost ? asUrlPart(value) : value.split('@').map(asUrlPart).join('@');
  });
  // An app's link need not parse as a URL, so only the author's spaces are encoded.
  return link.trim().replace(/\s/g, encodeURIComponent);
}

/** A link may also be one value that is a whole web address. Any other scheme must be the author's own text. */
export function fillLink(template: string, scope: Scope): string | undefined {
  if (appScheme(template)) return fillAppLink(template, scope);

  const text = /^https?:/i.test(template) ? fillUrl(template, scope).href : fill(template, scope).trim();
  return /^https?:\/\//i.test(text) && URL.canParse(text) ? new URL(text).href : undefined;
}

/** Each word stays one word. "~" is the home folder only where the author wrote it. */
export const fillCommand = (words: string[], scope: Scope): string[] =>
  words.map((word) => (startsAtHome(word) ? homedir() + fill(word.slice(1), scope) : fill(word, scope)));

/** A header holds only printable ASCII, so anything else in it is percent-encoded. */
export function fillHeaders(headers: Record<string, string>, scope: Scope): Record<string, string> {
  const safe = (text: string): string => text.toWellFormed().replace(/[^ -~]+/gu, encodeURIComponent);
  return Object.fromEntries(
    Object.entries(headers).map(([name, value]) => [name.toLowerCase(), safe(fill(value, scope))]),
  );
}
