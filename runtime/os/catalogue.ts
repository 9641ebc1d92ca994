// NOOK_CATALOGUE names a translation, so that its translator can try it.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { cause } from '../base/errors';
import { setCatalogue, t, type Catalogue } from '../base/messages';
import { isRecord } from '../base/text';

let loaded: Catalogue | undefined;

/** The translation in use, for passing on to a page. */
export const loadedCatalogue = (): Catalogue | undefined => loaded;

function readCatalogue(file: string): Catalogue {
  const data: unknown = JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, ''));
  const { version, locale, messages } = isRecord(data) ? data : {};
  const isTexts = isRecord(messages) && Object.values(messages).every((text) => typeof text === 'string');
  if (version !== 1 || typeof locale !== 'string' || !isTexts)
    throw new Error(t('it needs "version": 1, a "locale" such as "de", and "messages" that are all text'));

  // This throws for a locale that would otherwise make every message with a value fail.
  Intl.getCanonicalLocales(locale);
  return { locale, messages: messages as Catalogue['messages'] };
}

/** Each process and thread calls this before it words anything. */
export function loadCatalogue(): void {
  if (!process.env.NOOK_CATALOGUE) return;

  // A process that this one starts may work in another folder.
  const file = (process.env.NOOK_CATALOGUE = resolve(process.env.NOOK_CATALOGUE));
  try {
    loaded = readCatalogue(file);
    setCatalogue(loaded);
  } catch (error) {
    // Threads and child processes then do not repeat the warning.
    delete process.env.NOOK_CATALOGUE;
    const reason = cause(error).replace(/\s+/g, ' ');
    console.error(
      t('The translation {file} cannot be used, so Nook is in English: {reason}.', { file, reason }),
    );
  }
}
