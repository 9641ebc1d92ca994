import { t } from './messages';

export const LIMITS = {
  fileBytes: 1_000_000,
  watchRules: 200,
  widgets: 2000,
  /** Rows and columns inside each other. */
  nesting: 32,
  /** Lists and maps inside each other: a row takes two. */
  depth: 2 * 32 + 16,
  /** Lines with a value, plus entries between brackets. Bounds the time spent parsing. */
  values: 20_000,
  /** What a file may grow to once its aliases are written out. */
  expandedValues: 100_000,
  expandedText: 4_000_000,
  templateLength: 10_000,
  templatesInAll: 200_000,
  extendsDepth: 16,
  /** Parts that use parts. */
  partsDepth: 16,
  /** Sources that read sources. */
  sourcesDepth: 16,
  files: 64,
  problems: 100,
} as const;

export const tooDeep = (): string =>
  t('This is nested too deeply: the limit is {limit} levels. Move some of it further out.', {
    limit: LIMITS.nesting,
  });
export const tooManyWidgets = (): string => t('There are too many widgets: the limit is 2,000. Remove some.');
export const tooManyValues = (): string =>
  t('This file is too long: the limits are 20,000 values and 2,000 widgets. Remove some.');
