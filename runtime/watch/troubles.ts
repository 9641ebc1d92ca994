import { tidyPath } from '../os/paths';
import type { WatchedFolder } from '../protocol/history';
import type { Listing } from './scan/listing';

/** Says once what is wrong with a folder, and again only after it has been right. */
export class Troubles {
  private known = new Map<string, string | undefined>();

  constructor(private readonly tell: (sentence: string) => void) {}

  get folders(): WatchedFolder[] {
    return [...this.known].map(([folder, trouble]) => ({ folder: tidyPath(folder), trouble }));
  }

  see(listings: Listing[]): void {
    for (const { folder, trouble } of listings) {
      if (trouble && !this.known.get(folder))
        this.tell(`${tidyPath(folder)} ${trouble}. Nook will watch it as soon as it can.`);
    }
    this.known = new Map(listings.map(({ folder, trouble }) => [folder, trouble]));
  }

  replaced(folders: string[]): void {
    for (const folder of folders)
      this.tell(`${tidyPath(folder)} was replaced or unmounted. Nook watches the folder that is there now.`);
  }
}
