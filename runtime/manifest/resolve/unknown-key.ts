import type { Schema } from '../../base/schema-types';
import { didYouMean, fold, nearest, sameWord } from '../../base/suggest';
import { either, quoted } from '../../base/text';
import { partMeant } from '../parts/names';
import { definition, keyHomes, keysOf, manifestSchema, variantsOf } from '../schema';
import { missingSeparator } from './brace-slips';
import { nameAdvice } from './synonyms';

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

export function onlyOne(noun: string): string {
  const several = noun === 'widget' ? ' For several side by side, put them in the "items" of a "row".' : '';
  return `Only one ${noun} fits here. Remove the extra dashes, commas or brackets.${several}`;
}

/** `keys` are those of an entry that has no "type". */
export function explainUnknownVariant(word: string, keys: string[], noun: string, names: string[]): string {
  if (noun === 'widget' && keys.includes('do') && keys.includes('folder'))
    return 'This is a watch rule, not a widget. Put a line that says "watch:" above it, with no spaces before that.';
  if (noun === 'widget' && keys.includes('do') && (keys.includes('when') || keys.includes('name'))) {
    return 'This is a drop handler, not a widget. Put a line that says "drop:" above it, with no spaces before that.';
  }
  if (noun === 'widget' && word === 'with')
    return '"with" belongs to the "use" above it. Put a space in place of its dash.';
  if (noun === 'widget' && /^use\s/.test(word))
    return `A colon is missing. Write ${quoted(word.replace('use', 'use:'))}.`;
  const part = noun === 'widget' && word && !nameAdvice(word, names) && partMeant(word, names);
  if (part)
    return `There is no widget called ${quoted(word)}, but there is a part. Write "use: ${part}", with its values under "with:".`;
  if (!word || (noun === 'widget' && keys.length > 1))
    return `This ${noun} does not say what it is. Add "type: ..." to it. ${didYouMean(word, names)}`;
  if (word.includes(',') && word.split(',').every((one) => sameWord(one.trim(), names))) return onlyOne(noun);
  const separator = missingSeparator(word, names);
  if (separator) return separator;
  return `There is no ${noun} called ${quoted(word)}. ${nameAdvice(word, names) ?? didYouMean(word, names)}`;
}

let knownWords: Set<string> | undefined;

/** A real key, widget or action: if it does not fit, its place is wrong rather than its spelling. */
export function isKnownWord(word: string): boolean {
  const names = ['widget', 'action'].flatMap((group) => [...variantsOf(definition(group)).keys()]);
  knownWords ??= new Set(['type', ...names, ...keyHomes().map(({ key }) => key)].map(fold));
  return knownWords.has(fold(word));
}

/** Why a key is not understood where it stands, and where it might go. */
export function explainUnknownKey(key: string, group: Schema, owner: string): string {
  const lead = `${quoted(key)} is not an option of ${owner}.`;
  const own = keysOf(group);
  if (group === definition('use'))
    return `${lead} ${didYouMean(key, own, 'Values for the part go under "with:", indented further.')}`;
  if (fold(key) === 'use' && group.properties?.type?.const)
    return 'This has both "type" and "use". Keep one, or start each with a dash.';
  if (/^(base[\da-f]{2}|scheme|system)$/i.test(key))
    return `${lead} A base16 or base24 scheme becomes a palette when it is dropped on the notch, or with "nook palette import".`;
  if (group.properties?.type?.const === 'checklist' && /^(items|tasks|todos)$/.test(fold(key)))
    return `${lead} Add its items in the notch, or keep them in a Markdown file that "file" names.`;
  const meant = GUESSES.find(([words]) => words.test(fold(key)))?.[1].find((other) => own.includes(other));
  if (meant && group !== manifestSchema) return `${lead} Did you mean "${meant}"?`;
  if (owner === 'a palette' && fold(key) === 'palette')
    return `${lead} Remove this line, and the spaces before the colours beneath it. If this file is a manifest, check it with "nook check".`;
  if (owner === 'a palette' && sameWord(key, keysOf(manifestSchema)))
    return `${lead} Only a manifest has it. Remove it, or check a manifest with "nook check".`;
  if (
    group.properties?.items &&
    group.properties.type &&
    keyHomes().some((home) => home.key === key && home.where.endsWith('widget'))
  ) {
    return `${lead} If it is for the widget above, indent it to line up with that widget's "type".`;
  }
  const places = [...new Set(keyHomes().flatMap((home) => (fold(home.key) === fold(key) ? home.where : [])))];
  if (group.properties?.verb && sameWord(key, [...variantsOf(definition('action')).keys()])) {
    return `${lead} It is an action of its own: start its line with a dash.`;
  }
  if (places.length && places.length <= 3) {
    const guess = nearest(key, own);
    return `${lead} It belongs ${either(places)}.${guess ? ` Or did you mean "${guess}"?` : ''}`;
  }
  if (
    !group.properties?.type &&
    (['type', 'use'].includes(fold(key)) || variantsOf(definition('widget')).has(key))
  ) {
    return `${lead} A widget belongs in the list under "home:", after a dash.`;
  }
  if (meant) return `${lead} Did you mean "${meant}"?`;
  if (!own.length) return `${lead} It takes none: remove this line.`;
  const elsewhere = places.length ? `It belongs ${places[0]}, among other places. ` : '';
  return `${lead} ${didYouMean(key, own, `${elsewhere}The options here are: ${own.join(', ')}.`)}`;
}
