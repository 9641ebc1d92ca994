import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { stringify } from 'yaml';
import type { Schema } from '../../runtime/base/schema-types';
import { root } from '../root';
import { sources } from './compose';

const NOTICE = '<!-- Generated from the schema by `npm run generate`. -->';

const code = (value: unknown): string =>
  `\`${stringify(value, { collectionStyle: 'flow', lineWidth: 0 }).trim()}\``;

/** A bar ends a cell, even within code. */
const row = (cells: string[]): string =>
  `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;

function fallback(option: Schema, required: boolean): string {
  if (required) return 'required';
  if (option['x-unset']) return option['x-unset'];
  return ['""', '[]', '{}'].includes(JSON.stringify(option.default)) ? 'empty' : code(option.default);
}

function table(schema: Schema = {}): string {
  const rows = Object.entries(schema.properties ?? {}).map(([key, option]) => {
    const choices = (option.enum ?? option.items?.enum)?.map((choice) => `\`${choice}\``).join(', ');
    const notes = [
      option.description,
      choices && `One of ${choices}.`,
      option['x-template'] && 'Takes templates.',
    ];
    const required = schema.required?.includes(key) ?? false;
    const meaning = notes.filter(Boolean).join(' ');
    return row([`\`${key}\``, meaning, fallback(option, required), code(option.examples?.[0])]);
  });
  return rows.length ? ['| Option | Meaning | Default | Example |', '|-|-|-|-|', ...rows].join('\n') : '';
}

const shorthand = (name: string, schema: Schema): string =>
  schema['x-main'] ? ` \`${name}: VALUE\` sets \`${schema['x-main']}\`.` : '';

export function manifestReference(): string {
  const { manifest, actions } = sources();
  const groups = Object.entries(manifest.properties ?? {}).filter(([, option]) => option.properties);
  const defs = manifest.$defs ?? {};
  return [
    '# Manifest reference',
    NOTICE,
    'Every key there is. [The manifest](manifest.md) explains them; [Widgets](widgets.md) has the options of each widget.',
    '## Top level',
    table(manifest),
    ...groups.flatMap(([key, group]) => [`## ${key}`, group.description, table(group)]),
    ...['## An input', '`NAME: TYPE` sets `type`. [Inputs](inputs.md) explains them.', table(defs.input)],
    ...['## A page', table(defs.page)],
    ...['## A drop handler', table(defs.handler), '## A watch rule', table(defs.watchRule)],
    ...['## when', table(defs.when)],
    ...['## A data source', 'Give exactly one of `run`, `url` and `file`.', table(defs.source)],
    ...[
      '## A use of a part',
      'It stands where a widget can, and takes `showIf` and `weight` as one does. See [Parts](manifest.md#parts).',
      table(defs.use),
    ],
    ...['## A palette', table(defs.palette), '## Actions'],
    ...Object.entries(actions).flatMap(([verb, action]) => [
      `### ${verb}`,
      `${action.description}${shorthand(verb, action)}`,
      table(action),
    ]),
  ].join('\n\n');
}

/** What a widget has to say beyond its options. Its links are written to work in its own folder too. */
function guide(name: string): string {
  const file = join(root, 'widgets', name, 'guide.md');
  return existsSync(file) ? readFileSync(file, 'utf8').replaceAll('](../../docs/', '](') : '';
}

export function widgetReference(): string {
  const { manifest, widgets } = sources();
  const names = Object.keys(widgets);
  const compact = names.filter((name) => widgets[name]?.['x-compact']).map((name) => `\`${name}\``);
  return [
    '# Widgets',
    NOTICE,
    names.map((name) => `[${name}](#${name})`).join(' · '),
    `A widget is its name alone, or \`type: NAME\` with options beneath. These also have a compact form, for \`compact\` and \`topBar.items\`: ${compact.join(', ')}. Every widget takes these options:`,
    table(manifest.$defs?.everyWidget),
    ...Object.entries(widgets).flatMap(([name, widget]) => [
      `## ${name}`,
      `${widget.description}${shorthand(name, widget)}`,
      `\`\`\`yaml\n${readFileSync(join(root, 'widgets', name, 'example.yaml'), 'utf8')}\`\`\``,
      `<img src="../widgets/${name}/example.png" width="600" alt="The ${name} widget">`,
      table(widget),
      guide(name),
    ]),
  ].join('\n\n');
}
