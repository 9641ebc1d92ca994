import { Refusal } from '../../base/errors';
import { orList, t } from '../../base/messages';
import { searchable } from '../../base/phrases';
import type { SearchResult } from '../../files/contents/search';
import { isSnippet, within } from '../choices';
import type { Condition, KindOfCondition, ConditionReviewContext, TestContext } from '../condition';
import type { Item } from '../item';

const listed = (phrases: string[]): string => orList(phrases.map((phrase) => `"${phrase}"`));
const bare = (phrase: string): string => searchable(phrase).trim();

const includes = (phrases: string[], narrow: Condition): boolean =>
  within(phrases, narrow.contains, (longer, phrase) => bare(longer).includes(bare(phrase)));

const onlyFolders = ({ kind = [] }: Condition): boolean =>
  kind.length > 0 && kind.every((one) => one === 'folder');

/** For the phrases of all handlers at once, so that a file is read once. */
async function search(item: Item, { all, signal }: TestContext): Promise<SearchResult> {
  if (item.isFolder || item.isSealed) return { found: [], hasText: false };

  const { findPhrases } = await import('../../files/contents/search');
  const phrases = [...new Set(all().flatMap(({ contains = [] }) => contains))];
  const source = isSnippet(item) ? Buffer.from(item.text) : (item.content ?? item.path);
  return findPhrases({ source, phrases, namedPdf: /\.pdf$/i.test(item.name) }, signal);
}

function review(phrases: string[], { node, report }: ConditionReviewContext): void {
  if (phrases.some((phrase) => !bare(phrase)))
    report.error(
      node.place,
      'value',
      t('Every text contains this blank. Write the words to look for, or remove it.'),
    );
}

export default {
  holds: 'choices',
  reads: 'content',
  async test(phrases, item, testing) {
    if (!item.isFolder) testing.beforeReading();

    const { found, hasText, trouble } = await testing.once('contains', () => search(item, testing));
    if (phrases.some((phrase) => found.includes(phrase))) return true;
    if (trouble) throw new Refusal(trouble);

    return {
      unmet: () =>
        hasText
          ? t('it does not contain {phrases}', { phrases: listed(phrases) })
          : t('it has no text that Nook can search'),
    };
  },

  approval: {
    words: (phrases) => t('containing {phrases}', { phrases: listed(phrases) }),
    sentence: (phrases) =>
      t('Read the contents of the files that it is given, to look for {phrases}', {
        phrases: listed(phrases),
      }),
    includes,
    excludes: (_phrases, other) => onlyFolders(other),
  },

  checks: {
    covers: includes,
    contradiction: (_phrases, when) =>
      onlyFolders(when)
        ? t('"contains" looks for words in a file, not for files in a folder. Remove one of the two')
        : undefined,
    review,
    warningFor: (phrase) =>
      /^\*|\*$/.test(phrase)
        ? t('This looks for the "*" too. The words may stand anywhere, so write just them.')
        : undefined,
  },
} satisfies KindOfCondition<'contains'>;
