// Parts of sentences about commands and requests. Nothing is filled in, so Liquid is not needed.
import { andList, t } from '../base/messages';
import { either } from '../base/text';
import { appScheme } from './syntax';

/** For reading, not for running. */
export const showCommand = (words: string[]): string =>
  words.map((word) => (/^(\{\{[^{}]*\}\}|[^\s"'])+$/.test(word) ? word : JSON.stringify(word))).join(' ');

export const showCommandIn = (words: string[], folder: string): string =>
  showCommand(words) + (folder === '.' ? '' : ` in ${folder}`);

/** An address that starts with an input has no host until that is filled in. */
export const showHost = (url: string): string =>
  URL.canParse(url) ? `the host ${new URL(url).host}` : 'a host of your choice';

/** To follow "open". Undefined for a web address or a path. */
export function showAppLink(target: string): string | undefined {
  const scheme = appScheme(target);
  return scheme && `${target} in the app that handles "${scheme}:" links`;
}

/** Adds its headers, if it has any, to the description of a request. */
export function withHeaders(request: string, headers: Record<string, string> = {}): string {
  const lines = Object.entries(headers).map(([name, value]) => `"${name}: ${value}"`);
  if (!lines.length) return request;
  return t(
    '{count, plural, one {{request}, with the header {headers}} other {{request}, with the headers {headers}}}',
    { request, count: lines.length, headers: andList(lines) },
  );
}

/** To follow an address in a sentence. */
export function showHeaders(headers: Record<string, string> = {}): string {
  const lines = Object.entries(headers).map(([name, value]) => `"${name}: ${value}"`);
  return lines.length ? `, with the header${lines.length > 1 ? 's' : ''} ${either(lines, 'and')}` : '';
}
