import { Refusal } from '../../base/errors';
import { message, t } from '../../base/messages';
import type { PostAction } from '../../base/types';
import { showHost, withHeaders } from '../../template/show';
import { PENDING_OUTPUT } from '../../template/variables';
import type { ActionKind } from '../action';
import type * as Tools from '../tools';

/** What goes before and after the content to make it a form. Names are escaped as browsers do. */
function formParts(
  field: string,
  fileName: string | undefined,
  type: string,
  { randomBytes }: typeof Tools,
): { type: string; head: string; tail: string } {
  if (!field) return { type, head: '', tail: '' };

  const boundary = `nook-${randomBytes(16).toString('hex')}`;
  const safe = (text: string): string => text.replace(/["\r\n\\]/g, encodeURIComponent);
  const file = fileName === undefined ? '' : `; filename="${safe(fileName)}"\r\nContent-Type: ${type}`;
  return {
    type: `multipart/form-data; boundary=${boundary}`,
    head: `--${boundary}\r\nContent-Disposition: form-data; name="${safe(field)}"${file}\r\n\r\n`,
    tail: `\r\n--${boundary}--\r\n`,
  };
}

function describeRequest({ url, body, field }: PostAction): string {
  const values = { host: showHost(url), url, body, field };
  if (body && field)
    return t('send the text {body} to {host}, at {url}, in the form field "{field}"', values);
  if (body) return t('send the text {body} to {host}, at {url}', values);
  if (field)
    return t(
      'send files with their names, and text to {host}, at {url}, in the form field "{field}"',
      values,
    );
  return t('send files and text to {host}, at {url}', values);
}

export default {
  working: message('Uploading {name}'),
  steps: {
    item: [message('Upload {name} to {host}'), message('Uploaded {name} to {host}')],
    text: [message('Upload a message to {host}'), message('Uploaded a message to {host}')],
  },
  briefValues: ({ url }) => ({ host: URL.canParse(url) ? new URL(url).host : '' }),
  brief: ({ host }) => (host ? t('upload to {host}', { host }) : t('upload')),
  label: ({ host }) => (host ? t('Upload to {host}', { host }) : t('Upload')),

  effect: 'decides',
  takes: 'each',
  leaves: 'item',
  gives: ({ url }) => t('the answer from {url}', { url }),
  needsFile: ({ body }, item) => !body && !item.text,
  readsBytes: ({ body }) => !body,
  approval: {
    sentence: (action) => withHeaders(describeRequest(action), action.headers),
    runs: null,
    sendsValues: true,
  },
  checks: {},

  plan(action, [item], planning, tools) {
    const { chunksOf, fill, fillHeaders, fillUrl, mediaType, stat } = tools;
    const scope = tools.revealing(planning.scope(item));
    tools.requireVariables([action.url, action.body, ...Object.values(action.headers)], scope);

    const url = fillUrl(action.url, scope);
    const headers = fillHeaders(action.headers, scope);
    const text = action.body ? fill(action.body, scope) : item.text || !item.path ? item.text : undefined;
    if (text === undefined && item.isFolder)
      throw new Refusal(t('a folder cannot be uploaded; put "zip" before "post"'));

    const form = formParts(
      action.field,
      text === undefined ? item.name : undefined,
      text === undefined ? mediaType(item.name) : 'text/plain; charset=utf-8',
      tools,
    );
    const step = { code: item.name ? 'item' : 'text', values: { host: url.host } };
    return {
      outcomes: [{ ...item, output: PENDING_OUTPUT }],
      step,
      async perform({ signal, progress, writeGuard }) {
        if (text === undefined) await writeGuard.listTree(item.path, signal);
        const file = text === undefined ? await stat(item.path) : undefined;
        if (file && !file.isFile()) throw new Refusal(t('it is not an ordinary file'));

        const size = Buffer.byteLength(form.head + (text ?? '') + form.tail) + (file?.size ?? 0);
        async function* open(): AsyncIterable<Buffer> {
          let sent = 0;
          yield Buffer.from(form.head + (text ?? ''));
          for await (const chunk of file ? chunksOf(item.path, file.size) : []) {
            sent += chunk.length;
            progress?.(sent / size);
            yield chunk;
          }
          yield Buffer.from(form.tail);
        }

        const { method, timeout } = action;
        const { bytes, charset } = await tools.httpAnswer(url, {
          method,
          timeout,
          signal,
          limit: tools.ANSWER_LIMIT,
          headers: { 'content-type': form.type, ...headers },
          body: { size, open },
        });
        const output = tools.decodeText(bytes, charset).text.replace(/\r?\n$/, '');
        return { outcomes: [{ ...item, output }], step };
      },
    };
  },
} satisfies ActionKind<PostAction>;
