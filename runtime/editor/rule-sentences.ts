// Rules as sentences. The words are each condition's and action's own.
import type { Problem } from '../base/problem';
import type { Handler, Manifest } from '../base/types';
import { childSpot, rootSpot, spots, type Spot } from '../manifest/walk';
import type { RuleList, RuleSentence } from '../protocol/editor-rules';
import type { Condition } from '../rules/condition';
import { kindOfAction } from '../rules/registry';
import { briefly } from '../rules/route-words';
import { partsOf } from '../rules/when';

/** "a PDF whose name has invoice". `anything` stands where no condition names the thing. */
function subjectOf(when: Condition, anything: string): string {
  const parts = partsOf(when);
  const naming = parts.find(({ kind }) => kind.phrase?.noun);
  const noun = naming?.kind.phrase?.noun?.(naming.value);
  const describe = (nested: Condition): string => subjectOf(nested, 'anything');
  const clauses = parts
    .filter((part) => part !== naming)
    .map(({ kind, value }) => kind.phrase?.clause?.(value, describe) ?? kind.approval.words(value, describe));

  const joined = clauses.map((clause, at) => (at && !clause.startsWith('(') ? `and ${clause}` : clause));
  return [noun ?? anything, ...joined].join(' ');
}

function warningsIn(rule: Spot, problems: Problem[]): string[] {
  const places = spots(rule).map(({ place }) => place);
  const isHere = ({ file, line, column }: Problem): boolean =>
    places.some((place) => place.file === file && place.line === line && place.column === column);
  return [...new Set(problems.filter(isHere).map(({ message }) => message))];
}

export function ruleSentences(manifest: Manifest, problems: Problem[]): Record<RuleList, RuleSentence[]> {
  const rest = (list: RuleList, rule: Handler, at: number): Pick<RuleSentence, 'steps' | 'warnings'> => ({
    steps: rule.do.map((action) => kindOfAction(action).phrase?.(action) ?? briefly(action)),
    warnings: warningsIn(childSpot(childSpot(rootSpot(manifest, ''), list), String(at)), problems),
  });

  return {
    drop: manifest.drop.map((rule, at) => ({
      subject: subjectOf(rule.when, 'anything'),
      event: 'is dropped',
      ...rest('drop', rule, at),
    })),
    watch: manifest.watch.map((rule, at) => ({
      subject: subjectOf(rule.when, 'a file'),
      event: `arrives in ${rule.folder}${rule.subfolders ? ' or a folder within it' : ''}${rule.fromRules ? ', also from another rule' : ''}`,
      ...rest('watch', rule, at),
    })),
  };
}
