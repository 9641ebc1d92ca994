import type { Report } from '../base/problem';
import { didYouMean } from '../base/suggest';
import { quoted } from '../base/text';
import type { Handler } from '../base/types';
import { definition } from '../manifest/schema';
import { childSpot, closest, isAction, spots, templateOf, type Spot } from '../manifest/walk';
import { comparisonsIn } from '../template/references';
import { needsText, NO_TEXT } from '../template/required';
import { variablesIn } from '../template/template';
import { hasItems, isWatchRule, takesItems } from './items';
import type * as Rules from './rules';

const DATES =
  'Use file.taken for the day that a photo or video was taken, or else file.modified or file.created.';

function matchProblem(name: string | undefined, groups: string[]): string | undefined {
  if (name && groups.includes(name)) return undefined;

  const example = name && /^[a-z]\w*$/i.test(name) ? name : 'name';
  const define = `Name a group under "when:", like matches: '(?<${example}>\\w+)'.`;
  if (!groups.length)
    return `"match" holds the named groups of "matches", and there are none here. ${define}`;
  if (!name) return `"match" needs a name written out after it, like match.${groups[0]}.`;

  const paths = groups.map((group) => `match.${group}`);
  return `"matches" has no group called ${quoted(name)}. ${didYouMean(`match.${name}`, paths, define)}`;
}

/** Mistakes in what is read of an item that deserve more than the nearest spelling. */
export function itemProblem([root, field]: string[], spot: Spot, rules?: typeof Rules): string | undefined {
  if (!hasItems(spot)) return undefined;
  if (root === 'match') return matchProblem(field, rules?.capturesAt(spot) ?? []);

  const meansDate = /date|time|exif|^(year|month|day)$/i.test(field ?? '');
  return root === 'file' && meansDate
    ? `There is no template variable called ${quoted(`file.${field}`)}. ${DATES}`
    : undefined;
}

const reads = (spot: Spot, root: string): boolean =>
  spots(spot).some((inner) => variablesIn(templateOf(inner) ?? '').some(([name]) => name === root));

/** `text` is empty for a file, which an author who means its contents or its name does not expect. */
export function reviewTextUse(spot: Spot, template: string, report: Report, rules?: typeof Rules): void {
  const taker = closest(spot, takesItems);
  if (!taker || !rules || !reads(spot, 'text')) return;

  const { when = {} } = taker.value as Partial<Handler>;
  const onlyFiles = isWatchRule(taker) || rules.takesOnly('files', when);
  const action = closest(spot, isAction);
  if (!action) {
    const message =
      '"text" is a dragged text or link, and this takes only files, for which it is empty. For the words in a file use "contains", and for its name file.name.';
    if (onlyFiles) report.warn(spot.place, 'template', message);
    return;
  }
  if (!needsText(template)) return;

  const kind = spot.schema['x-kind'];
  const makesName = kind === 'fileName' || kind === 'path';
  if (onlyFiles) return report[makesName ? 'error' : 'warn'](spot.place, 'template', NO_TEXT);

  // A folder is often named after a dragged link, and a file that comes there is refused with the fix.
  if (kind === 'path') return;

  // An action that reads both is written for both, and a pattern or an "if" may well keep files out.
  const suitsFiles = reads(action, 'file') || rules.hasPattern(when);
  const isPrepared = (!makesName && suitsFiles) || reads(childSpot(taker, 'when'), 'text');
  if (!isPrepared && !rules.takesOnly('snippets', when)) report.warn(spot.place, 'template', NO_TEXT);
}

/** `file.modified > '30 days ago'` reads like "more than 30 days ago", and takes just the other files. */
export function reviewAgeOrder(spot: Spot, template: string, report: Report, rules?: typeof Rules): void {
  const rule = spot.parent?.schema === definition('when') ? closest(spot, takesItems) : undefined;
  if (!rule || closest(spot, ({ key }) => key === 'not')) return;

  const removes = spots(rule).some((step) => rules?.kindAt(step)?.leaves === 'name');
  const ages = comparisonsIn(template).filter(({ constant }) => / ago$/i.test(String(constant)));
  const [{ name, constant } = {}] = ages;
  if (!removes || !name || !ages.every(({ operator }) => operator.startsWith('>'))) return;

  const message = `This holds for dates after ${quoted(String(constant))}, so the newer files go to the trash. For the older ones, write ${name} < '${constant}'.`;
  report.warn(spot.place, 'slip', message);
}
