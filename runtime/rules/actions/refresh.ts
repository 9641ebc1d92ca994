import { message, t } from '../../base/messages';
import { isOfPart } from '../../base/part-names';
import { isRecord } from '../../base/text';
import type { Manifest, RefreshAction } from '../../base/types';
import { noSuchSource } from '../../data/source-names';
import { placesOf } from '../../manifest/places';
import { closest } from '../../manifest/walk';
import { asks, type ActionKind, type ActionReviewContext } from '../action';

function review({ source }: Partial<RefreshAction>, { node, report }: ActionReviewContext): void {
  const { data } = closest(node, ({ parent }) => !parent)?.value as Partial<Manifest>;
  // A source with a mistake is missing from `data`, and has been reported.
  if (!source || !isRecord(data) || placesOf(data)?.flawed) return;

  if (!Object.hasOwn(data, source))
    report.error(
      node.place,
      'unknownName',
      noSuchSource(
        source,
        Object.keys(data).filter((name) => !isOfPart(name)),
      ),
    );
}

const brief = ({ source }: { source?: string }): string =>
  source
    ? t('read the source {source} again, even while it is off screen', { source })
    : t('read the sources on screen again');

export default {
  working: message('Refreshing {name}'),
  steps: {
    one: [message('Refresh {source}'), message('Refreshed {source}')],
    all: [message('Refresh all sources'), message('Refreshed all sources')],
  },
  briefValues: ({ source }) => ({ source }),
  brief,
  label: ({ source }) =>
    source
      ? t('Read the source {source} again, even while it is off screen', { source })
      : t('Read the sources on screen again'),
  phrase: ({ source }) => (source ? t('read {source} again', { source }) : t('read the sources again')),

  effect: 'internal',
  takes: 'all',
  leaves: 'item',
  gives: null,
  needsFile: () => false,
  refreshes: ({ source }) => source,
  // A source is approved to run at its own interval, and while it is on screen.
  approval: asks<RefreshAction>(brief),
  checks: { review },

  plan: ({ source }, items, { refresh }) => ({
    outcomes: items,
    step: { code: source ? 'one' : 'all', values: { source } },
    // The read is shared with whatever shows the value, so cancelling only stops the wait for it.
    perform: ({ signal }) =>
      new Promise((resolve, reject) => {
        signal?.addEventListener('abort', () => reject(signal.reason));
        refresh(source).then(() => resolve(undefined), reject);
      }),
  }),
} satisfies ActionKind<RefreshAction>;
