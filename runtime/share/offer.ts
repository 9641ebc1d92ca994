import { Refusal } from '../base/errors';
import { t } from '../base/messages';
import { formatProblem, type Problem } from '../base/problem';
import type { Palette } from '../base/types';
import type { Bundle } from './pack-file';

interface Checked {
  name: string;
  token: string;
  abilities: string[];
  warnings: string[];
}

export interface NookOffer extends Checked {
  kind: 'nook';
  id: string;
  /** Whether the manifest has an `id` of its own, which no other name would change. */
  setsId: boolean;
  description: string;
  author: string;
  /** An absolute path or an address. */
  source: string;
  /** The name that it would have if it were given no other. */
  origin: string;
  /** Those of the warnings that are about files which did not come with it. */
  lacking: string[];
  /** As it came. */
  bundle: Bundle;
  /** Gives the path of the manifest. */
  install(): Promise<string>;
}

export interface PaletteOffer extends Checked {
  kind: 'palette';
  /** What manifests and `palette use` will call it. */
  id: string;
  palette: Palette;
  /** Who has that name now: nobody, this very palette, another that may be replaced, or one that may not. */
  holder: 'none' | 'same' | 'other' | 'reserved';
  /** Gives the path of the palette. Another of its name is refused, unless `replace` is set. */
  install(options?: { replace?: boolean }): Promise<string>;
}

/** Something that has been checked and can be installed. Nothing has been written or run. */
export type Installable = NookOffer | PaletteOffer;

export const hasErrors = (problems: Problem[]): Refusal =>
  new Refusal([...problems.map(formatProblem), t('Nothing was installed.')].join('\n'));
