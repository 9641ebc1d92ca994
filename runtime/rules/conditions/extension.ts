import { orList, t } from '../../base/messages';
import { everyPair, folded, isSnippet, nameToMatch, within } from '../choices';
import type { Condition, Inference, KindOfCondition } from '../condition';
import { plain } from '../glob';
import { kindsDiffer } from './kind';

const endsIn = (extension: string, other: string): boolean =>
  `.${folded(extension)}`.endsWith(`.${folded(other)}`);

/** The table of file types loads only where an ending has to be compared with a kind. */
async function inference(all: Condition[]): Promise<(extensions: string[], when: Condition) => Inference> {
  const mixed = all.some(({ kind, not, name }) => (kind?.length || not?.length) && !name?.length);
  if (!mixed) return () => ({ implies: {} });

  const { kindOf } = await import('../../files/kinds');
  return (extensions, when) => {
    const kinds = extensions.flatMap((extension) => kindOf(`a.${extension}`, false) ?? []);
    if (kinds.length < extensions.length) return { implies: {} };

    const implies = { kind: kinds };
    if (!kindsDiffer(when, implies)) return { implies };
    return {
      implies,
      contradiction: t('no file with that extension is of that kind. Remove one of the two'),
    };
  };
}

/** "a PDF", but "a .md file": the article of another ending depends on how it is spoken. */
function noun(extensions: string[]): string {
  if (extensions.join() === 'pdf') return t('a PDF');
  return t('a {endings} file', { endings: orList(extensions.map((extension) => `.${extension}`)) });
}

export default {
  holds: 'choices',
  reads: 'name',
  test(extensions, item) {
    if (isSnippet(item) || item.kind === 'folder')
      return { unmet: () => t('it is not a file, so it has no ending') };

    const name = nameToMatch(item);
    const fits = extensions.some((extension) => name.endsWith(`.${plain(extension)}`));
    return fits || { unmet: () => t('it does not end in {endings}', { endings: orList(extensions) }) };
  },

  phrase: { noun },

  approval: {
    words: (extensions) => t('ending in {endings}', { endings: orList(extensions) }),
    includes: (extensions, narrow) => within(extensions, narrow.extension, endsIn),
    excludes: (extensions, { extension }) =>
      everyPair(extensions, extension, (one, other) => !endsIn(one, other) && !endsIn(other, one)),
  },

  checks: {
    covers: (extensions, narrow) => within(extensions, narrow.extension),
    contradiction: null,
    inference,
  },
} satisfies KindOfCondition<'extension'>;
