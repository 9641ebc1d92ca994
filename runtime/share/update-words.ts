import { andList, message, t } from '../base/messages';
import { quoted } from '../base/text';
import { tidyPath } from '../os/paths';
import type { UpdateSummary } from './update';

const MOST_NAMED = 6;

const SCRIPT_CHANGES = {
  changed: message('{count, plural, one {Changed script} other {Changed scripts}}: {names}'),
  added: message('{count, plural, one {New script} other {New scripts}}: {names}'),
  removed: message('{count, plural, one {Removed script} other {Removed scripts}}: {names}'),
};

function shortList(names: string[]): string {
  const count = names.length - MOST_NAMED;
  if (count < 2) return andList(names);
  return andList([
    ...names.slice(0, MOST_NAMED),
    t('{count, plural, one {# more file} other {# more files}}', { count }),
  ]);
}

/** Every script is named, however many there are. */
function scriptLines({ scripts }: UpdateSummary): string[] {
  const lines = Object.entries(SCRIPT_CHANGES).flatMap(([kind, text]) => {
    const names = scripts.filter(({ change }) => change === kind).map(({ name }) => name);
    return names.length ? t(text, { count: names.length, names: andList(names) }) : [];
  });
  return lines.length ? lines : [t('No script has changed.')];
}

function editLines({ edits: { stay, displaced, unknown } }: UpdateSummary): string[] {
  const files = shortList(displaced);
  const replaced = unknown
    ? t('A copy of the old {files} is kept, in case of changes of yours.', { files })
    : t('Your changes to {files} are replaced, and a copy is kept.', { files });
  return [
    ...(stay.length ? [t('Your changes to {files} stay.', { files: shortList(stay) })] : []),
    ...(displaced.length ? [replaced] : []),
  ];
}

const renamedLine = ({ title, author }: { title: string; author: string }): string =>
  author
    ? t('It now calls itself {title}, by {author}.', { title: quoted(title), author: quoted(author) })
    : t('It now calls itself {title}.', { title: quoted(title) });

/** What an update brings, in the same words for the notch and the command. */
export function describeUpdate(summary: UpdateSummary): string[] {
  const { renamed, abilities } = summary;
  return [
    ...(renamed ? [renamedLine(renamed)] : []),
    ...(abilities.length
      ? abilities.map((ability) => t('New: {ability}', { ability }))
      : [t('It asks for nothing new.')]),
    ...scriptLines(summary),
    ...editLines(summary),
  ];
}

export const keptSentence = (kept: string): string =>
  t('Files that were put in its folder, or may hold changes of yours, are kept in {folder}.', {
    folder: tidyPath(kept),
  });
