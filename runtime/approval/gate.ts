import { readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Manifest } from '../base/types';
import type { LoadedManifest } from '../check/load';
import { yamlNames } from '../manifest/read/files';
import type { ManifestNode } from '../manifest/walk';
import { bundledConfigs, isInside } from '../os/paths';
import { abilitiesOf, listing, namesOfScripts, variableIdentity, type Ability } from './abilities';
import type { Approval, Approvals, Grant } from './approvals';
import { hashOf } from './canonical';
import { upgradeV1Approval } from './v1-upgrade';
import { completeReceipt } from './installed-files';
import { approvedUses, withNoteOnChange } from './safeguards';
import { asItIs, type Script } from './scripts';

export interface ApprovalRequest {
  /** Names exactly these abilities, so that an approval cannot apply to ones that came later. */
  token: string;
  /** `files` are those that a command's approval covers, by their path from the manifest. See `Ability` for `waits`. */
  abilities: { sentence: string; approved: boolean; files?: string[]; waits?: true }[];
  /** What a yes would store. */
  grants: Grant[];
}

/** What was decided about all the uses of one thing, and from what. */
interface Decision {
  key: string;
  approval?: Approval;
  /** With the sentence that asks for each. */
  refused: Map<Ability, string>;
}

function isBundled({ real, file, sources }: LoadedManifest, abilities: Ability[]): boolean {
  const bundled = realpathSync(bundledConfigs);
  if (dirname(real) === bundled) return true;
  // A copy is trusted only if it runs no command, because what a command does depends on the folder it is in.
  if (abilities.some(({ scripts }) => scripts)) return false;
  const others = [...sources].filter(([path]) => path !== file);
  if (!others.every(([, source]) => source && isInside(bundled, source.real))) return false;
  const own = sources.get(file)?.bytes;
  return yamlNames(bundled).some((name) => own?.equals(readFileSync(join(bundled, `${name}.yaml`))));
}

function append<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  if (!lists.has(key)) lists.set(key, []);
  lists.get(key)?.push(value);
}

/** Answers, for one manifest, whether its owner has agreed to something. */
export class Gate {
  readonly abilities: Ability[];
  private readonly within = new Map<unknown, Ability[]>();
  /** By identity. */
  private readonly uses = new Map<string, Ability[]>();
  private readonly decisions = new Map<string, Decision>();
  private readonly bundled: boolean;

  constructor(
    private readonly loaded: LoadedManifest & { manifest: Manifest },
    private readonly approvals: Approvals,
    /** Approves everything, without storing that. */
    private readonly trusted = false,
  ) {
    this.abilities = abilitiesOf(loaded);
    this.bundled = this.abilities.length > 0 && isBundled(loaded, this.abilities);
    for (const ability of this.abilities) {
      append(this.uses, ability.identity, ability);
      for (let node: ManifestNode | undefined = ability.node; node; node = node.parent) {
        if (typeof node.value === 'object') append(this.within, node.value, ability);
      }
    }

    this.upgrade();
    this.upgradeDataKeys();
  }

  /** What is not approved within one part of the manifest: a list of actions, a source or a widget. */
  unapproved(part: object): string[] {
    return (this.within.get(part) ?? []).flatMap((ability) => this.refusal(ability) ?? []);
  }

  /** Whether one option of a widget may be used, or one entry of it, such as `apps.0`. */
  allowsOption(widget: object, option: string): boolean {
    const isMeant = ({ key, parent }: ManifestNode): boolean =>
      key === option || `${parent?.key}.${key}` === option;
    return (this.within.get(widget) ?? []).every(
      (ability) => !isMeant(ability.node) || !this.refusal(ability),
    );
  }

  allowsVariable(name: string): boolean {
    const [ability] = this.uses.get(variableIdentity(name)) ?? [];
    return Boolean(ability && !this.refusal(ability));
  }

  ask(): ApprovalRequest {
    const grants: Grant[] = [];
    const lines = new Map<string, ApprovalRequest['abilities'][number]>();
    for (const ability of this.abilities) {
      const scripts = ability.scripts?.();
      const grant = this.grantFor(ability, scripts);
      grants.push(grant);

      const refusal = this.refusal(ability, grant.key);
      const sentence = refusal ?? ability.sentence;
      const files = namesOfScripts(scripts, this.loaded.folder);
      lines.set(JSON.stringify([grant.key, sentence]), {
        sentence,
        approved: !refusal,
        files: files.length ? files : undefined,
        waits: ability.waits,
      });
    }

    const places = this.abilities.map((ability) => ability.places);
    return { token: hashOf([this.loaded.real, grants, places]), abilities: [...lines.values()], grants };
  }

  allow(asked: ApprovalRequest = this.ask()): void {
    this.approvals.grant(this.loaded.real, asked.grants);
    this.recordInstalledFiles();
  }

  private keyOf(ability: Ability, scripts = ability.scripts?.()): string {
    return hashOf([ability.identity, listing(scripts, this.loaded.folder)?.sort()]);
  }

  private grantFor(ability: Ability, scripts?: Script[]): Grant {
    return { key: this.keyOf(ability, scripts), what: ability.what, ...ability.safeguards() };
  }

  /** The sentence that asks for it, unless it is approved. */
  private refusal(ability: Ability, knownKey?: string): string | undefined {
    const approval = this.approvals.of(this.loaded.real);
    if (this.trusted || (this.bundled && !this.approvals.mayBeRevoked(this.loaded.real))) return undefined;

    const key = knownKey ?? this.keyOf(ability);
    let decision = this.decisions.get(ability.identity);
    if (decision?.key !== key || decision.approval !== approval) {
      decision = this.decide(this.uses.get(ability.identity) ?? [], key, approval);
      this.decisions.set(ability.identity, decision);
    }
    return decision.refused.get(ability);
  }

  private decide(uses: Ability[], key: string, approval?: Approval): Decision {
    const grants = approval?.grants.filter((grant) => grant.key === key) ?? [];
    const safeguards = grants.length ? uses.map((use) => use.safeguards()) : [];
    const approved = approvedUses(safeguards, grants);

    const refused = new Map<Ability, string>();
    for (const [at, use] of uses.entries()) {
      if (!approved[at]) refused.set(use, withNoteOnChange(use.sentence, safeguards[at] ?? {}, grants));
    }
    return { key, approval, refused };
  }

  private upgrade(): void {
    const { real } = this.loaded;
    const { former, grants = [] } = this.approvals.of(real) ?? {};
    if (!former) return;

    const { approved, left } = upgradeV1Approval(former, this.abilities, real);
    if (left?.spent.length === former.spent.length) return;

    const upgraded = approved.map((ability) => this.grantFor(ability));
    this.approvals.upgrade(real, { grants: [...grants, ...upgraded], former: left });
    this.recordInstalledFiles();
  }

  /** An earlier Nook hashed an installed nook's data files into its keys. If those are unchanged, the grant gets today's key too. */
  private upgradeDataKeys(): void {
    const approval = this.approvals.of(this.loaded.real);
    if (!approval?.grants.length) return;

    const added = [...this.uses.values()].flatMap(([ability]) => {
      const scripts = ability?.scripts?.();
      if (!ability || !scripts?.some(({ isData }) => isData)) return [];

      const key = this.keyOf(ability, scripts);
      if (approval.grants.some((grant) => grant.key === key)) return [];

      const present = scripts.flatMap((script) => (script.isData ? asItIs(script.path) : script));
      const earlierKey = this.keyOf(ability, present);
      return approval.grants.flatMap((grant) => (grant.key === earlierKey ? { ...grant, key } : []));
    });
    if (added.length)
      this.approvals.upgrade(this.loaded.real, { ...approval, grants: [...approval.grants, ...added] });
  }

  /** An old receipt lists no files, so they are told by their times. Writing the list down keeps an edit from changing it. */
  private recordInstalledFiles(): void {
    if (!this.approvals.readOnly) completeReceipt(this.loaded.folder);
  }
}
