/** The colour that an open picker points at, from an `input` event. None if it is back at the one it opened with. */
export function pointedAt({ target }: Event): string | undefined {
  if (!(target instanceof HTMLInputElement) || target.type !== 'color') return undefined;

  // Vue keeps the attribute at the bound value, and cancelling the picker only puts that back.
  return target.value === target.getAttribute('value') ? undefined : target.value;
}
