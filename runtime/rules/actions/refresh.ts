import { isOfPart } from '../../base/part-names';
import { isRecord } from '../../base/text';
import type { Manifest, RefreshAction } from '../../base/types';
import { noSuchSource } from '../../data/source-names';
import { placesOf } from '../../manifest/places';
import { closest } from '../../manifest/walk';
import { asks, type ActionKind, type ActionReviewContext } from '../action';

function review({ source }: Partial<RefreshAction>, { spot, report }: ActionReviewContext): void {
  const { data } = closest(spot, ({ parent }) => !parent)?.value as Partial<Manifest>;
  // A source with a mistake is missing from `data`, and has been reported.
  if (!source || !isRecord(data) || placesOf(data)?.flawed) return;

  if (!Object.hasOwn(data, source))
    report.error(
      spot.place,
      'unknownName',
      noSuchSource(
        source,
        Object.keys(data).filter((name) => !isOfPart(name)),
      ),
    );
}

export default {
  words: ['Refresh', 'Refreshing', 'Refreshed'],
  phrase: ({ source }) => `read ${source || 'the sources'} again`,
  effect: 'internal',
  takes: 'all',
  leaves: 'item',
  gives: null,
  needsFile: () => false,
  refreshes: ({ source }) => source,
  // A source is approved to run at its own interval, and while it is on screen.
  approval: asks(({ source }) =>
    source
      ? `read the source ${source} again, even while it is off screen`
      : 'read the sources on screen again',
  ),
  checks: { review },

  plan: ({ source }, items, { refresh }) => ({
    fates: items,
    detail: source || 'all sources',
    // The read is shared with whatever shows the value, so cancelling only stops the wait for it.
    perform: ({ signal }) =>
      new Promise((resolve, reject) => {
        signal?.addEventListener('abort', () => reject(signal.reason));
        refresh(source).then(() => resolve(undefined), reject);
      }),
  }),
} satisfies ActionKind<RefreshAction>;
