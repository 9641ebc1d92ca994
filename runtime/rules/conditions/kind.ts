import { message, orList, t } from '../../base/messages';
import type { Kind } from '../../files/kinds';
import { everyPair, hasNoEnding, within } from '../choices';
import type { Condition, KindOfCondition } from '../condition';

const WITHOUT_ENDING = ['folder', 'text', 'link'];
const NOUNS = {
  image: message('an image'),
  video: message('a video'),
  audio: message('an audio file'),
  document: message('a document'),
  archive: message('an archive'),
  folder: message('a folder'),
  text: message('a piece of text'),
  link: message('a link'),
};

export const kindsDiffer = (a: Condition, b: Condition): boolean =>
  everyPair(a.kind, b.kind, (one, other) => one !== other);

async function kindOfContent(path: string): Promise<Kind | undefined> {
  return (await import('../../files/contents/sniff')).kindOfContent(path);
}

export default {
  holds: 'choices',
  reads: 'name',
  async test(kinds, item, { once }) {
    if (!item.kind && item.path && !item.isSealed && hasNoEnding(item.name))
      item.kind = await once('kind', () => kindOfContent(item.path));
    if (kinds.some((kind) => kind === item.kind)) return true;

    const { kind } = item;
    return {
      unmet: () =>
        kind
          ? t('its kind is {kind}, not {kinds}', { kind, kinds: orList(kinds) })
          : t('its kind is unknown, not {kinds}', { kinds: orList(kinds) }),
    };
  },

  phrase: { noun: (kinds) => orList(kinds.map((kind) => t(NOUNS[kind]))) },

  approval: {
    words: (kinds) => t('of kind {kinds}', { kinds: orList(kinds) }),
    includes: (kinds, narrow, { kindOfEnding }) =>
      within(kinds, narrow.kind ?? narrow.extension?.map(kindOfEnding)),
    excludes: (kinds, other, { kindOfEnding }) =>
      kindsDiffer({ kind: kinds }, other) ||
      everyPair(
        kinds,
        other.extension,
        (kind, ending) => WITHOUT_ENDING.includes(kind) || kindOfEnding(ending) !== kind,
      ),
  },

  checks: {
    covers: (kinds, narrow) => within(kinds, narrow.kind),
    contradiction: (kinds, { extension }) =>
      extension?.length && kinds.every((kind) => kind === 'text' || kind === 'link')
        ? t('"text" and "link" are dragged snippets, which have no extension. For text files, remove "kind"')
        : undefined,
  },
} satisfies KindOfCondition<'kind'>;
