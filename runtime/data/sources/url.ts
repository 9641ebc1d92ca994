import { t } from '../../base/messages';
import type { HttpMemory } from '../../os/network/request';
import { showHost, withHeaders } from '../../template/show';
import { atItsInterval, refuseCommandOptions, type SourceKind, type SourceWith } from '../source';

export default {
  approval: {
    trigger: atItsInterval,
    sentence: ({ url, headers }) =>
      withHeaders(t('contact {host}, at {url}', { host: showHost(url), url }), headers),
    runs: null,
    sendsValues: true,
  },
  gives: ({ url, headers }) => withHeaders(t('the answer from {url}', { url }), headers),
  followsActions: () => false,
  review: refuseCommandOptions,

  live({ url, headers, timeout, parse }, context, tools) {
    const { ANSWER_LIMIT, fillHeaders, fillUrl, httpAnswer, probe, requireVariables } = tools;
    const memory: HttpMemory = {};

    return context.polled(async (signal) => {
      const scope = tools.revealing(context.scope());
      requireVariables([url, ...Object.values(headers)], scope);

      const address = fillUrl(url, scope);
      const options = { headers: fillHeaders(headers, scope), timeout, signal, limit: ANSWER_LIMIT };
      return parse === 'status'
        ? JSON.stringify(await probe(address, options))
        : httpAnswer(address, { ...options, memory });
    });
  },
} satisfies SourceKind<SourceWith<'url'>>;
