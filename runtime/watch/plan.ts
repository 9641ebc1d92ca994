import { hashOf } from '../approval/canonical';
import { andList, t } from '../base/messages';
import { tidyPath } from '../os/paths';
import type { TidyPlan } from '../protocol/history';
import { runRoutes, type DropContext } from '../rules/drop';
import { describeStop, type ItemResult } from '../rules/result';
import { labelOf } from '../rules/route-labels';
import type { FolderRule } from './rule';
import type { DueFile } from './run/due';
import { asRouted } from './run/run';
import type { ApprovedPlan } from './tidy';

const LINES_PER_RULE = 100;

export interface OfferedPlan extends ApprovedPlan {
  shown: TidyPlan;
}

/** Names exactly these files and their rules, so that a yes cannot apply to ones that came later. */
export const tokenOf = (all: DueFile[]): string =>
  hashOf(all.map(({ file, rule }) => [file.path, rule.key]).sort());

function lineOf(item: ItemResult): string {
  if (item.status !== 'planned') return describeStop(item);

  const {
    name,
    steps: [start = name, ...rest],
  } = item;
  const steps = rest.reduce((first, second) => t('{first}, then {second}', { first, second }), start);
  // A command or a card need not mention the file that it is for.
  return steps.includes(name) ? steps : t('{name}: {steps}', { name, steps });
}

async function partOf(
  rule: FolderRule,
  all: DueFile[],
  context: DropContext,
): Promise<TidyPlan['parts'][number]> {
  const some = asRouted(all.slice(0, LINES_PER_RULE));
  const { items } = await runRoutes(some, context, { dryRun: true, preview: true });
  return {
    rule: labelOf(rule),
    count: all.length,
    lines: items.map(lineOf),
    more: all.length - items.length,
  };
}

export interface OfferOptions {
  /** How many files are held that no rule takes yet. */
  others: number;
  /** The user asked to see it. */
  asked: boolean;
}

export async function planFor(
  all: DueFile[],
  context: DropContext,
  { others, asked }: OfferOptions,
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
