import { t } from '../../base/messages';

const MAC_SIGNS: Record<string, string> = {
  CommandOrControl: '⌘',
  Command: '⌘',
  Control: '⌃',
  Alt: '⌥',
  Shift: '⇧',
};

/** A shortcut as its platform writes it. */
export function hotkeyWords(hotkey: string, { mac }: { mac: boolean }): string {
  if (!hotkey) return t('None');
  if (!mac) return hotkey.replace('CommandOrControl', 'Control');

  const signs = hotkey.split('+').map((key) => MAC_SIGNS[key] ?? key);
  return signs.join('');
}

/** With Option held, a Mac reports the accented character; the key's own name is wanted. */
function keyName({ key, code }: KeyboardEvent): string {
  if (/^[a-z\d]$/i.test(key)) return key.toUpperCase();
  return (
    /^(?:Key|Digit|Arrow)(\w+)$/.exec(code)?.[1] ?? (code === 'Space' ? code : key === '+' ? 'Plus' : key)
  );
}

/** Returns undefined while recording goes on. The `hotkey` is missing if the user cancelled, and empty if they want none. */
export function recordKey(event: KeyboardEvent, { mac }: { mac: boolean }): { hotkey?: string } | undefined {
  if (event.key === 'Tab' && !event.ctrlKey && !event.altKey) return undefined;
  event.preventDefault();
  if (['Meta', 'Control', 'Alt', 'Shift', 'AltGraph'].includes(event.key)) return undefined;

  const held = [
    event.metaKey && (mac ? 'Command' : 'Super'),
    event.ctrlKey && 'Control',
    event.altKey && 'Alt',
    event.shiftKey && 'Shift',
  ].filter(Boolean);
  if (!held.length && event.key === 'Escape') return {};
  if (!held.length && ['Backspace', 'Delete'].includes(event.key)) return { hotkey: '' };
  return { hotkey: [...held, keyName(event)].join('+') };
}
