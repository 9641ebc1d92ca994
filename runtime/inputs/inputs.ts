import { isAbsolute } from 'node:path';
import { cause, Refusal } from '../base/errors';
import { andList, t } from '../base/messages';
import { MASK, type Redactor } from '../base/redactor';
import { quoted } from '../base/text';
import type { Input, Manifest } from '../base/types';
import type { GoodManifest } from '../check/load';
import { bindInputs } from '../manifest/bind-inputs';
import { checkInput, isPlace, labelOf, type InputValue } from '../manifest/inputs';
import { withVault } from '../template/secrets';
import type { Scope } from '../template/variables';
import type { SecretLocation } from './records';
import type { InputStore } from './store';
import { InputUsage } from './usage';

/** What each bound manifest was made from, so that it can be bound again. */
const originals = new WeakMap<Manifest, Manifest>();

/** Undefined for text that does not fit, as after an update that changed the input's type or choices. */
function valueFrom(input: Input, text: string): InputValue | undefined {
  const checked = checkInput(input, text, '');
  const isPath = input.type === 'file' || input.type === 'folder';
  return 'error' in checked || (isPath && !isAbsolute(text)) ? undefined : checked.value;
}

/** A manifest's inputs as they are at one moment. A change makes a new one. */
export class Inputs {
  /** The manifest as its author wrote it. */
  readonly written: GoodManifest;
  /** With addresses and paths written in. This is the one that is approved and run. */
  readonly loaded: GoodManifest;
  /** What the user gave, with a mask for each secret. */
  readonly given = new Map<string, InputValue>();
  /** The given values and the defaults. */
  private readonly values = new Map<string, InputValue>();
  private readonly secrets = new Map<string, SecretLocation>();
  private readonly revealed = new Map<string, string>();
  private readonly usage: InputUsage;
  private prefetched?: Promise<unknown>;

  constructor(
    loaded: GoodManifest,
    /** A function, since a manifest with no inputs must not cost a look at the disk. */
    private readonly store: () => InputStore,
    /** It outlives a change, because an old secret may still appear in a server's answer. */
    private readonly redactor: Redactor,
  ) {
    const original = originals.get(loaded.manifest);
    this.written = original ? { ...loaded, manifest: original } : loaded;
    if (Object.keys(loaded.manifest.inputs).length) this.loadSaved();

    const manifest = bindInputs(this.written.manifest, { given: this.given, folder: loaded.folder });
    this.loaded = manifest === this.written.manifest ? this.written : { ...this.written, manifest };
    if (this.loaded !== this.written) originals.set(manifest, this.written.manifest);
    this.usage = new InputUsage(manifest);

    for (const [name, input] of Object.entries(manifest.inputs)) {
      const fallback = input.default && (isPlace(input) ? input.default : valueFrom(input, input.default));
      const value = this.given.get(name) ?? fallback;
      if (value !== undefined) this.values.set(name, value);
    }
  }

  /** The inputs with no value and no default. */
  get missing(): string[] {
    return Object.keys(this.loaded.manifest.inputs).filter((name) => !this.values.has(name));
  }

  label(name: string): string {
    return labelOf(name, this.loaded.manifest.inputs[name]);
  }

  /** What a part of the manifest, a template or a list of either waits for. An empty input cannot start a path. */
  lacking(part: object | string): string[] {
    const names = Object.keys(this.loaded.manifest.inputs);
    if (!names.length) return [];

    const parts = [part].flat();
    const used = parts.flatMap((one) => this.usage.of(one));
    const starts = parts.flatMap((one) => this.usage.startsOf(one));
    return names.filter((name) => starts.includes(name) || (used.includes(name) && !this.values.has(name)));
  }

  /** Why a part cannot run yet, as a clause. */
  waiting(part: object): string | undefined {
    const labels = this.lacking(part).map((name) => quoted(this.label(name)));
    return labels.length ? t('{labels} must be filled in first', { labels: andList(labels) }) : undefined;
  }

  /** Differs whenever a value that the part reads does. */
  signature(part: object): unknown {
    return this.usage.of(part).map((name) => this.secrets.get(name)?.account ?? this.values.get(name));
  }

  /**
   * Fetches the secrets that a source or some actions are given. The others are fetched too if that needs no
   * dialog, so that they can be hidden in any output.
   */
  async prepare(parts: object | object[]): Promise<void> {
    const used = [parts].flat().flatMap((part) => this.usage.of(part));
    const needed = used.filter((name) => this.secrets.has(name));
    for (const name of needed) {
      await this.fetch(name, { ask: true }).catch((error: unknown) => {
        throw new Refusal(
          t('{label} cannot be read: {reason}', { label: quoted(this.label(name)), reason: cause(error) }),
        );
      });
    }

    this.prefetched ??= Promise.allSettled(
      [...this.secrets.keys()].map((name) => this.fetch(name, { ask: false })),
    );
    await this.prefetched;
  }

  scope(): Scope {
    const reveal = (name: string): string | undefined => this.revealed.get(name);
    return withVault({ input: Object.fromEntries(this.values) }, { reveal, redactor: this.redactor });
  }

  private async fetch(name: string, options: { ask: boolean }): Promise<void> {
    const location = this.secrets.get(name);
    if (location) this.remember(name, await this.store().secrets.read(location, options));
  }

  private remember(name: string, secret?: string): void {
    if (secret === undefined) return;
    this.revealed.set(name, secret);
    this.redactor.add(secret);
  }

  /** A value never crosses between a secret and a plain input of the same name. */
  private loadSaved(): void {
    const { values, secrets } = this.store().of(this.written);
    for (const [name, input] of Object.entries(this.written.manifest.inputs)) {
      const location = input.type === 'secret' && Object.hasOwn(secrets, name) ? secrets[name] : undefined;
      const text = input.type !== 'secret' && Object.hasOwn(values, name) ? values[name] : undefined;
      if (location) {
        this.secrets.set(name, location);
        this.remember(name, this.store().secrets.peek(location));
      }

      const value = text === undefined ? location && MASK : valueFrom(input, text);
      if (value !== undefined) this.given.set(name, value);
    }
  }
}
