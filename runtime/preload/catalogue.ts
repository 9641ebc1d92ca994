import { contextBridge, ipcRenderer } from 'electron';
import type { Catalogue } from '../base/messages';
import { CATALOGUE } from '../protocol/catalogue';

/** Sets `window.nookCatalogue`. It blocks, because the page must have it before it words anything. */
export function exposeCatalogue(): Catalogue | undefined {
  if (!process.argv.includes(CATALOGUE)) return undefined;

  const catalogue = ipcRenderer.sendSync(CATALOGUE) as Catalogue;
  contextBridge.exposeInMainWorld('nookCatalogue', catalogue);
  return catalogue;
}
