import type { Place } from '../../base/problem';
import { isRecord } from '../../base/text';
import type { Manifest } from '../../base/types';
import { placesOf } from '../places';
import { definition } from '../schema';
import { rootNode, nodesIn, type ManifestNode } from '../walk';
import { isPartFile } from './names';

/** A `use` entry as it was read. None is left in a loaded manifest. */
export interface Use {
  use?: string;
  with?: Record<string, string>;
  id?: string;
  showIf?: string;
  weight?: number;
}

/** A checked part, with the parts that it uses written out. */
export interface Part extends Pick<Manifest, 'inputs' | 'data' | 'home'> {
  /** As it is known to those who use it: "weather", "queue". */
  name: string;
  bundled: boolean;
}

export const isUse = ({ schema }: ManifestNode): boolean => schema === definition('use');

const awaitsInput = ({ value }: ManifestNode): boolean =>
  isRecord(value) && Boolean(placesOf(value)?.awaited?.size);

/** A manifest with nothing of the kind does not load the code for parts. */
export const hasToDoWithParts = (values: object, file: string): boolean =>
  isPartFile(file) || nodesIn(rootNode(values, file)).some((node) => isUse(node) || awaitsInput(node));

/** Where a widget of a loaded manifest was written; for one of a part, the outermost `use`. A default has no place. */
export function writtenAt(widget: object): Place | undefined {
  let place = placesOf(widget)?.self;
  while (place?.usedAt) place = place.usedAt;
  return place;
}
