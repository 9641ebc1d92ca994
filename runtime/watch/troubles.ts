import { cause } from '../base/errors';
import { t } from '../base/messages';
import { tidyPath } from '../os/paths';
import type { WatchedFolder } from '../protocol/history';
import { MOST, type FolderTrouble, type Listing } from './scan/listing';

/** A whole sentence, without its full stop. */
export function describeTrouble(folder: string, trouble: FolderTrouble): string {
  switch (trouble.code) {
    case 'missing':
      return t('{folder} is not there', { folder });
    case 'notFolder':
      return t('{folder} is not a folder', { folder });
    case 'tooManyFiles':
      return t('{folder} holds more than {limit, number} files', { folder, limit: MOST.files });
    case 'tooManyFolders':
      return t('{folder} holds more than {limit, number} folders', { folder, limit: MOST.folders });
    case 'unreadable':
      return t('{folder} cannot be read ({reason})', { folder, reason: cause(trouble.error) });
  }
}

/** Reports what is wrong with a folder once, and again only after it has been right. */
export class FolderStatus {
  private known = new Map<string, FolderTrouble | undefined>();

  constructor(private readonly report: (sentence: string) => void) {}

  get folders(): WatchedFolder[] {
    return [...this.known].map(([path, trouble]) => {
      const folder = tidyPath(path);
      return { folder, trouble: trouble && describeTrouble(folder, trouble) };
    });
  }

  update(listings: Listing[]): void {
    for (const { folder, trouble } of listings) {
      if (!trouble || this.known.get(folder)) continue;
      const problem = describeTrouble(tidyPath(folder), trouble);
      this.report(t('{problem}. Nook will watch it as soon as it can.', { problem }));
    }
    this.known = new Map(listings.map(({ folder, trouble }) => [folder, trouble]));
  }

  replaced(folders: string[]): void {
    for (const folder of folders.map(tidyPath))
      this.report(
        t('{folder} was replaced or unmounted. Nook watches the folder that is there now.', { folder }),
      );
  }
}
