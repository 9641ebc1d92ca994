import { schema } from 'virtual:schema';
import { message, type Message } from '../base/messages';
import { childSchema, keysOf, schemaReader } from '../base/schema-reader';
import type { Schema } from '../base/schema-types';

export const manifestSchema: Schema = schema;

export const { definition, deref, variantsOf, schemaFor } = schemaReader(schema);
export { childSchema, keysOf };

export const widgetSchema = (type: string): Schema => variantsOf(definition('widget')).get(type) ?? {};

export interface KeyHome {
  key: string;
  option: Schema;
  /** The kind of group that has the key. A section is a top-level group, such as `window`. */
  level: 'top' | 'section' | 'widget' | 'other';
  /** A phrase for the place, such as 'under "when:"'. */
  where: Message;
}

let homes: KeyHome[] | undefined;

/** Every key there is, with where it belongs. */
export function keyHomes(): KeyHome[] {
  if (homes) return homes;

  const of = (part: Schema, where: Message, level: KeyHome['level'] = 'other'): KeyHome[] =>
    keysOf(part).map((key) => ({ key, option: childSchema(part, key) ?? {}, level, where }));
  const section = (key: string, part: Schema): KeyHome[] =>
    of(part, message('under "{key}:"', { key }), 'section');
  const top = of(schema, message('at the top level, with no spaces before it'), 'top');
  homes = [
    ...top,
    ...top.flatMap(({ key, option }) => section(key, deref(option))),
    ...of(definition('page'), message('in a page under "pages:"')),
    ...of(definition('handler'), message('in a handler under "drop:"')),
    ...of(definition('watchRule'), message('in a rule under "watch:"')).filter(
      ({ key }) => key === 'subfolders',
    ),
    ...section('when', definition('when')),
    ...of(definition('source'), message('in a named source under "data:"')),
    ...of(definition('use'), message('beside "use:"')).filter(({ key }) => key === 'with'),
    ...[...variantsOf(definition('widget'))].flatMap(([name, widget]) =>
      of(widget, message('in the "{name}" widget', { name }), 'widget'),
    ),
    ...[...variantsOf(definition('action'))].flatMap(([name, action]) =>
      of(action, message('in the "{name}" action', { name })),
    ),
  ];
  return homes;
}
