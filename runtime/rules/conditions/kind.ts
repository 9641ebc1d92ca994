import { either } from '../../base/text';
import type { Kind } from '../../files/kinds';
import { everyPair, hasNoEnding, within } from '../choices';
import type { Condition, KindOfCondition } from '../condition';

const WITHOUT_ENDING = ['folder', 'text', 'link'];
const NOUNS = {
  image: 'an image',
  video: 'a video',
  audio: 'an audio file',
  document: 'a document',
  archive: 'an archive',
  folder: 'a folder',
  text: 'a piece of text',
  link: 'a link',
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

    return { unmet: `its kind is ${item.kind ?? 'unknown'}, not ${either(kinds)}` };
  },

  phrase: { noun: (kinds) => either(kinds.map((kind) => NOUNS[kind])) },

  approval: {
    words: (kinds) => `of kind ${either(kinds)}`,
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
        ? '"text" and "link" are dragged snippets, which have no extension. For text files, remove "kind"'
        : undefined,
  },
} satisfies KindOfCondition<'kind'>;
