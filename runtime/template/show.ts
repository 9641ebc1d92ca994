// Descriptions of commands and requests. Nothing is filled in, so Liquid is not needed.
import { andList, t } from '../base/messages';
import { appScheme } from './syntax';

/** For reading, not for running. */
export const showCommand = (words: string[]): string =>
  words.map((word) => (/^(\{\{[^{}]*\}\}|[^\s"'])+$/.test(word) ? word : JSON.stringify(word))).join(' ');

export const showCommandIn = (words: string[], folder: string): string =>
  folder === '.' ? showCommand(words) : t('{command} in {folder}', { command: showCommand(words), folder });

/** An address that starts with an input has no host until that is filled in. */
export const showHost = (url: string): string =>
  URL.canParse(url) ? t('the host {host}', { host: new URL(url).host }) : t('a host of your choice');

/** Names a link and what opens it. Undefined for a web address or a path. */
export function showAppLink(target: string): string | undefined {
  const scheme = appScheme(target);
  return scheme && t('{target} in the app that handles "{scheme}:" links', { target, scheme });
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
