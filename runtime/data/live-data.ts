import { Refusal } from '../base/errors';
import { t } from '../base/messages';
import { answersTo, ownName } from '../base/part-names';
import type { Manifest, Source } from '../base/types';
import { rootNode, nodesIn, templateOf } from '../manifest/walk';
import { loginEnvironment, variable } from '../os/login-environment';
import { redactorOf } from '../template/secrets';
import { inspect } from '../template/template';
import { timeScope, type Scope } from '../template/variables';
import { FORMATS } from './formats';
import type { Live } from './live';
import { LiveStream } from './live-stream';
import { LiveValue } from './live-value';
import { NotApproved } from './not-approved';
import { kindOfSource } from './registry';
import type { SourceContext } from './source';
import { sourceFailure } from './source-failure';
import { SYSTEM_VALUES } from '../os/system-values';
import * as tools from './tools';
import { Upstream } from './upstream';

export interface Definition {
  manifest: Manifest;
  folder: string;
  /** What the owner has approved. */
  gate: { unapproved(part: object): string[]; allowsVariable(name: string): boolean };
  /** What the user has filled in. */
  inputs: {
    waiting(part: object): string | undefined;
    signature(part: object): unknown;
    prepare(part: object): Promise<void>;
    scope(): Scope;
  };
}

/** "data.NAME", "system.cpu", "env.HOME", "now": what a template reads. */
export const namesIn = (template: string): string[] =>
  inspect(template).variables.map((path) => path.slice(0, 2).join('.'));

/** It is read once, so the interval only has to be long. */
const LOGIN_PROFILE = { every: 86_400_000, load: loginEnvironment };

const CLOCK_NAMES = /^(now|date|year|month|day)\b/;

/** One nook's sources and built-in values, as templates see them. */
export class LiveData {
  private liveValues = new Map<string, { signature: string; live: Live<unknown> }>();
  private wanted = new Set<string>();
  private variables: string[] = [];
  private clock?: NodeJS.Timeout;
  private readonly upstream = new Upstream((name) => this.live(`data.${name}`));

  constructor(
    private definition: Definition,
    private readonly shelfCount: () => number,
    private readonly changed: () => void,
  ) {
    this.define(definition);
  }

  /** A source whose definition is the same keeps its value and its place in the schedule. */
  define(definition: Definition): void {
    this.definition = definition;
    const { manifest, folder, gate, inputs } = definition;
    this.upstream.define(manifest.data);
    const old = this.liveValues;
    const live = (name: string, signature: string, make: () => Live<unknown>): void => {
      const kept = old.get(name);
      const same = kept?.signature === signature && old.delete(name);
      this.liveValues.set(name, same ? kept : { signature, live: make() });
    };

    this.liveValues = new Map();
    const { changed } = this;
    for (const [name, value] of Object.entries(SYSTEM_VALUES))
      live(`system.${name}`, '', () => new LiveValue({ ...value, changed }));
    for (const [name, source] of Object.entries(manifest.data)) {
      const signature = JSON.stringify([
        source,
        folder,
        gate.unapproved(source).length,
        inputs.signature(source),
      ]);
      live(`data.${name}`, signature, () =>
        kindOfSource(source).live(source, this.contextOf(name, source), tools),
      );
    }

    const names = nodesIn(rootNode(manifest, '')).flatMap((node) => namesIn(templateOf(node) ?? ''));
    this.variables = [...new Set(names.flatMap((name) => /^env\.(.+)/.exec(name)?.[1] ?? []))].filter(
      (name) => gate.allowsVariable(name),
    );
    // Whatever reads one of these waits for the profile, as it would for a source.
    for (const name of this.profileVariables())
      live(`env.${name}`, '', () => new LiveValue({ ...LOGIN_PROFILE, changed }));

    for (const { live: unused } of old.values()) unused.dispose();

    // A stream would otherwise go on with its script as that was before the reload.
    for (const { live: kept } of this.liveValues.values()) if (kept instanceof LiveStream) kept.refresh();
  }

  live(name: string): Live<unknown> | undefined {
    return this.liveValues.get(name)?.live;
  }

  /** Only these values are kept fresh, with the sources that they are made from. */
  want(shown: Set<string>): void {
    const names = this.upstream.including(shown);
    this.wanted = names;
    for (const [name, { live }] of this.liveValues) live.want(names.has(name));
    clearTimeout(this.clock);
    if ([...names].some((name) => CLOCK_NAMES.test(name)))
      this.clock = setTimeout(this.changed, 60_000 - (Date.now() % 60_000));
  }

  async fetchNow(names: string[]): Promise<void> {
    await Promise.all(names.map((name) => this.live(name)?.current()));
  }

  wake(): void {
    for (const { live } of this.liveValues.values()) live.refresh();
  }

  /** Marks this source, or else every source, to be read again: now if it is on screen, and otherwise when it next is. */
  outdate(name = ''): void {
    for (const one of this.sourceNames(name)) this.live(`data.${one}`)?.refresh(true);
  }

  /** Outdates what a button's actions may have changed. */
  followActions({ except }: { except: string[] }): void {
    for (const [name, source] of Object.entries(this.definition.manifest.data))
      if (!except.includes(name) && kindOfSource(source).followsActions(source)) this.outdate(name);
  }

  /** As `outdate`, and waits for the values. One that is named is read off screen too, and its failure is thrown. */
  async readAgain(name = ''): Promise<void> {
    this.outdate(name);

    const reads = this.sourceNames(name).map(async (one) => {
      const live = this.live(`data.${one}`);
      const evenOffScreen = name && !(live instanceof LiveStream);
      if (!live || !(evenOffScreen || this.wanted.has(`data.${one}`))) return;

      await live.current();
      if (!name || !live.error) return;
      throw new Refusal(
        live.waitsForApproval
          ? t('{name} was not read: it is waiting for your approval.', { name })
          : t('{reason}.', { reason: live.error }),
      );
    });
    await Promise.all(reads);
  }

  scope(): Scope {
    const group = (prefix: string): Scope =>
      Object.fromEntries(
        [...this.liveValues].flatMap(([name, { live }]) =>
          name.startsWith(prefix) ? [[name.slice(prefix.length), live.value]] : [],
        ),
      );
    return {
      ...timeScope(new Date()),
      data: group('data.'),
      system: group('system.'),
      ...this.definition.inputs.scope(),
      shelf: { count: this.shelfCount() },
      env: Object.fromEntries(this.variables.map((name) => [name, variable(name)])),
    };
  }

  dispose(): void {
    clearTimeout(this.clock);
    for (const { live } of this.liveValues.values()) live.dispose();
  }

  private sourceNames(name: string): string[] {
    const all = Object.keys(this.definition.manifest.data);
    return all.includes(name) ? [name] : all.filter((one) => !name || answersTo(one, name));
  }

  private contextOf(name: string, { every, parse, timeout }: Source): SourceContext {
    const parsing = (line: string) => () =>
      this.redacted(name, async () => FORMATS[parse](line, ownName(name)));
    const changed = (): void => {
      this.upstream.follow();
      this.changed();
    };

    return {
      folder: this.definition.folder,
      scope: () => this.scope(),
      polled: (read, options) =>
        new LiveValue({
          every,
          ...options,
          changed,
          load: (signal) => this.attempt(name, async () => FORMATS[parse](await read(signal), ownName(name))),
        }),
      streamed: (follow) =>
        new LiveStream({
          name,
          timeout,
          changed,
          follow: async (signal, got) => {
            await this.attempt(name, () => follow(signal, (lines) => got(lines.map(parsing))));
          },
        }),
    };
  }

  /** The approved variables that only the login profile can have. */
  private profileVariables(): string[] {
    return this.variables.filter((name) => !Object.hasOwn(process.env, name));
  }

  /** Runs a source once, when its variables, inputs and approval are there. */
  private async attempt(name: string, run: () => Promise<unknown>): Promise<unknown> {
    if (this.profileVariables().length) await loginEnvironment();
    const { inputs, manifest } = this.definition;
    const source = manifest.data[name] ?? {};
    const waiting = inputs.waiting(source);
    if (waiting) throw new Refusal(waiting);

    this.requireApproval(name);
    if (Object.keys(manifest.inputs).length || this.upstream.readsOthers(name)) {
      await this.upstream.ready(name);
      await inputs.prepare(source);
      // The keychain's dialog, or another source, may have taken long.
      if (inputs !== this.definition.inputs) return this.attempt(name, run);
      this.requireApproval(name);
    }
    return this.redacted(name, run);
  }

  /** No secret comes back through a source, in its value or in its failure. */
  private async redacted(name: string, run: () => Promise<unknown>): Promise<unknown> {
    const redactor = redactorOf(this.definition.inputs.scope());
    try {
      return redactor.value(await run());
    } catch (error) {
      const failure = sourceFailure(name, error);
      failure.message = redactor.message(failure.message);
      throw failure;
    }
  }

  /** Asked at every run: a script may have been changed since the last. */
  private requireApproval(name: string): void {
    const { manifest, gate } = this.definition;
    const source = manifest.data[name];
    if (!source || gate.unapproved(source).length) throw new NotApproved();
  }
}
