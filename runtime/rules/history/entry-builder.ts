import { clip } from '../../base/text';
import type { Action } from '../../base/types';
import { kindOfAction, reachesOut } from '../registry';
import { describeStop, stepFor, type ItemResult } from '../result';
import { briefly, labelOf, shelves } from '../route-words';
import type { Route } from '../routes';
import type { RuleSummary } from './summaries';

const MOST_LINES = 200;
const LONGEST_LINE = 500;

/** Gathers the account of one run while it is at work. */
export class HistoryEntryBuilder {
  readonly shelved: string[] = [];
  private readonly lines = new Map<ItemResult, string[]>();

  /**
   * `step` is the sentence for an action that was done. It is kept only where it tells of a place:
   * a filled-in command or address may hold a password, so those are told as the manifest has them.
   */
  did(action: Action, result: ItemResult, name: string, step: string): void {
    const places = kindOfAction(action).effect === 'changesFiles' || shelves(action);
    const line = places ? stepFor(name, step) : `${name}: ${briefly(action)}`;
    this.lines.set(result, [...(this.lines.get(result) ?? []), line]);
  }

  get didAnything(): boolean {
    return this.lines.size > 0;
  }

  parts(groups: Map<Route, { results: ItemResult[] }[]>): RuleSummary[] {
    return [...groups].flatMap(([route, parcels]) => {
      const lines = parcels
        .flatMap(({ results }) => results)
        .flatMap((result) => this.linesOf(result, route));
      if (!lines.length) return [];

      const kept = lines.slice(0, MOST_LINES).map((line) => clip(line, LONGEST_LINE));
      return { rule: clip(labelOf(route), LONGEST_LINE), lines: kept, more: lines.length - kept.length };
    });
  }

  private linesOf(result: ItemResult, route: Route): string[] {
    const done = this.lines.get(result) ?? [];
    if (result.status === 'done') return done;

    // Why a command failed may be in its own words, which are not for keeping either.
    const isPrivate = result.status === 'failed' && route.do.some(reachesOut);
    return [...done, isPrivate ? `${result.name} failed` : describeStop(result).slice(0, -1)];
  }
}
