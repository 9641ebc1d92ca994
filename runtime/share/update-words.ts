import { either, plural, quoted } from '../base/text';
import { tidyPath } from '../os/paths';
import type { UpdateSummary } from './update';

const MOST_NAMED = 6;

function some(names: string[]): string {
  const rest = names.length - MOST_NAMED;
  return either(rest > 1 ? [...names.slice(0, MOST_NAMED), plural(rest, 'more file')] : names, 'and');
}

/** Every script is named, however many there are. */
function scriptLines({ scripts }: UpdateSummary): string[] {
  const lines = Object.entries({ changed: 'Changed', added: 'New', removed: 'Removed' }).flatMap(
    ([kind, word]) => {
      const names = scripts.filter(({ change }) => change === kind).map(({ name }) => name);
      return names.length
        ? `${word} ${names.length > 1 ? 'scripts' : 'script'}: ${either(names, 'and')}`
        : [];
    },
  );
  return lines.length ? lines : ['No script has changed.'];
}

function editLines({ edits: { stay, displaced, unknown } }: UpdateSummary): string[] {
  const replaced = unknown
    ? `A copy of the old ${some(displaced)} is kept, in case of changes of yours.`
    : `Your changes to ${some(displaced)} are replaced, and a copy is kept.`;
  return [
    ...(stay.length ? [`Your changes to ${some(stay)} stay.`] : []),
    ...(displaced.length ? [replaced] : []),
  ];
}

/** What an update brings, in the same words for the notch and the command. */
export function describeUpdate(summary: UpdateSummary): string[] {
  const { renamed, abilities } = summary;
  const by = renamed?.author ? `, by ${quoted(renamed.author)}` : '';
  return [
    ...(renamed ? [`It now calls itself ${quoted(renamed.title)}${by}.`] : []),
    ...(abilities.length ? abilities.map((sentence) => `New: ${sentence}`) : ['It asks for nothing new.']),
    ...scriptLines(summary),
    ...editLines(summary),
  ];
}

export const keptSentence = (kept: string): string =>
  `Files that were put in its folder, or may hold changes of yours, are kept in ${tidyPath(kept)}.`;
