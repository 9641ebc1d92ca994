import { MASK } from '../base/redactor';

export const GLOBAL_VARIABLES = [
  'now',
  'date',
  'year',
  'month',
  'day',
  'data',
  'system',
  'shelf',
  'env',
  'input',
];
export const ITEM_VARIABLES = ['file', 'text', 'count', 'match'];
export const FIELDS: Record<string, string[] | undefined> = {
  file: [
    'name',
    'stem',
    'extension',
    'path',
    'folder',
    'size',
    'modified',
    'created',
    'added',
    'taken',
    'width',
    'height',
  ],
  system: ['cpu', 'memory', 'disk', 'battery'],
  shelf: ['count'],
};

/** Stands for `{{ output }}` in a plan, since only running can tell it. */
export const PENDING_OUTPUT = '(output)';

/** The values that templates read. */
export type Scope = Record<string, unknown>;

/** Whether only a real run can tell this value: a plan has no output, and a dry run reads no source or secret. */
export function isPending([name, field = '']: string[], scope: Scope): boolean {
  if (name === 'output') return scope.output === PENDING_OUTPUT;
  if (name === 'input') return (scope.input as Scope | undefined)?.[field] === MASK;
  return name === 'data' && (scope.data as Scope | undefined)?.[field] === undefined;
}

/** In local time, as people date their files. */
export function timeScope(now: Date): Scope {
  const two = (part: number): string => String(part).padStart(2, '0');
  const [year, month, day] = [String(now.getFullYear()), two(now.getMonth() + 1), two(now.getDate())];
  return { now, year, month, day, date: `${year}-${month}-${day}` };
}
