import type { Edit, Value } from '../../../base/edits';
import { t } from '../../../base/messages';
import type { Schema } from '../../../base/schema-types';
import type { Manifest } from '../../../base/types';
import type { PartOffer } from '../../../protocol/editor-state';
import { definition, variantsOf } from '../forms/schema';
import { minimalValue } from '../forms/starting-values';
import { firstSentence, summarySentence, titleOf } from '../forms/labels';

const pictures = import.meta.glob<string>('../../../../widgets/*/tile.png', {
  eager: true,
  query: '?inline',
  import: 'default',
});

/** A tile of the gallery. */
export interface GalleryTile {
  /** The widget's type, or `part`. */
  type: string;
  title: string;
  description: string;
  picture?: string;
  value: Value;
  /** What must be in the manifest before it can be added. */
  needs: Edit[];
  part?: PartOffer;
}

/** The source that a list starts with where the manifest has none. */
const FIRST_SOURCE = { name: 'todo', source: { file: '~/todo.txt', parse: 'lines' } };

/** With only what their schemas demand, these would be added blank or unnamed. */
const startingTexts = (): Record<string, Record<string, string> | undefined> => ({
  text: { text: t('Hello') },
  button: { label: t('Copy the date') },
  graph: { label: t('CPU') },
  meter: { label: t('CPU') },
  stat: { label: t('Memory') },
});

function widgetOffer(type: string, schema: Schema, manifest: Manifest): GalleryTile {
  const value = { ...startingTexts()[type], ...minimalValue(schema) };
  const needs: Edit[] = [];

  for (const key of Object.keys(value).filter((name) => schema.properties?.[name]?.['x-kind'] === 'source')) {
    const names = Object.keys(manifest.data);
    const name = names.find((each) => manifest.data[each]?.parse !== 'text') ?? names[0];
    value[key] = `data.${name ?? FIRST_SOURCE.name}`;
    if (!name) needs.push({ op: 'set', path: ['data', FIRST_SOURCE.name], value: FIRST_SOURCE.source });
  }

  const picture = pictures[`../../../../widgets/${type}/tile.png`];
  return {
    type,
    title: titleOf(schema),
    description: summarySentence(schema),
    picture,
    value,
    needs,
  };
}

export const widgetOffers = (manifest: Manifest): GalleryTile[] =>
  [...variantsOf(definition('widget'))].map(([type, schema]) => widgetOffer(type, schema, manifest));

export function partOffer(part: PartOffer): GalleryTile {
  const { use, title, description, picture } = part;
  return {
    type: 'part',
    title,
    description: firstSentence(description),
    picture,
    value: { use },
    needs: [],
    part,
  };
}
