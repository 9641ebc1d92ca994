import { expect, test } from 'vitest';
import { childOf, definition, variantsOf } from '../../runtime/renderer/editor/forms/schema';
import { minimalValue, newAction, newEntry } from '../../runtime/renderer/editor/forms/starting-values';
import { editsFor } from '../../runtime/renderer/editor/forms/edits-for';
import { endOf, nextTo, planFor, stepFrom } from '../../runtime/renderer/editor/layout/moves';
import { widgetOffers } from '../../runtime/renderer/editor/layout/offers';
import { branchAt, flatten, outlineOf } from '../../runtime/renderer/editor/layout/tree';
import { editInProcess } from '../harness/editor-session';

const MANIFEST = `compact:
  leading: { text: a }
home:
  - text: b
  - type: row
    items:
      - text: c
      - type: column
        items: [{ text: d }]
  - text: e
pages:
  - title: More
    items:
      - text: f
`;

async function arranging(manifest = MANIFEST) {
  const editor = await editInProcess({ 'nook.yaml': manifest });
  const valueAt = (path) => path.reduce(childOf, editor.state.manifest);
  const outline = () => outlineOf(editor.state.manifest);
  const words = () => flatten(outline()).flatMap(({ type, detail }) => (type === 'text' ? detail : []));
  return { ...editor, valueAt, outline, words };
}

test('whatever is dropped wherever, it lands where the selection then goes, and no widget is lost', async () => {
  const { outline, valueAt, words, edit, ask, text } = await arranging();
  const all = flatten(outline());
  const widgets = all.filter(({ kind }) => kind === 'widget');
  const targets = [
    ...all.flatMap((branch) => endOf(branch) ?? []),
    ...widgets.flatMap((branch) => [nextTo(branch, 'before'), { beside: branch.path, side: 'after' }]),
  ];

  let moves = 0;
  for (const path of [
    ['compact', 'leading'],
    ['home', 0],
    ['home', 1],
    ['home', 1, 'items', 1, 'items', 0],
  ]) {
    for (const target of targets) {
      const moved = valueAt(path);
      const plan = planFor({ from: path }, target, valueAt);
      if (!plan) continue;

      const { problem } = await edit(...plan.edits);
      // A column has no compact form.
      if (
        problem &&
        JSON.stringify(moved).includes('column') &&
        /compact|topBar/.test(JSON.stringify(target))
      )
        continue;

      const about = JSON.stringify([path, target]);
      expect([about, problem, valueAt(plan.newPath), words().sort().join('')]).toEqual([
        about,
        undefined,
        moved,
        'abcdef',
      ]);
      await ask('undo');
      moves++;
    }
  }
  expect([text(), moves > 50]).toEqual([MANIFEST, true]);
});

test('the keyboard takes a widget through every place in reading order, and back again', async () => {
  const { outline, valueAt, edit } = await arranging(
    MANIFEST.replace(/^compact.*\n.*\n/, 'compact: { leading: clock }\n'),
  );
  const walk = async (start, by) => {
    const visited = [start];
    for (;;) {
      const target = stepFrom(outline(), branchAt(outline(), visited.at(-1)), by, { compact: true });
      if (!target) return visited;

      const { edits, newPath } = planFor({ from: visited.at(-1) }, target, valueAt);
      expect(await edit(...edits)).toEqual({});
      visited.push(newPath);
    }
  };

  const down = await walk(['compact', 'leading'], 1);
  expect(down.map((path) => path.join('.'))).toEqual([
    ...['compact.leading', 'compact.trailing', 'topBar.items.0', 'home.0', 'home.1'],
    ...[
      'home.1.items.0',
      'home.1.items.1',
      'home.1.items.1.items.0',
      'home.1.items.1.items.1',
      'home.1.items.2',
    ],
    ...['home.2', 'home.3', 'pages.0.items.0', 'pages.0.items.1'],
  ]);
  expect(await walk(down.at(-1), -1)).toEqual(down.toReversed());
});

test('every widget of the gallery has a picture, and can be added to a bare file as it is', async () => {
  const { state, edit, ask } = await arranging('name: Empty\n');
  const offers = widgetOffers(state.manifest);
  expect(offers.map(({ type }) => type)).toEqual([...variantsOf(definition('widget')).keys()]);

  for (const { type, value, needs, picture } of offers) {
    const outcome = await edit(...needs, { op: 'add', path: ['home'], value });
    expect([type, outcome, state.manifest.home.map((each) => each.type)]).toEqual([
      type,
      {},
      ['shelf', type],
    ]);
    expect(picture).toMatch(/^data:image\/png/);
    await ask('undo');
  }
});

test('every action, and a first entry of every list of groups, can be added as it is', async () => {
  const { edit, ask } = await arranging('data: { a: { run: date } }\ndrop:\n  - do: [notify: Hi]\n');
  const additions = [
    ...[...variantsOf(definition('action')).values()].map((action) => [
      ['drop', 0, 'do'],
      minimalValue(action),
    ]),
    [['drop', 0, 'when', 'not'], newEntry(definition('when').properties.not)],
    ...[...variantsOf(definition('action')).values()]
      .filter((action) => !action['x-needsItem'])
      .map((action) => [['hooks', 'ready'], newAction(action, { hasItem: false })]),
    [['drop'], minimalValue(definition('handler'))],
    [['watch'], minimalValue(definition('watchRule'))],
  ];

  for (const [path, value] of additions) {
    expect([value, await edit({ op: 'add', path, value })]).toEqual([value, {}]);
    await ask('undo');
  }
});

test('a default is left unwritten, unless leaving it out could bring back an inherited value', () => {
  const option = definition('timerWidget').properties.duration;
  const change = { path: ['duration'], option, before: 60_000, after: '25 minutes' };

  expect(editsFor({ ...change, mayInherit: false })).toEqual([{ op: 'remove', path: ['duration'] }]);
  expect(editsFor({ ...change, mayInherit: true })).toEqual([
    { op: 'set', path: ['duration'], value: '25 minutes' },
  ]);
  expect(editsFor({ ...change, after: '60 seconds', mayInherit: false })).toEqual([]);
});
