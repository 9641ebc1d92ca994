import { holding } from './ledger';
import type { WatchConfig, Scan, FolderScanner } from './lookout';
import { seemsMadeFrom, type Ran } from './run';

async function look(
  { handedOut, rules }: Ran,
  lookout: FolderScanner,
  brief: WatchConfig,
  unapproved: boolean,
): Promise<Scan> {
  const listened = !unapproved && !handedOut.size;
  const found = await lookout.look(brief, { unapproved, listened, rewritten: handedOut });
  const made = new Set(handedOut.size ? found.arrivals.filter((file) => seemsMadeFrom(file, handedOut)) : []);

  // Another rule with `fromRules` is waiting for just such files.
  const keys = brief.rules.filter(({ key, fromRules }) => !fromRules || rules.has(key)).map(({ key }) => key);
  lookout.amendAll(
    [...made].map(({ path }) => path),
    (entry) => ({ ...holding(entry, keys), left: true }),
  );
  return { ...found, arrivals: found.arrivals.filter((file) => !made.has(file)) };
}

/**
 * Looks again as soon as a run has ended. Nook cannot know what a command wrote, so a file that came
 * meanwhile and is named after its item is left for `tidy`. Gives the look without those among its arrivals.
 * A look that fails gives nothing, so that a full disk does not hide what the run did. The next round reports it.
 */
export const lookAfter = (
  ran: Ran,
  lookout: FolderScanner,
  brief: WatchConfig,
  { unapproved }: { unapproved: boolean },
): Promise<Scan | undefined> => look(ran, lookout, brief, unapproved).catch(() => undefined);
