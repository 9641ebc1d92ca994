import { sentences, t } from '../base/messages';
import { didYouMean, fold, sameWord } from '../base/suggest';
import { quoted } from '../base/text';

const MODIFIERS: Record<string, string[]> = {
  CommandOrControl: ['cmdorctrl', 'cmd/ctrl', 'mod'],
  Command: ['cmd', '⌘'],
  Control: ['ctrl', 'ctl', 'strg', '⌃'],
  Alt: ['option', 'opt', '⌥'],
  Shift: ['⇧'],
  Super: ['meta', 'win', 'windows'],
};
const FUNCTION_KEYS = Array.from({ length: 24 }, (_, index) => `F${index + 1}`);
const NAMED_KEYS =
  'Space Tab Backspace Delete Insert Enter Escape Up Down Left Right Home End PageUp PageDown Plus'.split(
    ' ',
  );
const OTHER_NAMES = new Map(
  Object.entries({ esc: 'Escape', return: 'Enter', spacebar: 'Space', del: 'Delete' }),
);

const modifierNamed = (word: string): string | undefined =>
  Object.keys(MODIFIERS).find((name) => fold(name) === fold(word) || MODIFIERS[name]?.includes(fold(word)));

function keyNamed(word: string): string | undefined {
  if (/^[!-~]$/.test(word)) return word.toUpperCase();
  return OTHER_NAMES.get(fold(word)) ?? sameWord(word, [...NAMED_KEYS, ...FUNCTION_KEYS]);
}

/** Turns a shortcut as people write it into an Electron accelerator. */
export function parseHotkey(typed: string): { value: string } | { error: string } {
  if (/^(none|off|false|no)?$/i.test(typed.trim())) return { value: '' };
  const words = typed
    .replace(/[⌘⌃⌥⇧]/g, '$&+')
    .replace(/page\s+/i, 'page')
    .split(/[+\s]+|(?<=\w)-(?=\S)/)
    .filter(Boolean);
  const unknown = words.find((word) => !modifierNamed(word) && !keyNamed(word));
  if (unknown) {
    const fix = didYouMean(
      unknown,
      [...Object.keys(MODIFIERS), ...NAMED_KEYS],
      t('Write a hotkey like Control+Alt+N.'),
    );
    return {
      error: sentences(t('The hotkey names {word}, which is not a key.', { word: quoted(unknown) }), fix),
    };
  }
  const held = Object.keys(MODIFIERS).filter((name) => words.some((word) => modifierNamed(word) === name));
  const [key, ...more] = words.flatMap((word) => (modifierNamed(word) ? [] : (keyNamed(word) ?? [])));
  if (!key || more.length)
    return { error: t('A hotkey has exactly one ordinary key. Write it like Control+Alt+N.') };
  if (held.every((name) => name === 'Shift') && !FUNCTION_KEYS.includes(key)) {
    return {
      error: t(
        'That hotkey would take {quotedKey} from every app. Add Control, Alt or Command, like Control+Alt+{key}.',
        { quotedKey: quoted(key), key },
      ),
    };
  }
  return { value: [...held, key].join('+') };
}
