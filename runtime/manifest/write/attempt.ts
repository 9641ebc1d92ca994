import { isDeepStrictEqual } from 'node:util';
import { formatPath, type Path } from '../../base/edits';
import { Refusal } from '../../base/errors';
import { either, quoted } from '../../base/text';
import { anchorsOver } from './anchors';
import { differences, pruned, valueAt, valuesIn, withValue } from './meaning';
import { DeadEnd, SourceText, type SheetOptions } from './source-text';

const MOST_NAMED = 5;

export interface ExpectedValues {
  /** The values that the text should have afterwards. */
  values: unknown;
  /** The places that change. The last must be exactly as intended, whatever anchors do to the rest. */
  places: Path[];
  /** An option that is taken out, where "<<" may then bring in another value. */
  uncovers?: Path;
}

export interface Attempted {
  text: string;
  /** What else it changed. */
  note?: string;
}

function noteOn(anchors: string[], others: Path[]): string {
  const named = others.slice(0, MOST_NAMED).map(formatPath);
  const more = others.length > MOST_NAMED ? [`${others.length - MOST_NAMED} more`] : [];
  const through = either(
    anchors.map((name) => `&${name}`),
    'and',
  );
  return `This also changes ${either([...named, ...more], 'and')}, through the anchor ${through}.`;
}

function judge(
  before: SourceText,
  after: SourceText,
  { values, places, uncovers }: ExpectedValues,
): Attempted | undefined {
  const { schema } = before.options;
  const read = valuesIn(after.text, schema);
  if (!read) return undefined;

  const got = pruned(read, schema);
  const isUncovered = uncovers && after.at(uncovers)?.merged;
  const wanted = pruned(isUncovered ? withValue(values, uncovers, valueAt(read, uncovers)) : values, schema);
  const others = differences(wanted, got);
  if (!others.length) return { text: after.text };

  const anchors = [...new Set(places.flatMap((path) => anchorsOver(before, path)))];
  const place = places.at(-1) ?? [];
  const isRight = isDeepStrictEqual(valueAt(wanted, place), valueAt(got, place));
  return anchors.length && isRight ? { text: after.text, note: noteOn(anchors, others) } : undefined;
}

/**
 * Makes a splice and reads the result as Nook would. If that is not what was intended, it is made again with
 * quotes round everything; and if that fails too, nothing changes. So no guess of the splicer's reaches a file.
 */
export function attempt(
  text: string,
  options: Omit<SheetOptions, 'wary'>,
  intent: ExpectedValues,
  splice: (sheet: SourceText) => SourceText,
): Attempted {
  for (const wary of [false, true]) {
    try {
      const before = new SourceText(text, { ...options, wary });
      const result = judge(before, splice(before), intent);
      if (result) return result;
    } catch (error) {
      if (!(error instanceof DeadEnd)) throw error;
    }
  }
  const place = quoted(formatPath(intent.places.at(-1) ?? []));
  throw new Refusal(
    `${place} is written in a way that Nook cannot change safely. Change it in the file's text.`,
  );
}
