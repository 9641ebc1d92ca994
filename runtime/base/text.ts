export const clip = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length - 1).toWellFormed()}…` : text;

export const quoted = (text: string): string => `"${clip(text, 60)}"`;

/** Shows control and direction characters, which could otherwise redraw a terminal or hide words. */
export const printable = (text: string): string =>
  text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, (character) =>
    character === '\n' ? '\\n' : character === '\t' ? ' ' : `\\u{${character.charCodeAt(0).toString(16)}}`,
  );

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
