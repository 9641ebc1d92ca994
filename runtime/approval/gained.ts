import type { Ability } from './abilities';
import { approvedUses, noteOnChange } from './safeguards';

/**
 * The sentences for what a manifest can do that its earlier version could not. Changed scripts do not count here.
 * If it has `moved`, its relative paths lead elsewhere, which only the sentences show.
 */
export function gainedSince(before: Ability[], now: Ability[], { moved }: { moved: boolean }): string[] {
  const known = new Set(before.map(({ sentence }) => sentence));
  const gained = [...new Set(now.map(({ identity }) => identity))].flatMap((identity) => {
    const usesIn = (all: Ability[]): Ability[] => all.filter((use) => use.identity === identity);
    const uses = usesIn(now);
    const safeguards = uses.map((use) => use.safeguards());
    const earlier = usesIn(before).map((use) => use.safeguards());
    const asSafe = approvedUses(safeguards, earlier);

    return uses.flatMap(({ sentence }, at) => {
      if (asSafe[at]) return moved && !known.has(sentence) ? sentence : [];
      return sentence + noteOnChange(safeguards[at] ?? {}, earlier);
    });
  });
  return [...new Set(gained)];
}
