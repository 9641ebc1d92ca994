import { parse } from 'node:path';
import { Document, visit } from 'yaml';
import { commaList, t } from '../base/messages';
import { isRecord } from '../base/text';
import type { Palette } from '../base/types';
import { definition, keysOf } from '../manifest/schema';
import type { OpenPalette } from '../protocol/editor-state';

const CREDITS = ['nook', 'name', 'author'];

const isChanged = (own: Palette): boolean => Object.keys(own).some((key) => key !== 'extends');

/** A changed palette does not keep the name and the author of the one that it extends. */
export function creditsOf({ whole, own }: OpenPalette, fallback: string): Pick<Palette, 'name' | 'author'> {
  const { name, author } = isChanged(own) ? own : whole;
  return { name: name || fallback, author };
}

/** A palette's values in the schema's order, less the blocks that are empty. */
function inOrder(values: object, kind: 'palette' | 'slots'): [string, unknown][] {
  return keysOf(definition(kind)).flatMap((key): [string, unknown][] => {
    const value = (values as Record<string, unknown>)[key];
    if (!isRecord(value)) return value === undefined ? [] : [[key, value]];

    const slots = inOrder(value, 'slots');
    return slots.length ? [[key, Object.fromEntries(slots)]] : [];
  });
}

function print(entries: [string, unknown][]): string {
  const document = new Document(Object.fromEntries(entries), { aliasDuplicateObjects: false });
  visit(document, { Seq: (_, list) => void (list.flow = true) });
  return document.toString({ singleQuote: true, flowCollectionPadding: false, lineWidth: 0 });
}

/** A palette as a file that needs no other, since whoever gets it may not have what it extends. */
export function paletteText(open: OpenPalette, fallbackName: string): string {
  const { extends: parents = [], ...whole } = open.whole;
  const entries = inOrder({ ...whole, ...creditsOf(open, fallbackName) }, 'palette');
  const credits = entries.filter(([key]) => CREDITS.includes(key));
  const blocks = entries.filter(([, value]) => isRecord(value));
  const plain = entries.filter((entry) => !credits.includes(entry) && !blocks.includes(entry));
  // A palette file is recognised by its keys, and one with only a name could be a manifest.
  if (!plain.length && !blocks.length) plain.push(['font', 'system']);

  const origins = parents.filter((parent) => parent !== 'default').map((parent) => parse(parent).name);
  const origin =
    origins.length && isChanged(open.own)
      ? `# ${t('Started from {palettes}.', { palettes: commaList(origins) })}`
      : '';
  const groups = [credits, plain, ...blocks.map((block) => [block])].filter((group) => group.length);
  return (origin && `${origin.replace(/\s+/g, ' ')}\n`) + groups.map(print).join('\n');
}
