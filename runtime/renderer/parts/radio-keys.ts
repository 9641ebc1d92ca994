// The page is compiled at every start. Reka UI's radio group would add 28 KB to it, and 1 ms to that 11 ms.
/** Arrow keys move the choice within a radio group, as they do in the system's own. */
export function stepRadio(event: KeyboardEvent): void {
  const step = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
  const radios = [...(event.currentTarget as HTMLElement).querySelectorAll<HTMLElement>('[role="radio"]')];
  const next = step && radios.at((radios.indexOf(event.target as HTMLElement) + step) % radios.length);
  if (!next) return;
  event.preventDefault();
  next.focus();
  next.click();
}

/** One radio of a group is in the tab order: the chosen one, or else the first. */
export const tabStop = (values: string[], chosen: string, value: string): number =>
  value === (values.includes(chosen) ? chosen : values[0]) ? 0 : -1;
