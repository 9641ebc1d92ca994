import { digest } from '../../os/digest';
import type { Route } from '../routes';

/** A rule under `watch`, ready for use. */
export interface FolderRule extends Route {
  /** Changes with where it looks, what it takes or what it does. To the ledger it is then a new rule. */
  key: string;
  /** Changes only with what it does. */
  deed: string;
  /** Absolute, and perhaps by way of links. */
  folder: string;
  subfolders: boolean;
  fromRules: boolean;
  /** In milliseconds. */
  settle: number;
  /** Changes with where it looks, what it takes, or its first so many steps. A later step may be corrected. */
  keyUpTo(steps: number): string;
  approved: boolean;
}

/** A folder is too much to take by default: it may be a project, or where another rule puts things. */
export const takesFolders = ({ when }: FolderRule): boolean => Boolean(when?.kind.includes('folder'));

/** Names a rule in a file's trail. The same steps in another folder are another rule. */
export const trailMark = (deed: string, folder: string): string => digest(`${deed} ${folder}`).slice(0, 10);
