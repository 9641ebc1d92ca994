import { LIMITS } from '../base/limits';
import { t } from '../base/messages';
import { ownName } from '../base/part-names';
import type { Report } from '../base/problem';
import type { Source } from '../base/types';
import { dependenciesOf } from '../data/upstream';
import type { ManifestNode } from '../manifest/walk';

/** Sources may read each other, but not in a circle, where each would wait for the next. */
export function reviewUpstream(sources: ManifestNode[], report: Report): void {
  const byName = new Map(sources.map((node) => [node.key, node]));
  const heights = new Map<ManifestNode, number>();

  function heightOf(node: ManifestNode, chain: ManifestNode[]): number {
    if (chain.includes(node)) {
      const circle = [...chain.slice(chain.indexOf(node)), node].map(({ key }) => ownName(key));
      report.error(
        node.place,
        'circle',
        t('These sources wait for each other in a circle: {sources}. Remove one "data".', {
          sources: circle.join(' -> '),
        }),
      );
      return 0;
    }

    let height = heights.get(node);
    if (height === undefined) {
      const read = chain.length > LIMITS.sourcesDepth ? [] : dependenciesOf(node.value as Source);
      const others = new Set(read.flatMap(({ source }) => byName.get(source) ?? []));
      height = Math.max(0, ...[...others].map((other) => 1 + heightOf(other, [...chain, node])));
      heights.set(node, height);
    }
    return height;
  }

  const deep = sources.find((node) => heightOf(node, []) > LIMITS.sourcesDepth);
  if (deep)
    report.error(
      deep.place,
      'limit',
      t('This source waits for too long a line of others: the limit is {limit}. Shorten it.', {
        limit: LIMITS.sourcesDepth,
      }),
    );
}
