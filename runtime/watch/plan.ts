import { hashOf } from '../approval/essence';
import { andList, t } from '../base/messages';
import { plural } from '../base/text';
import { tidyPath } from '../os/paths';
import type { TidyPlan } from '../protocol/history';
import { carryOut, type DropContext } from '../rules/drop';
import { describeStop, stepFor, type ItemResult } from '../rules/result';
import { labelOf } from '../rules/route-words';
import type { FolderRule } from './rule';
import type { DueFile } from './run/due';
import { asSorted } from './run/run';
import type { ApprovedPlan } from './tidy';

const LINES_PER_RULE = 100;

export interface OfferedPlan extends ApprovedPlan {
  shown: TidyPlan;
}

/** Names exactly these files and their rules, so that a yes cannot apply to ones that came later. */
export const tokenOf = (all: DueFile[]): string =>
  hashOf(all.map(({ file, rule }) => [file.path, rule.key]).sort());

const lineOf = (item: ItemResult): string =>
  item.status === 'planned'
    ? item.steps.map((step) => stepFor(item.name, step)).join(', then ') || item.name
    : describeStop(item);

async function partOf(
  rule: FolderRule,
  all: DueFile[],
  context: DropContext,
): Promise<TidyPlan['parts'][number]> {
  const some = asSorted(all.slice(0, LINES_PER_RULE));
  const { items } = await carryOut(some, context, { dryRun: true, hasty: true });
  const named = items.map((item) =>
    lineOf(item).includes(item.name) ? lineOf(item) : `${item.name}: ${lineOf(item)}`,
  );
  return { rule: labelOf(rule), count: all.length, lines: named, more: all.length - named.length };
}

export interface PlanOptions {
  /** How many files are held that no rule takes yet. */
  others: number;
  /** The user asked to see it. */
  asked: boolean;
}

export async function planFor(
  all: DueFile[],
  context: DropContext,
  { others, asked }: PlanOptions,
): Promise<OfferedPlan> {
  const rules = [...new Set(all.map(({ rule }) => rule))];
  const parts: TidyPlan['parts'] = [];
  for (const rule of rules)
    parts.push(
      await partOf(
        rule,
        all.filter((due) => due.rule === rule),
        context,
      ),
    );

  const folders = andList([...new Set(rules.map(({ folder }) => tidyPath(folder)))]);
  return {
    files: new Map(all.map(({ file, rule }) => [file.path, rule.key])),
    asked,
    shown: {
      token: tokenOf(all),
      title: t('Tidy {count, plural, one {# file} other {# files}} in {folders}?', {
        count: all.length,
        folders,
      }),
      parts,
      note:
        others > 0
          ? t(
              'A yes also lets the rules take {count, plural, one {# other file} other {# other files}} later, should one come to match.',
              { count: others },
            )
          : '',
      asked,
    },
  };
}
