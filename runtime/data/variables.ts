export const ALWAYS = ['now', 'date', 'year', 'month', 'day', 'data', 'system', 'shelf', 'env'];
export const OF_ITEMS = ['file', 'text', 'count'];
export const FIELDS: Record<string, string[] | undefined> = {
  file: ['name', 'stem', 'extension', 'path', 'folder', 'size'],
  system: ['cpu', 'memory', 'disk', 'battery'],
  shelf: ['count'],
};

/** The values that templates read. */
export type Scope = Record<string, unknown>;

/** In local time, as people date their files. */
export function timeScope(now: Date): Scope {
  const two = (part: number): string => String(part).padStart(2, '0');
  const [year, month, day] = [String(now.getFullYear()), two(now.getMonth() + 1), two(now.getDate())];
  return { now, year, month, day, date: `${year}-${month}-${day}` };
}
