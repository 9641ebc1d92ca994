import { isRecord } from '../base/text';

export type Check<T> = (value: unknown) => value is T;
export type Checked<Shape> = { [Key in keyof Shape]: Shape[Key] extends Check<infer T> ? T : never };

export const text: Check<string> = (value) => typeof value === 'string';
export const flag: Check<boolean> = (value) => typeof value === 'boolean';
export const amount: Check<number> = (value): value is number =>
  typeof value === 'number' && value >= 0 && value < 1e9;
export const bytes: Check<Uint8Array> = (value) => value instanceof Uint8Array;
export const simple = (value: unknown): value is string | number | boolean | undefined =>
  value === undefined || text(value) || flag(value) || Number.isFinite(value);
export const oneOf =
  <const T extends string>(...choices: T[]) =>
  (value: unknown): value is T =>
    choices.includes(value as T);
export const list =
  <T>(each: Check<T>) =>
  (value: unknown): value is T[] =>
    Array.isArray(value) && value.every(each);
export const record =
  <Shape extends Record<string, Check<unknown>>>(shape: Shape) =>
  (value: unknown): value is Checked<Shape> =>
    isRecord(value) &&
    Object.keys(value).every((key) => Object.hasOwn(shape, key)) &&
    Object.entries(shape).every(([key, check]) => check(value[key]));

export const optional =
  <T>(check: Check<T>) =>
  (value: unknown): value is T | undefined =>
    value === undefined || check(value);

/** Passes a message to its handler. Throws on anything that is not in `shapes`, or not of its shape. */
export function deliver(
  { shapes, handlers }: { shapes: Record<string, Check<unknown>>; handlers: object },
  name: unknown,
  payload: unknown,
): unknown {
  const isValid = typeof name === 'string' && Object.hasOwn(shapes, name) && shapes[name]?.(payload);
  if (!isValid) throw new Error(`Refused a malformed message: ${String(name)}`);
  return (handlers as Record<string, (payload: unknown) => unknown>)[name]?.(payload);
}
