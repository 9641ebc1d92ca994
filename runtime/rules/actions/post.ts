import { Refusal } from '../../base/errors';
import type { PostAction } from '../../base/types';
import { showHeaders, showHost } from '../../template/show';
import { OUTPUT_TO_COME } from '../../template/variables';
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

function sentence({ url, body, field, headers }: PostAction): string {
  const content = body ? `the text ${body}` : `files${field ? ' with their names,' : ''} and text`;
  const form = field && `, in the form field "${field}"`;
  return `send ${content} to ${showHost(url)}, at ${url}${form}${showHeaders(headers)}`;
}

export default {
  words: ['Upload', 'Uploading', 'Uploaded'],
  brief: ({ url }) => (URL.canParse(url) ? `upload to ${new URL(url).host}` : 'upload'),
  effect: 'decides',
  takes: 'each',
  leaves: 'item',
  gives: ({ url }) => `the answer from ${url}`,
  needsFile: ({ body }, item) => !body && !item.text,
  readsBytes: ({ body }) => !body,
  approval: { sentence, runs: null, sendsValues: true },
  checks: {},

  plan(action, [item], planning, tools) {
    const { chunksOf, fill, fillHeaders, fillUrl, mediaType, stat } = tools;
    const scope = tools.revealing(planning.scope(item));
    tools.requireVariables([action.url, action.body, ...Object.values(action.headers)], scope);

    const url = fillUrl(action.url, scope);
    const headers = fillHeaders(action.headers, scope);
    const text = action.body ? fill(action.body, scope) : item.text || !item.path ? item.text : undefined;
    if (text === undefined && item.isFolder)
      throw new Refusal('a folder cannot be uploaded; put "zip" before "post"');

    const form = formParts(
      action.field,
      text === undefined ? item.name : undefined,
      text === undefined ? mediaType(item.name) : 'text/plain; charset=utf-8',
      tools,
    );
    const detail = `${item.name || 'a message'} to ${url.host}`;
    return {
      fates: [{ ...item, output: OUTPUT_TO_COME }],
      detail,
      async perform({ signal, progress, stillness }) {
        if (text === undefined) await stillness.survey(item.path, signal);
        const file = text === undefined ? await stat(item.path) : undefined;
        if (file && !file.isFile()) throw new Refusal('it is not an ordinary file');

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
        return { fates: [{ ...item, output }], detail };
      },
    };
  },
} satisfies ActionKind<PostAction>;
