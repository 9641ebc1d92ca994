import {
  ClipboardCopy,
  Copy,
  Eye,
  FileArchive,
  FolderOpen,
  Pencil,
  Share,
  SquareArrowOutUpRight,
  X,
  type IconNode,
} from 'lucide';
import type { ShelfCommand } from '../../runtime/widget-api/view';

/** The page does the last two itself. */
export type MenuCommand = ShelfCommand | 'preview' | 'rename';

export interface MenuEntry {
  command: MenuCommand;
  icon: IconNode;
  /** As `aria-keyshortcuts` writes it, with "Mod" for Command or Control. */
  keys?: string;
  /** It takes one item at a time. */
  single?: boolean;
  macOnly?: boolean;
  separatorBefore?: boolean;
}

const ENTRIES: MenuEntry[] = [
  { command: 'open', icon: SquareArrowOutUpRight, keys: 'Enter' },
  { command: 'preview', icon: Eye, keys: 'Space' },
  { command: 'reveal', icon: FolderOpen, keys: 'Mod+R' },
  { command: 'copy', icon: Copy, keys: 'Mod+Shift+C', separatorBefore: true },
  { command: 'copyPath', icon: ClipboardCopy, keys: 'Mod+C' },
  { command: 'share', icon: Share, macOnly: true },
  { command: 'rename', icon: Pencil, keys: 'F2', single: true },
  { command: 'zip', icon: FileArchive },
  { command: 'remove', icon: X, keys: 'Delete', separatorBefore: true },
];

const MAC_SIGNS: Record<string, string> = { Mod: '⌘', Shift: '⇧', Enter: '↩', Delete: '⌫' };

export const entriesFor = ({ mac }: { mac: boolean }): MenuEntry[] =>
  ENTRIES.filter(({ macOnly }) => mac || !macOnly);

export function showKeys(keys: string, { mac }: { mac: boolean }): string {
  if (!mac) return keys.replace('Mod', 'Ctrl');

  const parts = keys.replace('Mod+Shift', 'Shift+Mod').split('+');
  return parts.map((part) => MAC_SIGNS[part] ?? part).join('');
}

/** A key press, written as an entry's `keys` are. */
export function keysOf({ key, code, metaKey, ctrlKey, shiftKey, altKey }: KeyboardEvent): string {
  // On a Cyrillic or Hebrew keyboard, shortcuts go by the physical key.
  const latin = /^[^ -~]$/.test(key) && code.startsWith('Key') ? code.slice(3) : key;
  const name =
    { ' ': 'Space', Backspace: 'Delete' }[latin] ?? (latin.length === 1 ? latin.toUpperCase() : latin);

  return [(metaKey || ctrlKey) && 'Mod', altKey && 'Alt', shiftKey && 'Shift', name]
    .filter(Boolean)
    .join('+');
}

export const commandFor = (keys: string): MenuCommand | undefined =>
  keys === 'Mod+Delete' ? 'remove' : ENTRIES.find((entry) => entry.keys === keys)?.command;

/** Whether the key writes something. AltGr arrives as Control with Alt on Windows. */
export function isTyping(event: KeyboardEvent): boolean {
  const writes =
    ([...event.key].length === 1 && event.key !== ' ') || ['Dead', 'Process'].includes(event.key);
  return writes && !event.metaKey && (!event.ctrlKey || event.altKey);
}
