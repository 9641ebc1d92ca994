// An approval from version 1 of the record says nothing of safeguards, or of helpers that it did not know.
// It becomes grants for the manifest as it is first seen, except where the record shows that this is not what was approved.
import { statSync } from 'node:fs';
import { childNode, isAction } from '../manifest/walk';
import type { Ability } from './abilities';
import type { V1Approval } from './approvals';
import { excludes } from './conditions';
import { canonicalForm, hashOf } from './canonical';
import { originsOf } from './origins';
import { handlersBefore, whenOf } from './safeguards';
import type { Script } from './scripts';
import { isV1HandlerSentence, v1SentenceStart } from './v1-wording';

/** Files that one copy or restore wrote are no further apart in time than this. */
const ONE_COPY_MS = 5000;

interface Seen {
  ability: Ability;
  key: string;
  /** Those that the key shows to be unchanged. */
  scripts: Script[];
}

const modified = (path: string): number => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** The record has no hash for these helpers, but one that was written after the record cannot have been approved. */
function hasNewerHelper({ ability, scripts }: Seen, manifest: string, { before }: V1Approval): boolean {
  const proven = [manifest, ...scripts.map(({ path }) => path)];
  const times = proven.map(modified);
  // If what is known to be unchanged is newer too, the folder was copied, and its times tell nothing.
  const wasCopied = (time: number): boolean =>
    times.every((other) => other > before) && times.some((other) => Math.abs(other - time) < ONE_COPY_MS);

  const helpers = (ability.scripts?.() ?? []).filter(({ path, isData }) => !isData && !proven.includes(path));
  return helpers.map(({ path }) => modified(path)).some((time) => time > before && !wasCopied(time));
}

/** The record is in the manifest's order, so it shows which steps and handlers with an ability came first. */
function lostSafeguard(one: Seen, all: Seen[], { sentences }: V1Approval): boolean {
  const { node } = one.ability;
  if (!isAction(node) || !node.parent) return false;

  const keys = Object.keys(sentences);
  const stillFirst = new Set(all.slice(0, all.indexOf(one)).map(({ key }) => key));
  const trigger = v1SentenceStart(node.parent);
  const earlier = handlersBefore(node).map((handler) => v1SentenceStart(childNode(handler, 'do')));

  return keys.slice(0, keys.indexOf(one.key)).some((key) => {
    const sentence = sentences[key] ?? '';
    if (stillFirst.has(key)) return false;
    if (sentence.startsWith(trigger)) return true;
    if (!isV1HandlerSentence(trigger) || !isV1HandlerSentence(sentence)) return false;
    if (earlier.some((words) => sentence.startsWith(words))) return false;

    const moved = all.find((other) => other.key === key);
    return !moved || !excludes(whenOf(moved.ability.node) ?? {}, whenOf(node) ?? {});
  });
}

/** Whether one of its values comes from a source or a step that the record does not have. */
function hasNewOrigin({ ability }: Seen, unrecorded: Set<string | undefined>): boolean {
  return originsOf(ability.node).some(({ from }) => unrecorded.has(from));
}

/**
 * The abilities that a former approval still holds for, and what is left of it. The rest is kept,
 * because a manifest may be seen half edited, and putting it back must bring its approval back.
 */
export function upgradeV1Approval(
  former: V1Approval,
  abilities: Ability[],
  manifest: string,
): { approved: Ability[]; left?: V1Approval } {
  const all = abilities.map((ability) => ({ ability, ...ability.former() }));
  const recorded = all.filter(
    ({ key }) => Object.hasOwn(former.sentences, key) && !former.spent.includes(key),
  );
  const edited = recorded.filter((one) => hasNewerHelper(one, manifest, former));
  const unrecorded = all.filter(({ key }) => !Object.hasOwn(former.sentences, key));
  const parts = new Set(unrecorded.map(({ ability }) => hashOf(canonicalForm(ability.node))));
  const intact = recorded.filter(
    (one) => !edited.includes(one) && !lostSafeguard(one, all, former) && !hasNewOrigin(one, parts),
  );

  const spent = [...new Set([...former.spent, ...[...edited, ...intact].map(({ key }) => key)])];
  const isUsedUp = spent.length === Object.keys(former.sentences).length;
  return {
    approved: intact.map(({ ability }) => ability),
    left: isUsedUp ? undefined : { ...former, spent },
  };
}
