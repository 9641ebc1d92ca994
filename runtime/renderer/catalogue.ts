import { setCatalogue, type Catalogue } from '../base/messages';

declare global {
  interface Window {
    nookCatalogue?: Catalogue;
  }
}

/** Takes up the translation that the preload has fetched, if there is one. */
export function applyCatalogue(): void {
  const catalogue = window.nookCatalogue;
  if (!catalogue) return;

  setCatalogue(catalogue);
  document.documentElement.lang = catalogue.locale;
}
