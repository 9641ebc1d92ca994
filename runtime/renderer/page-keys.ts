interface PagePosition {
  page: number;
  count: number;
}

const stepped = ({ page, count }: PagePosition, step: number): number => (page + step + count) % count;

/** The page that a key asks for from anywhere in the notch, as between a browser's tabs. */
export function pageForShortcut(
  event: KeyboardEvent,
  where: PagePosition,
  { mac }: { mac: boolean },
): number | undefined {
  const { key, code, ctrlKey, metaKey, shiftKey, altKey } = event;
  // AltGr counts as Control and Alt, and types letters with the digit keys.
  if (altKey) return undefined;
  if (ctrlKey && key === 'Tab') return stepped(where, shiftKey ? -1 : 1);
  if (ctrlKey && key === 'PageDown') return stepped(where, 1);
  if (ctrlKey && key === 'PageUp') return stepped(where, -1);

  // This goes by the physical key, since some layouts need Shift for a digit.
  const digit = Number(/^(?:Digit|Numpad)([1-9])$/.exec(code)?.[1]);
  return (mac ? metaKey : ctrlKey) && digit <= where.count ? digit - 1 : undefined;
}

/** The page that a key asks for while a tab has the focus. */
export function pageForArrow({ key }: KeyboardEvent, where: PagePosition): number | undefined {
  const pages: Record<string, number> = {
    ArrowLeft: stepped(where, -1),
    ArrowRight: stepped(where, 1),
    Home: 0,
    End: where.count - 1,
  };
  return pages[key];
}
