import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Ajv } from 'ajv';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { loadManifest, loadPalette } from '../../runtime/check/load';
import { composed, sources, transform } from '../../scripts/schema/compose';
import { editorSchemas } from '../../scripts/schema/editor';
import { folder, read, root } from '../harness/files';

const inside = (name, pattern) =>
  readdirSync(join(root, name), { recursive: true })
    .filter((file) => pattern.test(file))
    .map((file) => join(name, file));
const pages = ['README.md', ...inside('docs', /\.md$/)];
const files = [...inside('configs', /\.yaml$/), ...inside('widgets', /example\.yaml$/)];
const blocks = pages.flatMap((page) =>
  [...read(root, page).matchAll(/^```yaml( \w+)?\n([^]*?)^```/gm)].map(([, tag, text], at) => [
    `${page} #${at + 1}`,
    tag?.trim(),
    text,
  ]),
);
const examplePart = blocks.find(([, tag]) => tag === 'part')[2];
const editor = Object.fromEntries(
  Object.entries(editorSchemas()).map(([name, schema]) => [
    name,
    new Ajv({ allowUnionTypes: true }).compile(schema),
  ]),
);

test.each(files)('%s loads with no problem, and editors find none either', async (file) => {
  const kind = file.includes('palettes') ? 'palette' : 'manifest';
  expect((await (kind === 'palette' ? loadPalette : loadManifest)(join(root, file))).problems).toEqual([]);
  expect(editor[kind](parse(read(root, file))) || editor[kind].errors).toBe(true);
});

test.each(blocks)('the example %s works when pasted', async (_, tag, text) => {
  const file = join(folder({ 'example.yaml': text, 'queue.part.yaml': examplePart }), 'example.yaml');
  expect((await (tag === 'palette' ? loadPalette : loadManifest)(file)).problems).toEqual([]);
});

test.each(pages)('every link and picture in %s leads somewhere', (page) => {
  const targets = [...read(root, page).matchAll(/(?:\]\(|src=")(?!https?:|#)([^)"#]+)/g)].map(
    ([, target]) => target,
  );
  expect(targets.filter((target) => !existsSync(join(root, dirname(page), target)))).toEqual([]);
});

/** The anchors that GitHub gives a page's headings, less the numbered ones of repeats. */
const anchorsOf = (page) =>
  [...read(root, page).matchAll(/^#+ (.+)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test.each(pages)('every link to a section in %s finds its heading', (page) => {
  const lost = [...read(root, page).matchAll(/\]\(([\w./-]+\.md)?#([^)]+)\)/g)].filter(
    ([, file, anchor]) => !anchorsOf(file ? join(dirname(page), file) : page).includes(anchor),
  );
  expect(lost.map(([link]) => link)).toEqual([]);
});

test.each(pages)('every row of a table in %s has as many cells as its heading', (page) => {
  const cells = (row) => row.split(/(?<!\\)\|/).length;
  const tables = read(root, page).match(/(^\|.*\n)+/gm) ?? [];
  const uneven = tables.flatMap((table) => {
    const [heading, ...rows] = table.trimEnd().split('\n');
    return rows.filter((row) => cells(row) !== cells(heading));
  });
  expect(uneven).toEqual([]);
});

test('the README lists every page', () => {
  const readme = read(root, 'README.md');
  expect(inside('docs', /\.md$/).filter((page) => !readme.includes(`](${page})`))).toEqual([]);
});

describe('the schema', () => {
  test('gives every option a description, an example and a default', () => {
    const lacking = [];
    transform(composed(), (group) => {
      for (const [key, option] of Object.entries(group.properties ?? {}).filter(
        ([, { const: tag }]) => !tag,
      )) {
        const hasDefault = option.default !== undefined || option['x-unset'] || group.required?.includes(key);
        if (!option.description || !option.examples?.length || !hasDefault) lacking.push(key);
      }
      return group;
    });
    expect(lacking).toEqual([]);
  });

  test('gives a title to every option, widget, action and choice', () => {
    const { widgets, actions } = sources();
    const named = Object.entries({ ...widgets, ...actions });
    const untitledChoices = [];
    transform(composed(), (part) => {
      named.push(...Object.entries(part.properties ?? {}).filter(([, option]) => !option.const));
      if (part.additionalProperties) named.push([`an entry of ${part.title}`, part.additionalProperties]);
      untitledChoices.push(...(part.enum ?? []).filter((choice) => !part['x-titles']?.[choice]));
      return part;
    });
    expect(named.filter(([, { title }]) => !title).map(([name]) => name)).toEqual([]);
    expect(untitledChoices).toEqual([]);
  });

  test('has a view, an example and a test for every widget', () => {
    const widgets = inside('widgets', /schema\.json$/).map(dirname);
    expect(
      widgets
        .flatMap((widget) => ['View.vue', 'example.yaml', 'view.test.ts'].map((name) => join(widget, name)))
        .filter((file) => !existsSync(join(root, file))),
    ).toEqual([]);
  });
});
