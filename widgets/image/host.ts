import {
  describeContent,
  digest,
  liveDocument,
  dynamicDocument,
  pictureAddress,
  Refusal,
  t,
  type Host,
  type HostContext,
  type HostOptions,
  type HttpResponse,
} from '../../runtime/widget-api/host';

const LARGEST = 5_000_000;

function read(bytes: Buffer, answer?: HttpResponse): { address: string; revision: string } {
  try {
    return { address: pictureAddress(bytes), revision: digest(bytes) };
  } catch (error) {
    if (!answer) throw error;
    throw new Refusal(
      t('{host} answered with {content}, not a PNG, JPEG, GIF, WebP, AVIF or SVG picture', {
        host: answer.url.host,
        content: describeContent(answer),
      }),
    );
  }
}

export default (context: HostContext<HostOptions<'image'>>): Host<{ revision?: string; empty?: boolean }> => {
  const moving = context.options.url ? dynamicDocument(context, LARGEST, read) : undefined;
  const live = moving?.live ?? liveDocument(context, LARGEST, read);

  return {
    live,
    state() {
      moving?.follow();
      return live.value === null ? { empty: true } : { revision: live.value?.revision };
    },
    readOnlyIntents: ['picture'],
    act: () => live.value?.address,
  };
};
