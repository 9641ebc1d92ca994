// The hosts that a widget may fetch from, when its address is made from data.
import type { Manifest } from '../base/types';

export interface Addressed {
  url: string;
  hosts?: string[];
}

export interface AllowedHosts {
  /** Each is a host, with its port if it has one, or `*.` and a domain. */
  hosts: string[];
  /** Where an address with no host of its own starts. */
  base?: string;
}

/** The scheme and host of an address, if they are written out. */
export function writtenOrigin(url: string): URL | undefined {
  const origin = /^https?:\/\/[^/?#\\]+/i.exec(url)?.[0];
  return origin && !/[{}]/.test(origin) && URL.canParse(origin) ? new URL(origin) : undefined;
}

/** The names of the sources that an address reads. */
export const sourcesIn = (url: string): string[] =>
  [...url.matchAll(/(?<![\w.])data(?:\.([\p{L}\p{N}_·-]+)|\[["'](.+?)["']\])/gu)].map(
    ([, plain, bracketed]) => plain ?? bracketed ?? '',
  );

/** The host that is written out or else those of the sources that give the address, and all that `hosts` adds. */
export function allowedHostsOf({ url, hosts = [] }: Addressed, sources: Manifest['data']): AllowedHosts {
  const written = writtenOrigin(url);
  const origins = written
    ? [written]
    : sourcesIn(url).flatMap((name) => writtenOrigin(sources[name]?.url ?? '') ?? []);
  const bases = new Set(origins.map(({ origin }) => origin));

  return {
    hosts: [...new Set([...origins.map(({ host }) => host), ...hosts])],
    base: bases.size === 1 ? origins[0]?.origin : undefined,
  };
}

export function isWithin({ hosts }: AllowedHosts, url: URL): boolean {
  const withPort = `${url.hostname}:${url.port || (url.protocol === 'https:' ? 443 : 80)}`;
  return hosts.some((host) =>
    [url.host, withPort].some((name) =>
      host.startsWith('*.') ? name.endsWith(host.slice(1)) : name === host,
    ),
  );
}
