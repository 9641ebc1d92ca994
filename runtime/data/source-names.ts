import { didYouMean } from '../base/suggest';
import { quoted } from '../base/text';

export function noSuchSource(name: string, known: string[]): string {
  // Templates write "data.NAME", so that is what people try.
  const fix = known.length ? didYouMean(name.replace(/^data\./, ''), known) : 'Nothing is under "data".';
  return `There is no source called ${quoted(name)}. ${fix}`;
}
