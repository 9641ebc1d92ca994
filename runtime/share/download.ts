// Fetches one file, and tells a failed download from the file that was meant.
import { Refusal } from '../base/errors';
import { t } from '../base/messages';
import { Report } from '../base/problem';
import { parseFile } from '../manifest/read/parse';
import { isEmpty } from '../manifest/read/tree';
import { decodeText } from '../os/decode';
import { httpAnswer } from '../os/http';
import { RequestFailure, type HttpResponse } from '../os/network/request';
import { PACK_LIMITS } from './pack-file';

const DOWNLOAD_MS = 30_000;
const PARTIAL_CONTENT = 206;
const MARKUP =
  /^\s*(<\?xml[^>]*>\s*)?<(!doctype html|!--|html|head|body|meta|title|script|h1|div|p|error)\b/i;
const MAY_HOLD_MARKUP = /\.(php|svg)$/i;
const LFS_POINTER = 'version https://git-lfs.github.com/spec/';

/** Without a stated length, the end of a file looks the same as a connection that broke. */
async function isWhole(
  { bytes, framed }: HttpResponse,
  again: () => Promise<HttpResponse>,
): Promise<boolean> {
  if (framed) return true;
  const endsMidLine = !bytes.includes(0) && /[^\n>]$/.test(bytes.toString('latin1'));
  return !endsMidLine && (await again()).bytes.equals(bytes);
}

export async function download(url: URL, signal?: AbortSignal): Promise<HttpResponse> {
  const request = (): Promise<HttpResponse> =>
    httpAnswer(url, {
      timeout: DOWNLOAD_MS,
      limit: PACK_LIMITS.bytes,
      signal,
      mayFollow: (_, to) => to.protocol === 'https:',
    });

  const answer = await request();
  if (answer.status === PARTIAL_CONTENT)
    throw new RequestFailure(url.host, t('it sent only a part of the file'));
  if (!(await isWhole(answer, request)))
    throw new RequestFailure(
      url.host,
      t('it did not say how long the file is, and the file seems to be cut off'),
    );
  return answer;
}

export function isWebPage(name: string, bytes: Buffer): boolean {
  const { text } = decodeText(bytes.subarray(0, 2000));
  if (!MAY_HOLD_MARKUP.test(name)) return MARKUP.test(text);
  return MARKUP.test(text) && !bytes.includes('<?php') && !/^\s*(<[?!][^>]*>\s*)*<svg/.test(text);
}

function holdsNoSettings(name: string, bytes: Buffer): boolean {
  const report = new Report();
  const tree = parseFile(bytes, name, report);
  return !report.errors && tree !== undefined && (tree.kind === 'map' ? !tree.entries.length : isEmpty(tree));
}

/** Why these bytes cannot be the file that was meant, as a clause. Undefined if they may be. */
export function faultOf(name: string, bytes: Buffer): string | undefined {
  if (!/[^\s\0]/.test(bytes.toString())) return t('it is empty');
  if (isWebPage(name, bytes))
    return t('it is a web page, such as a sign-in or error page, and not the file itself');
  if (bytes.toString('latin1', 0, LFS_POINTER.length) === LFS_POINTER)
    return t('it is a Git LFS pointer, and not the file itself');
  return /\.ya?ml$/i.test(name) && holdsNoSettings(name, bytes) ? t('it holds no settings') : undefined;
}

export const failedDownload = (name: string, fault: string): Refusal =>
  new Refusal(
    t('{name} cannot be used: {fault}. Its download may have failed. Nothing was changed.', { name, fault }),
  );

export function refuseFailed(name: string, bytes: Buffer): void {
  const fault = faultOf(name, bytes);
  if (fault) throw failedDownload(name, fault);
}
