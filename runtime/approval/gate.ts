import { readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { LoadedManifest } from '../manifest/load';
import { yamlNames } from '../manifest/sources';
import type { Manifest } from '../manifest/types';
import type { Spot } from '../manifest/walk';
import { digest } from '../storage/storage';
import { bundledConfigs, isInside } from '../system/paths';
import { abilitiesOf, envKey, type Ability } from './abilities';
import type { Approvals } from './approvals';

export interface Asked {
  /** Names exactly these abilities, so that an approval cannot apply to ones that came later. */
  token: string;
  abilities: { key: string; sentence: string; approved: boolean }[];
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

/** Answers, for one manifest, whether its owner has agreed to something. */
export class Gate {
  readonly abilities: Ability[];
  private readonly within = new Map<unknown, Ability[]>();
  private readonly bundled: boolean;

  constructor(
    private readonly loaded: LoadedManifest & { manifest: Manifest },
    private readonly approvals: Approvals,
    /** Approves everything, without storing that. */
    private readonly trusted = false,
  ) {
    this.abilities = abilitiesOf(loaded.manifest, loaded.folder);
    this.bundled = this.abilities.length > 0 && isBundled(loaded, this.abilities);
    for (const ability of this.abilities) {
      for (let spot: Spot | undefined = ability.spot; spot; spot = spot.parent) {
        if (typeof spot.value !== 'object') continue;
        if (!this.within.has(spot.value)) this.within.set(spot.value, []);
        this.within.get(spot.value)?.push(ability);
      }
    }
  }

  /** What is not approved within one part of the manifest: a list of actions, a source or a widget. */
  unapproved(part: object): string[] {
    return (this.within.get(part) ?? [])
      .filter((ability) => !this.grants(ability.key))
      .map(({ sentence }) => sentence);
  }

  /** Whether one option of a widget may be used. */
  allowsOption(widget: object, option: string): boolean {
    return (this.within.get(widget) ?? []).every(({ spot, key }) => spot.key !== option || this.grants(key));
  }

  allowsVariable(name: string): boolean {
    return this.grants(() => envKey(name));
  }

  ask(): Asked {
    const unique = new Map(this.abilities.map(({ key, sentence }) => [key(), sentence]));
    const abilities = [...unique].map(([key, sentence]) => ({
      key,
      sentence,
      approved: this.grants(() => key),
    }));
    return { token: digest(JSON.stringify([this.loaded.real, ...unique.keys()])), abilities };
  }

  allow(asked: Asked = this.ask()): void {
    this.approvals.set(
      this.loaded.real,
      Object.fromEntries(asked.abilities.map(({ key, sentence }) => [key, sentence])),
    );
  }

  private grants(key: () => string): boolean {
    const granted = this.approvals.of(this.loaded.real);
    const revoked = granted && !Object.keys(granted).length;
    return this.trusted || (this.bundled && !revoked) || Boolean(granted && Object.hasOwn(granted, key()));
  }
}
