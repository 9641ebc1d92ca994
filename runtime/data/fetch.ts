import { formatSize } from '../manifest/amounts';
import { readBounded } from '../manifest/sources';
import type { Source } from '../manifest/types';
import { OUTPUT_LIMIT, runCommand } from '../system/command';
import { decodeText } from '../system/decode';
import { cause, Refusal } from '../system/errors';
import { httpRequest } from '../system/http';
import { resolvePath, tidyPath } from '../system/paths';
import { fillCommand, fillHeaders, fillPath, fillUrl } from './targets';
import type { Scope } from './variables';

export const NOT_APPROVED = 'it is waiting for your approval';

export function readLimited(path: string, limit: number): Buffer {
  try {
    const bytes = readBounded(path, limit);
    if (bytes.length > limit) throw new Refusal(`it is larger than the limit of ${formatSize(limit)}`);
    return bytes;
  } catch (error) {
    throw new Refusal(`${tidyPath(path)} cannot be read: ${cause(error)}`);
  }
}

async function fetchText(source: Source, folder: string, scope: Scope, signal: AbortSignal): Promise<string> {
  const { run, url, file = '', timeout } = source;
  if (run)
    return runCommand(fillCommand(run, scope), {
      folder: resolvePath(folder, source.folder),
      timeout,
      signal,
      strict: true,
    });
  const bytes = url
    ? await httpRequest(fillUrl(url, scope), {
        headers: fillHeaders(source.headers, scope),
        timeout,
        signal,
        limit: OUTPUT_LIMIT,
      })
    : readLimited(fillPath(file, scope, folder), OUTPUT_LIMIT);
  return decodeText(bytes).text;
}

export async function fetchSource(
  source: Source,
  folder: string,
  scope: Scope,
  signal: AbortSignal,
): Promise<unknown> {
  const text = await fetchText(source, folder, scope, signal);
  if (source.parse === 'text') return text.trim();
  if (source.parse === 'lines') return text.split(/\r\n?|\n/).filter((line) => line.trim());
  try {
    return JSON.parse(text);
  } catch {
    throw new Refusal('what it gave is not JSON');
  }
}
