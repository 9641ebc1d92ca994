import type { Gate } from '../approval/gate';
import { templateOf } from '../manifest/review-templates';
import type { Manifest } from '../manifest/types';
import { rootSpot, spots } from '../manifest/walk';
import { Refusal } from '../system/errors';
import { resolvePath } from '../system/paths';
import { Feed } from './feed';
import { fetchSource, NOT_APPROVED } from './fetch';
import { SYSTEM_VALUES } from './system';
import { inspect } from './template';
import { timeScope, type Scope } from './variables';

export interface Definition {
  manifest: Manifest;
  folder: string;
  gate: Gate;
}

/** "data.NAME", "system.cpu", "env.HOME", "now": what a template reads. */
export const namesIn = (template: string): string[] =>
  inspect(template).variables.map((path) => path.slice(0, 2).join('.'));

const CLOCK_NAMES = /^(now|date|year|month|day)\b/;

/** One nook's sources and built-in values, as templates see them. */
export class LiveData {
  private feeds = new Map<string, { signature: string; feed: Feed<unknown> }>();
  private variables: string[] = [];
  private clock?: NodeJS.Timeout;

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
    const { manifest, folder, gate } = definition;
    const old = this.feeds;
    const feed = (name: string, signature: string, make: () => Feed<unknown>): void => {
      const kept = old.get(name);
      const same = kept?.signature === signature && old.delete(name);
      this.feeds.set(name, same ? kept : { signature, feed: make() });
    };
    this.feeds = new Map();
    const { changed } = this;
    for (const [name, value] of Object.entries(SYSTEM_VALUES))
      feed(`system.${name}`, '', () => new Feed({ ...value, changed }));
    for (const [name, source] of Object.entries(manifest.data)) {
      const file = source.file && resolvePath(folder, source.file);
      const signature = JSON.stringify([source, folder, gate.unapproved(source).length]);
      feed(
        `data.${name}`,
        signature,
        () => new Feed({ every: source.every, file, changed, load: (signal) => this.fetch(name, signal) }),
      );
    }
    for (const { feed: unused } of old.values()) unused.dispose();
    const names = spots(rootSpot(manifest, '')).flatMap((spot) => namesIn(templateOf(spot) ?? ''));
    this.variables = [...new Set(names.flatMap((name) => /^env\.(.+)/.exec(name)?.[1] ?? []))].filter(
      (name) => gate.allowsVariable(name),
    );
  }

  feed(name: string): Feed<unknown> | undefined {
    return this.feeds.get(name)?.feed;
  }

  /** Exactly these are kept fresh. */
  want(names: Set<string>): void {
    for (const [name, { feed }] of this.feeds) feed.want(names.has(name));
    clearTimeout(this.clock);
    if ([...names].some((name) => CLOCK_NAMES.test(name)))
      this.clock = setTimeout(this.changed, 60_000 - (Date.now() % 60_000));
  }

  async fetchNow(names: string[]): Promise<void> {
    await Promise.all(names.map((name) => this.feed(name)?.current()));
  }

  wake(): void {
    for (const { feed } of this.feeds.values()) feed.refresh();
  }

  scope(): Scope {
    const group = (prefix: string): Scope =>
      Object.fromEntries(
        [...this.feeds].flatMap(([name, { feed }]) =>
          name.startsWith(prefix) ? [[name.slice(prefix.length), feed.value]] : [],
        ),
      );
    return {
      ...timeScope(new Date()),
      data: group('data.'),
      system: group('system.'),
      shelf: { count: this.shelfCount() },
      env: Object.fromEntries(this.variables.map((name) => [name, process.env[name]])),
    };
  }

  dispose(): void {
    clearTimeout(this.clock);
    for (const { feed } of this.feeds.values()) feed.dispose();
  }

  private async fetch(name: string, signal: AbortSignal): Promise<unknown> {
    const { manifest, folder, gate } = this.definition;
    const source = manifest.data[name];
    // Asked at every run: a script may have been changed since the last.
    if (!source || gate.unapproved(source).length) throw new Refusal(NOT_APPROVED);
    return fetchSource(source, folder, this.scope(), signal);
  }
}
