import type { Ability } from './abilities';
import { approvedUses, withNoteOnChange } from './safeguards';

/**
 * The sentences for what a manifest can do that its earlier version could not. Changed scripts do not count here.
 * If it has `moved`, its relative paths may lead elsewhere.
 */
export function gainedSince(before: Ability[], now: Ability[], { moved }: { moved: boolean }): string[] {
  const placed = ({ identity, places }: Ability): string => JSON.stringify([identity, places]);
  const known = new Set(before.map(placed));
  const gained = [...new Set(now.map(({ identity }) => identity))].flatMap((identity) => {
    const usesIn = (all: Ability[]): Ability[] => all.filter((use) => use.identity === identity);
    const uses = usesIn(now);
    const safeguards = uses.map((use) => use.safeguards());
    const earlier = usesIn(before).map((use) => use.safeguards());
    const asSafe = approvedUses(safeguards, earlier);

    return uses.flatMap((use, at) => {
      const { sentence } = use;
      if (asSafe[at]) return moved && !known.has(placed(use)) ? sentence : [];
      return withNoteOnChange(sentence, safeguards[at] ?? {}, earlier);
    });
  });
  return [...new Set(gained)];
}
