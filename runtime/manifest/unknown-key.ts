import { either, quoted } from '../system/text';
import { definition, keyHomes, keysOf, variantsOf } from './schema';
import type { Schema } from './schema-types';
import { didYouMean, fold, nearest, sameWord } from './suggest';

/** Why a key is not understood where it stands, and where it might go. */
export function explainUnknownKey(key: string, group: Schema, owner: string): string {
  const lead = `${quoted(key)} is not an option of ${owner}.`;
  const own = keysOf(group);
  const places = [...new Set(keyHomes().flatMap((home) => (fold(home.key) === fold(key) ? home.where : [])))];
  if (group.properties?.verb && sameWord(key, [...variantsOf(definition('action')).keys()])) {
    return `${lead} It is an action of its own: start its line with a dash.`;
  }
  if (places.length && places.length <= 3) {
    const guess = nearest(key, own);
    return `${lead} It belongs ${either(places)}.${guess ? ` Or did you mean "${guess}"?` : ''}`;
  }
  if (!group.properties?.type && (fold(key) === 'type' || variantsOf(definition('widget')).has(key))) {
    return `${lead} A widget belongs in the list under "home:", after a dash.`;
  }
  if (!own.length) return `${lead} It takes none: remove this line.`;
  const elsewhere = places.length ? `It belongs ${places[0]}, among other places. ` : '';
  return `${lead} ${didYouMean(key, own, `${elsewhere}The options here are: ${own.join(', ')}.`)}`;
}
