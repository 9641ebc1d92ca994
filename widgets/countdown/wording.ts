import type { Amount, Remaining } from './remaining';

export interface CountdownPiece {
  text: string;
  /** A unit or a word, which is set smaller than the numbers. */
  minor: boolean;
}

function amountPieces(
  [count, unit]: Amount,
  locale: string,
  unitDisplay: 'long' | 'short' | 'narrow',
): CountdownPiece[] {
  const parts = new Intl.NumberFormat(locale, { style: 'unit', unit, unitDisplay }).formatToParts(count);
  return parts.map(({ type, value }) => ({ text: value, minor: type === 'unit' || type === 'literal' }));
}

function pastPieces(
  [count, unit]: Amount,
  locale: string,
  { compact }: { compact: boolean },
): CountdownPiece[] {
  const format = new Intl.RelativeTimeFormat(locale, { numeric: 'auto', style: compact ? 'narrow' : 'long' });
  const parts = format.formatToParts(-count, unit);
  const hasNumber = parts.some(({ type }) => type === 'integer');

  return parts.map(({ type, value }, at) => ({
    text: at ? value : value.charAt(0).toLocaleUpperCase(locale) + value.slice(1),
    minor: hasNumber && type === 'literal',
  }));
}

export function wording(
  time: Remaining,
  locale: string,
  { compact }: { compact: boolean },
): CountdownPiece[] {
  if ('past' in time) return pastPieces(time.past, locale, { compact });

  const roomy = time.left.length > 1 ? 'short' : 'long';
  return time.left.flatMap((amount, at) => [
    ...(at ? [{ text: ' ', minor: false }] : []),
    ...amountPieces(amount, locale, compact ? 'narrow' : roomy),
  ]);
}
