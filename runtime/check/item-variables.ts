import { sentences, t } from '../base/messages';
import type { Report } from '../base/problem';
import { didYouMean } from '../base/suggest';
import { quoted } from '../base/text';
import type { Handler } from '../base/types';
import { definition } from '../manifest/schema';
import { childNode, closest, isAction, nodesIn, templateOf, type ManifestNode } from '../manifest/walk';
import { comparisonsIn } from '../template/references';
import { needsText, noText } from '../template/required';
import { variablesIn } from '../template/template';
import { hasItems, isWatchRule, takesItems } from './items';
import type * as Rules from './rules';

export const needsName = (root: string, example = 'NAME'): string =>
  t('"{root}" needs a name written out after it, like {root}.{example}.', { root, example });

export const noSuchVariable = (name: string, fix: string): string =>
  sentences(t('There is no template variable called {name}.', { name: quoted(name) }), fix);

function matchProblem(name: string | undefined, groups: string[]): string | undefined {
  if (name && groups.includes(name)) return undefined;

  const example = name && /^[a-z]\w*$/i.test(name) ? name : 'name';
  const define = t('Name a group under "when:", like matches: {pattern}.', {
    pattern: `'(?<${example}>\\w+)'`,
  });
  if (!groups.length)
    return sentences(t('"match" holds the named groups of "matches", and there are none here.'), define);
  if (!name) return needsName('match', groups[0]);

  const paths = groups.map((group) => `match.${group}`);
  return sentences(
    t('"matches" has no group called {name}.', { name: quoted(name) }),
    didYouMean(`match.${name}`, paths, define),
  );
}

/** Mistakes in what is read of an item that deserve more than the nearest spelling. */
export function itemProblem(
  [root, field]: string[],
  node: ManifestNode,
  rules?: typeof Rules,
): string | undefined {
  if (!hasItems(node)) return undefined;
  if (root === 'match') return matchProblem(field, rules?.capturesAt(node) ?? []);

  const meansDate = /date|time|exif|^(year|month|day)$/i.test(field ?? '');
  return root === 'file' && meansDate
    ? noSuchVariable(
        `file.${field}`,
        t(
          'Use file.taken for the day that a photo or video was taken, or else file.modified or file.created.',
        ),
      )
    : undefined;
}

const reads = (node: ManifestNode, root: string): boolean =>
  nodesIn(node).some((inner) => variablesIn(templateOf(inner) ?? '').some(([name]) => name === root));

/** `text` is empty for a file, which an author who means its contents or its name does not expect. */
export function reviewTextUse(
  node: ManifestNode,
  template: string,
  report: Report,
  rules?: typeof Rules,
): void {
  const handler = closest(node, takesItems);
  if (!handler || !rules || !reads(node, 'text')) return;

  const { when = {} } = handler.value as Partial<Handler>;
  const onlyFiles = isWatchRule(handler) || rules.takesOnly('files', when);
  const action = closest(node, isAction);
  if (!action) {
    if (onlyFiles)
      report.warn(
        node.place,
        'template',
        t(
          '"text" is a dragged text or link, and this takes only files, for which it is empty. For the words in a file use "contains", and for its name file.name.',
        ),
      );
    return;
  }
  if (!needsText(template)) return;

  const kind = node.schema['x-kind'];
  const makesName = kind === 'fileName' || kind === 'path';
  if (onlyFiles) return report[makesName ? 'error' : 'warn'](node.place, 'template', noText());

  // Where texts can come too, a command or a folder is often meant for them, and a file is refused with the fix.
  if (kind !== 'fileName' || reads(childNode(handler, 'when'), 'text')) return;
  if (!rules.takesOnly('snippets', when)) report.warn(node.place, 'template', noText());
}

/** `file.modified > '30 days ago'` reads like "more than 30 days ago", and takes just the other files. */
export function reviewAgeOrder(
  node: ManifestNode,
  template: string,
  report: Report,
  rules?: typeof Rules,
): void {
  const rule = node.parent?.schema === definition('when') ? closest(node, takesItems) : undefined;
  if (!rule || closest(node, ({ key }) => key === 'not')) return;

  const removes = nodesIn(rule).some((step) => rules?.kindAt(step)?.leaves === 'name');
  const ages = comparisonsIn(template).filter(({ constant }) => / ago$/i.test(String(constant)));
  const [{ name, constant } = {}] = ages;
  if (!removes || !name || !ages.every(({ operator }) => operator.startsWith('>'))) return;

  const warning = t(
    'This holds for dates after {date}, so the newer files go to the trash. For the older ones, write {fixed}.',
    { date: quoted(String(constant)), fixed: `${name} < '${constant}'` },
  );
  report.warn(node.place, 'slip', warning);
}
