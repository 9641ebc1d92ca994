const TAG_START = /\{[{%]/;

/** Every output and tag of a template. Use it with `replace`, `match` or `split`, which keep no position in it. */
export const TEMPLATE_TAGS = /\{\{.*?\}\}|\{%.*?%\}/gs;

/** Where the first output or tag starts, or -1. */
export const templateStart = (text: string): number => text.search(TAG_START);

export const isTemplate = (text: string): boolean => TAG_START.test(text);
