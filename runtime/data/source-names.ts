import { sentences, t } from '../base/messages';
import { didYouMean } from '../base/suggest';
import { quoted } from '../base/text';

export function noSuchSource(name: string, known: string[]): string {
  // Templates write "data.NAME", so that is what people try.
  const fix = known.length ? didYouMean(name.replace(/^data\./, ''), known) : t('Nothing is under "data".');
  return sentences(t('There is no source called {name}.', { name: quoted(name) }), fix);
}
