// Rules as sentences. The words are each condition's and action's own.
import { t } from '../base/messages';
import type { Problem } from '../base/problem';
import type { Manifest } from '../base/types';
import { childNode, rootNode, nodesIn, type ManifestNode } from '../manifest/walk';
import type { RuleList, RuleSentence } from '../protocol/editor-rules';
import { kindOfAction } from '../rules/registry';
import { briefOf } from '../rules/route-labels';
import { phraseWhen } from '../rules/when';

function warningsIn(rule: ManifestNode, problems: Problem[]): string[] {
  const places = nodesIn(rule).map(({ place }) => place);
  const isHere = ({ file, line, column }: Problem): boolean =>
    places.some((place) => place.file === file && place.line === line && place.column === column);
  return [...new Set(problems.filter(isHere).map(({ message }) => message))];
}

export function ruleSentences(manifest: Manifest, problems: Problem[]): Record<RuleList, RuleSentence[]> {
  const describe = (list: RuleList, anything: string): RuleSentence[] =>
    manifest[list].map((rule, at) => ({
      subject: phraseWhen(rule.when, anything),
      steps: rule.do.map((action) => kindOfAction(action).phrase?.(action) ?? briefOf(action)),
      warnings: warningsIn(childNode(childNode(rootNode(manifest, ''), list), String(at)), problems),
    }));

  return { drop: describe('drop', t('anything')), watch: describe('watch', t('a file')) };
}
