// Sources that are made from other sources' values, such as a forecast for the place that a search found.
import { Refusal } from '../base/errors';
import { t } from '../base/messages';
import { ownName } from '../base/part-names';
import type { Manifest, Source } from '../base/types';
import { definition } from '../manifest/schema';
import { rootNode, nodesIn, templateOf } from '../manifest/walk';
import { valueAt, variablesIn } from '../template/template';
import type { Live } from './live';
import { NotApproved } from './not-approved';

export interface SourceDependency {
  source: string;
  /** The path of the field that is read. */
  fields: string[];
  /** Its template says what to do without it. */
  optional: boolean;
}

export function dependenciesOf(source: Source): SourceDependency[] {
  const templates = nodesIn(rootNode(source, '', definition('source'))).flatMap(
    (node) => templateOf(node) ?? [],
  );
  return templates.flatMap((template) => {
    const optional = /\|\s*default\b|\{%-?\s*(if|unless|case|for)\b/.test(template);
    return variablesIn(template).flatMap(([root, name, ...fields]) =>
      root === 'data' && name ? { source: name, fields, optional } : [],
    );
  });
}

export class Upstream {
  /** Only for the sources that read others. */
  private needs = new Map<string, SourceDependency[]>();
  /** For each of those: what it was last made from. */
  private readonly used = new Map<string, string>();

  constructor(private readonly source: (name: string) => Live<unknown> | undefined) {}

  define(data: Manifest['data']): void {
    const all = Object.entries(data).map(([name, source]) => [name, dependenciesOf(source)] as const);
    this.needs = new Map(all.filter(([, needs]) => needs.length));
  }

  /** These names, such as "data.forecast", and those of all that they are made from. */
  including(names: Iterable<string>): Set<string> {
    const all = new Set(names);
    for (const name of all) {
      const needs = name.startsWith('data.') ? this.needs.get(name.slice('data.'.length)) : undefined;
      for (const { source } of needs ?? []) all.add(`data.${source}`);
    }
    return all;
  }

  readsOthers(name: string): boolean {
    return this.needs.has(name);
  }

  /** Waits for what a source is made from, and throws if a value that it needs is missing. */
  async ready(name: string): Promise<void> {
    const needs = this.needs.get(name);
    if (!needs) return;

    this.used.delete(name);
    await Promise.all(needs.map(({ source }) => this.source(source)?.current()));
    this.used.set(name, this.snapshot(name));

    for (const need of needs.filter(({ optional }) => !optional)) {
      const live = this.source(need.source);
      if (live?.error && !live.stale)
        throw live.waitsForApproval ? new NotApproved() : new Refusal(live.error);
      if ((this.valueOf(need) ?? null) !== null) continue;

      const names = { source: ownName(need.source), name: ownName(name) };
      throw new Refusal(
        need.fields.length
          ? t('{source} has no "{field}", which {name} needs', { ...names, field: need.fields.join('.') })
          : t('{source} has no value, which {name} needs', names),
      );
    }
  }

  /** Called after any new value. A source is read again only if the fields that it reads have changed. */
  follow(): void {
    for (const [name, used] of this.used) {
      if (used === this.snapshot(name)) continue;

      this.used.delete(name);
      this.source(name)?.refresh(true);
    }
  }

  private valueOf({ source, fields }: SourceDependency): unknown {
    return valueAt(this.source(source)?.value, fields);
  }

  private snapshot(name: string): string {
    return JSON.stringify((this.needs.get(name) ?? []).map((need) => this.valueOf(need)));
  }
}
