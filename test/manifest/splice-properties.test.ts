import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { validateManifest } from 'virtual:schema';
import { expect, test } from 'vitest';
import { formatPath, isWithin } from '../../runtime/base/edits';
import { Report } from '../../runtime/base/problem';
import { yamlNames } from '../../runtime/manifest/read/files';
import { Assembler } from '../../runtime/manifest/resolve/assemble';
import { manifestSchema } from '../../runtime/manifest/schema';
import { rootNode, nodesIn } from '../../runtime/manifest/walk';
import { EditApplier } from '../../runtime/manifest/write/edit-applier';
import { TextMap } from '../../runtime/manifest/write/value-tree';
import { EditableDocument } from '../../runtime/manifest/write/editable-document';
import { bundledConfigs } from '../../runtime/os/paths';
import { runs } from '../harness/runs';
import { aHandler, aManifest, anAction, aWidget, dice, TEXTS, Typist } from '../harness/typist';

const FILE = '/nowhere/nook.yaml';
const SEEDS = Number(process.env.NOOK_TEST_SEEDS ?? runs(100));

function assemble(text, report = new Report()) {
  const read = (path) => ({ real: path, bytes: path === FILE ? Buffer.from(text) : readFileSync(path) });
  return new Assembler(report, read, '/nowhere').file(FILE, 'manifest');
}

/** A copy with its defaults. The palette is left out, as it is resolved by rules of its own. */
function filled({ palette, ...values }) {
  const copy = JSON.parse(JSON.stringify(values));
  validateManifest(copy);
  return copy;
}

function loaded(text) {
  const report = new Report();
  const values = assemble(text, report);
  expect(report.list().filter(({ severity }) => severity === 'error')).toEqual([]);
  return filled(values);
}

const pathTo = ({ parent, key }) =>
  parent ? [...pathTo(parent), Array.isArray(parent.value) ? Number(key) : key] : [];
const at = (value, path) => path.reduce((inner, key) => inner[key], value);

/** The same edit on plain values. */
function intended(manifest, { op, path, from, index, value }) {
  const copy = JSON.parse(JSON.stringify(manifest));
  const GONE = Symbol('gone');
  const gone = op === 'move' ? from : op === 'remove' ? path : undefined;
  const holder = gone && at(copy, gone.slice(0, -1));
  const moved = op === 'move' ? at(copy, from) : structuredClone(value);
  const [target, outer] = [at(copy, path), at(copy, path.slice(0, -1))];

  if (gone) holder[gone.at(-1)] = GONE;
  if (index !== undefined) target.splice(index, 0, moved);
  else if (op !== 'remove') outer[path.at(-1)] = moved;
  if (Array.isArray(holder)) holder.splice(holder.indexOf(GONE), 1);
  else if (holder?.[gone.at(-1)] === GONE) Reflect.deleteProperty(holder, gone.at(-1));
  return filled(copy);
}

function aValue(die, { schema, key }) {
  if (schema.enum) return die.pick(schema.enum);
  if (schema.type === 'boolean') return die.chance(0.5);
  if (schema['x-kind'] === 'duration') return die.pick([1500, 2000, 5000]);
  if (key === 'width') return 300 + die.below(900);
  if (schema['x-kind'] === 'icon') return die.pick(['star', 'coffee', '']);
  if (schema['x-kind'] === 'extension') return die.pick(['gif', 'mp3', '7z']);
  if (key === 'extension') return ['gif', 'png', 'pdf', '001'].filter(() => die.chance(0.5));
  const isText = schema.type === 'string' && !schema['x-kind'] && !schema.const;
  return isText ? die.pick(TEXTS) : undefined;
}

function anEdit(die, manifest, { inherits }) {
  const all = nodesIn(rootNode(manifest, FILE)).filter(
    (spot) => spot.parent && !['extends', 'id'].includes(pathTo(spot)[0]),
  );
  const makers = { widget: aWidget, action: anAction, handler: aHandler };
  const holds = (spot) => spot.schema.items?.$ref?.split('/').at(-1);
  const lists = all.filter(
    (spot) => holds(spot) in makers && (spot.value.length || spot.key === 'home' || die.chance(0.2)),
  );
  const list = die.pick(lists);
  const index = die.below(list.value.length + 1);
  const entry = die.pick(all.filter(({ parent }) => holds(parent) === holds(list)));
  const option = die.pick(all.filter((spot) => aValue(die, spot) !== undefined));
  const isOptional =
    !option.parent.schema.required?.includes(option.key) && !['command', 'run'].includes(option.parent.key);
  const pill = ['compact', die.pick(['leading', 'trailing'])];
  const isWidget = entry && holds(list) === 'widget' && !inherits;

  const edit = die.pick([
    { op: 'set', path: pathTo(option), value: aValue(die, option) },
    { op: 'set', path: pathTo(option), value: aValue(die, option) },
    { op: 'add', path: pathTo(list), index, value: makers[holds(list)](die) },
    entry && { op: 'set', path: pathTo(entry), value: makers[holds(list)](die) },
    entry && { op: 'remove', path: pathTo(entry) },
    isOptional && !inherits && { op: 'remove', path: pathTo(option) },
    ...[1, 2].map(
      () =>
        entry &&
        !isWithin(pathTo(list), pathTo(entry)) && {
          op: 'move',
          from: pathTo(entry),
          path: pathTo(list),
          index,
        },
    ),
    isWidget && pathTo(entry)[0] !== 'compact' && { op: 'move', from: pathTo(entry), path: pill },
    isWidget &&
      manifest.compact[pill[1]] &&
      pathTo(list)[0] !== 'compact' && { op: 'move', from: pill, path: pathTo(list), index },
  ]);
  return edit || anEdit(die, manifest, { inherits });
}

const notesIn = (text) => text.match(/# note \d+\./g) ?? [];

/** The lines that an edit may touch: those of its value, and of the key or the short form that holds it. */
function touchable(text, { op, path, from }) {
  const map = new TextMap(text, manifestSchema);
  const lineOf = (offset) => text.slice(0, offset).split('\n').length - 1;
  const lines = text.split('\n');
  const may = new Set();

  for (const place of op === 'move' ? [from, path] : [path]) {
    const range = map.rangeOf(place);
    if (!range) continue;
    for (let line = lineOf(range.from); line <= lineOf(range.to); line++) may.add(line);
    for (let line = lineOf(range.from) - 1; op === 'move' && /^\s*#/.test(lines[line] ?? ''); line--)
      may.add(line);

    for (let depth = place.length - 1; depth > 0; depth--) {
      const outer = map.rangeOf(place.slice(0, depth));
      const first = lineOf(outer.from);
      may.add(first);
      // An entry's neighbour gives up its comma, or moves up to the dash.
      if (depth >= place.length - 2) for (let line = first; line <= lineOf(outer.to); line++) may.add(line);
    }
  }
  return may;
}

function expectOnlyNeededChanges(before, after, edit) {
  const may = touchable(before, edit);
  const now = after.split('\n');
  let next = 0;
  for (const [number, line] of before.split('\n').entries()) {
    if (may.has(number) || !line.trim()) continue;
    next = now.indexOf(line, next) + 1;
    expect(next, `line ${number + 1} is as it was`).toBeGreaterThan(0);
  }

  const range = new TextMap(before, manifestSchema).rangeOf(edit.path);
  const replaces =
    edit.op === 'remove' || typeof edit.value === 'object'
      ? edit.op !== 'add'
      : edit.op === 'move' && edit.index === undefined;
  const lineEnd = `${before}\n`.indexOf('\n', range?.to);
  const mayGo = replaces && range ? notesIn(before.slice(range.from, lineEnd)) : [];
  const kept = (text) => notesIn(text).filter((note) => !mayGo.includes(note));
  expect(kept(after).sort()).toEqual(kept(before).sort());
}

function expectOnlyItsValueChanges(before, after, { path }) {
  const map = new TextMap(before, manifestSchema);
  const range = map.rangeOf(path);
  if (
    !range ||
    formatPath(map.pathAt(range.to)) !== formatPath(path) ||
    after.split('\n').length !== before.split('\n').length
  )
    return;
  expect([after.startsWith(before.slice(0, range.from)), after.endsWith(before.slice(range.to))]).toEqual([
    true,
    true,
  ]);
}

function editSeveralTimes(start, die, { inherits = false, shares = false } = {}) {
  let text = start;
  for (let round = 0; round < 4; round++) {
    const manifest = loaded(text);
    const edit = anEdit(die, manifest, { inherits });
    const editable = new EditableDocument(text, {
      schema: manifestSchema,
      resolve: assemble,
      canHold: () => true,
    });
    try {
      new EditApplier(editable).apply(edit);
      const [got, wanted] = [loaded(editable.text), intended(manifest, edit)];
      if ([...editable.notes].some((note) => note.includes('anchor'))) expect(got).not.toEqual(wanted);
      else expect(got).toEqual(wanted);

      if (!shares) expectOnlyNeededChanges(text, editable.text, edit);
      if (!shares && edit.op === 'set' && typeof edit.value !== 'object')
        expectOnlyItsValueChanges(text, editable.text, edit);
    } catch (error) {
      if (shares && error.message.includes('are one list')) continue;
      error.message += `\n${JSON.stringify(edit)}\n--- before\n${text}\n--- after\n${editable.text}`;
      throw error;
    }
    text = editable.text;
  }
}

const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);

test('after any edit, a file however typed loads to what was intended, and the rest of it is as it was', () => {
  for (const seed of seeds(SEEDS)) {
    const die = dice(seed);
    const home = Array.from({ length: 1 + die.below(3) }, () => aWidget(die));
    editSeveralTimes(new Typist(die).type({ ...aManifest(die), home }), die);
  }
}, 240_000);

test('in a file with anchors, an edit changes only what was intended, or else says so', () => {
  for (const seed of seeds(Math.ceil(SEEDS / 3))) {
    const die = dice(seed);
    const [one, other, rule] = [aWidget(die, 1), aWidget(die, 2), aHandler(die)];
    const home = [one, other, { type: 'row', items: [other, one] }, one];
    editSeveralTimes(new Typist(die).type({ home, drop: [rule, { do: rule.do }] }), die, { shares: true });
  }
}, 240_000);

test.each(yamlNames(bundledConfigs))('the same holds for %s, and for a file that extends it', (name) => {
  const text = readFileSync(join(bundledConfigs, `${name}.yaml`), 'utf8');
  for (const seed of seeds(Math.ceil(SEEDS / 50))) {
    editSeveralTimes(text, dice(seed), { inherits: text.includes('extends:') });
    editSeveralTimes(`extends: ${name}\n`, dice(seed), { inherits: true });
  }
});
