import { commaList, message, orList, sentences, t, type Message } from '../../base/messages';
import type { Schema } from '../../base/schema-types';
import { didYouMean, fold, nearest, sameWord, suggest } from '../../base/suggest';
import { quoted } from '../../base/text';
import { partMeant } from '../parts/names';
import { definition, keyHomes, keysOf, manifestSchema, variantsOf, type KeyHome } from '../schema';
import { missingSeparator } from './bare-entries';
import { nameAdvice } from './synonyms';

/** A noun phrase for the group that a key stands in, such as 'the "text" widget'. */
type Owner = string | Message;

/** The owner of a file's top-level keys. */
export const FILE_OWNERS = {
  manifest: message('a manifest'),
  palette: message('a palette'),
  part: message('a part'),
};

/** A key that belongs in more places than this has only the first one named. */
const MOST_PLACES = 3;

/** Words that people guess, and the keys that they may stand for. */
const GUESSES: [RegExp, string[]][] = [
  [/^(theme|colors?|skin)$/, ['palette', 'accent']],
  [/^(widgets|layout|children|content)$/, ['items', 'home']],
  [/^(then|actions?|onclick)$/, ['do']],
  [/^(if|match|conditions?|filter)$/, ['when', 'showIf']],
  [/^(rules|handlers)$/, ['drop']],
  [/^(watchers|watching|monitor|folders)$/, ['watch']],
  [/^(recursive|recurse|subdirectories|subdirs|deep)$/, ['subfolders']],
  [/^(dir|directory|locations?)$/, ['folder']],
  [/^(background|bg)$/, ['surface']],
  [/^gradient$/, ['surface']],
  [/^(radius|borderradius|corners?|rounding)$/, ['cornerRadius']],
  [/^(fontfamily|typeface)$/, ['font']],
  [/^(animations?|transitions?)$/, ['motion']],
  [/^error$/, ['danger']],
  [/^(foreground|fg|text)$/, ['primaryLabel']],
  [/^(title|name)$/, ['label', 'name', 'title']],
  [/^(label|caption)$/, ['title', 'label']],
  [/^(tabs|views|screens)$/, ['pages']],
  [/^(date|until|target|deadline|due|end|at)$/, ['to']],
  [/^(subtitle|subtext|description|details|footer)$/, ['detail']],
  [/^(items|programs|applications|names)$/, ['apps']],
  [/^(shortcut|keybinding)$/, ['hotkey']],
  [/^(destination|folder|path)$/, ['to', 'file', 'folder']],
  [/^(type|filetype)$/, ['kind']],
  [/^(ext|suffix|ending|fileending|format)$/, ['extension']],
  [/^(interval|refresh)$/, ['every']],
];

export const onlyOne = (noun: string): string =>
  noun === 'widget'
    ? t(
        'Only one widget fits here. Remove the extra dashes, commas or brackets. For several side by side, put them in the "items" of a "row".',
      )
    : t('Only one action fits here. Remove the extra dashes, commas or brackets.');

/** `noun` is 'widget' or 'action'. `keys` are those of an entry that has no "type". */
export function explainUnknownVariant(word: string, keys: string[], noun: string, names: string[]): string {
  if (noun === 'widget' && keys.includes('do') && keys.includes('folder'))
    return t(
      'This is a watch rule, not a widget. Put a line that says "watch:" above it, with no spaces before that.',
    );
  if (noun === 'widget' && keys.includes('do') && (keys.includes('when') || keys.includes('name'))) {
    return t(
      'This is a drop handler, not a widget. Put a line that says "drop:" above it, with no spaces before that.',
    );
  }
  if (noun === 'widget' && word === 'with')
    return t('"with" belongs to the "use" above it. Put a space in place of its dash.');
  if (noun === 'widget' && /^use\s/.test(word))
    return t('A colon is missing. Write {fixed}.', { fixed: quoted(word.replace('use', 'use:')) });
  const part = noun === 'widget' && word && !nameAdvice(word, names) && partMeant(word, names);
  if (part)
    return t(
      'There is no widget called {name}, but there is a part. Write "use: {part}", with its values under "with:".',
      { name: quoted(word), part },
    );
  if (!word || (noun === 'widget' && keys.length > 1))
    return sentences(
      noun === 'widget'
        ? t('This widget does not say what it is. Add "type: ..." to it.')
        : t('This action does not say what it is. Add "type: ..." to it.'),
      didYouMean(word, names),
    );
  if (word.includes(',') && word.split(',').every((one) => sameWord(one.trim(), names))) return onlyOne(noun);
  const separator = missingSeparator(word, names);
  if (separator) return separator;
  return sentences(
    noun === 'widget'
      ? t('There is no widget called {name}.', { name: quoted(word) })
      : t('There is no action called {name}.', { name: quoted(word) }),
    nameAdvice(word, names) ?? didYouMean(word, names),
  );
}

let knownWords: Set<string> | undefined;

/** A real key, widget or action: if it does not fit, its place is wrong rather than its spelling. */
export function isKnownWord(word: string): boolean {
  const names = ['widget', 'action'].flatMap((group) => [...variantsOf(definition(group)).keys()]);
  knownWords ??= new Set(['type', ...names, ...keyHomes().map(({ key }) => key)].map(fold));
  return knownWords.has(fold(word));
}

const homesOf = (key: string): KeyHome[] => keyHomes().filter((home) => fold(home.key) === fold(key));

const guessAt = (key: string, group: Schema): string | undefined =>
  GUESSES.find(([words]) => words.test(fold(key)))?.[1].find((other) => keysOf(group).includes(other));

/** Advice for the well-known mistakes. It goes before saying where else the key belongs. */
function specificAdvice(key: string, group: Schema, owner: Owner): string | undefined {
  const { type, verb, items, file } = group.properties ?? {};
  if (group === definition('use'))
    return didYouMean(key, keysOf(group), t('Values for the part go under "with:", indented further.'));
  if (/^(base[\da-f]{2}|scheme|system)$/i.test(key))
    return t(
      'A base16 or base24 scheme becomes a palette when it is dropped on the notch, or with "nook palette import".',
    );
  if (group['x-stores'] && file?.['x-writes'] && /^(items|tasks|todos)$/.test(fold(key)))
    return t('Add its items in the notch, or keep them in a Markdown file that "file" names.');

  const meant = guessAt(key, group);
  if (meant && group !== manifestSchema) return suggest(meant);

  // The "palette:" group of a manifest has the same schema, so only the owner tells the two apart.
  const isPaletteFile = owner === FILE_OWNERS.palette;
  if (isPaletteFile && fold(key) === 'palette')
    return t(
      'Remove this line, and the spaces before the colours beneath it. If this file is a manifest, check it with "nook check".',
    );
  if (isPaletteFile && sameWord(key, keysOf(manifestSchema)))
    return t('Only a manifest has it. Remove it, or check a manifest with "nook check".');
  if (items && type && keyHomes().some((home) => home.key === key && home.level === 'widget'))
    return t('If it is for the widget above, indent it to line up with that widget\'s "type".');
  if (verb && sameWord(key, [...variantsOf(definition('action')).keys()]))
    return t('It is an action of its own: start its line with a dash.');
  return undefined;
}

function generalAdvice(key: string, group: Schema): string {
  const own = keysOf(group);
  const places = homesOf(key).map(({ where }) => t(where));
  if (places.length && places.length <= MOST_PLACES) {
    const guess = nearest(key, own);
    return sentences(
      t('It belongs {places}.', { places: orList(places) }),
      guess && t('Or did you mean "{guess}"?', { guess }),
    );
  }
  if (
    !group.properties?.type &&
    (['type', 'use'].includes(fold(key)) || variantsOf(definition('widget')).has(key))
  )
    return t('A widget belongs in the list under "home:", after a dash.');

  const meant = guessAt(key, group) ?? nearest(key, own);
  if (meant) return suggest(meant);
  if (!own.length) return t('It takes none: remove this line.');

  const [place] = places;
  return sentences(
    place && t('It belongs {place}, among other places.', { place }),
    t('The options here are: {options}.', { options: commaList(own) }),
  );
}

const notAnOption = (key: string, owner: Owner): string =>
  t('{key} is not an option of {owner}.', { key: quoted(key), owner });

const isUseBesideType = (key: string, group: Schema): boolean =>
  fold(key) === 'use' && Boolean(group.properties?.type?.const);

/** Why a key is not understood where it stands, and where it might go. */
export function explainUnknownKey(key: string, group: Schema, owner: Owner): string {
  if (isUseBesideType(key, group))
    return t('This has both "type" and "use". Keep one, or start each with a dash.');
  return sentences(notAnOption(key, owner), specificAdvice(key, group, owner) ?? generalAdvice(key, group));
}

/** The short form of `explainUnknownKey`, for a key that belongs at the top level or in exactly one section. */
export function explainKeyHome(key: string, group: Schema, owner: Owner): string | undefined {
  const [home, ...others] = homesOf(key);
  if (!home || others.length >= MOST_PLACES || specificAdvice(key, group, owner)) return undefined;

  if (home.level === 'top') return sentences(notAnOption(key, owner), t('It belongs at the top level.'));
  if (home.level !== 'section' || others.length) return undefined;
  return sentences(notAnOption(key, owner), t('It belongs {places}.', { places: home.where }));
}
