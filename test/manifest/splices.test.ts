import { describe, expect, test } from 'vitest';
import { add, edited, move, opened, remove, set } from '../harness/edits';

/** Each case is a rule, the file before, the edits and the file after. */
const holds = (cases) =>
  test.each(cases)('%s', async (_rule, before, edits, after) => {
    expect((await edited(before, edits)).text).toBe(after);
  });

const hi = { type: 'text', text: 'Hi' };
const timer = { type: 'timer', label: 'Tea', duration: 240_000, showIf: '' };

// prettier-ignore
describe('a value that is there', () => holds([
  ['keeps its comment and its gaps', 'name:   Old   # mine\n', set('name', 'New'), 'name:   New   # mine\n'],
  ['keeps double quotes', 'name: "Old"\n', set('name', 'New'), 'name: "New"\n'],
  ['keeps single quotes', "name: 'Old'\n", set('name', "It's \"so\""), "name: 'It''s \"so\"'\n"],
  ['keeps curly quotes', 'name: “Old”\n', set('name', 'New one'), 'name: “New one”\n'],
  ['keeps a missing space', 'name:Old\n', set('name', 'New'), 'name:New\n'],
  ['keeps the spelling of its key', 'Top_Bar:\n  Shows-Settings: Yes\n', set('topBar.showsSettings', false), 'Top_Bar:\n  Shows-Settings: No\n'],
  ['keeps a colour without quotes', 'palette:\n  accent: #ff8800 # warm\n', set('palette.accent', '#44aaff'), 'palette:\n  accent: #44aaff # warm\n'],
  ['keeps a template without quotes', 'home:\n  - text: {{ year }}\n', set('home.0.text', '{{ date }}'), 'home:\n  - text: {{ date }}\n'],
  ['keeps its unit', 'window: {width: 600px}\n', set('window.width', 640), 'window: {width: 640px}\n'],
  ['keeps units in words', 'shelf:\n  keepFor: 2 days\n', set('shelf.keepFor', 3_600_000), 'shelf:\n  keepFor: 1 hour\n'],
  ['is left alone when it means the same', 'shelf:\n  keepFor: 1 day\n', set('shelf.keepFor', '24h'), 'shelf:\n  keepFor: 1 day\n'],
  ['gets quotes only where YAML needs them', 'name: a\nauthor: b\nid: c\n', [set('name', 'a: b'), set('author', "it's #1"), set('id', '007')], "name: 'a: b'\nauthor: \"it's #1\"\nid: '007'\n"],
  ['gets quotes for a comma in brackets', 'topBar: { title: a }\n', set('topBar.title', 'a, b'), "topBar: { title: 'a, b' }\n"],
  ['takes several lines as a block', 'description: a # why\nname: b\n', set('description', 'one\ntwo'), 'description: |- # why\n  one\n  two\nname: b\n'],
  ['leaves a block for one line', 'description: > # why\n  one\n  two\n\nname: b\n', set('description', 'a'), 'description: a # why\n\nname: b\n'],
  ['fills a key that was left empty', 'window:  # later\nname: a\n', set('window.width', 600), 'window:  # later\n  width: 600\nname: a\n'],
  ['needs no last line end', 'name: a', set('author', 'b'), 'name: a\nauthor: b'],
  ['stays inside a pasted code fence', '```yaml\n  name: a\n```\n', set('author', 'b'), '```yaml\n  name: a\n  author: b\n```\n'],
  ['changes only the parts of a group that differ', 'window:\n  width: 600px # wide\n  openOn: click\n', set('window', { width: 600, openOn: 'hover', display: 'auto', hoverDelay: 300 }), 'window:\n  width: 600px # wide\n  hoverDelay: 300ms\n'],
  ['changes only the entries of a list that differ', 'home:\n  - clock # first\n  - shelf # last\n', set('home', [{ type: 'clock' }, { type: 'notes' }, { type: 'shelf' }]), 'home:\n  - clock # first\n  - notes\n  - shelf # last\n'],
  ['changes its kind in place', 'home:\n  - type: clock # top\n    label: A\n  - Notes\n', [set('home.0.type', 'timer'), set('home.1.type', 'media')], 'home:\n  - type: timer # top\n    label: A\n  - media\n'],
  ['changes one of several apps in a text', 'home:\n  - apps: Firefox, Files\n', set('home.0.apps.1', 'Maps'), 'home:\n  - apps: Firefox, Maps\n'],
  ['keeps the commas between apps whose names have spaces', 'home:\n  - apps: Google Chrome, Files, Maps\n', remove('home.0.apps.0'), 'home:\n  - apps: Files, Maps\n'],
  ['fixes a mistake with the default', 'window:\n  width: wide\n', set('window.width', 520), 'window:\n  width: 520\n'],
  ['fixes a mistake', 'window:\n  width: wide\n  widht: 3\n', [set('window.width', '600'), remove('window.widht')], 'window:\n  width: 600\n'],
]));

// prettier-ignore
describe('a short form', () => holds([
  ['is kept for its main option', 'home:\n  - text: Hi\n', set('home.0.text', 'Ho'), 'home:\n  - text: Ho\n'],
  ['opens for a bare widget', 'home:\n  - shelf # files\n', set('home.0.label', 'Inbox'), 'home:\n  - type: shelf # files\n    label: Inbox\n'],
  ['is used where the neighbours use it', 'home:\n  - text: Hi\n  - shelf\n', set('home.1.label', 'Inbox'), 'home:\n  - text: Hi\n  - shelf: Inbox\n'],
  ['opens for a second option', 'home:\n  - shelf: Inbox # mine\n', set('home.0.rows', 2), 'home:\n  - type: shelf\n    label: Inbox # mine\n    rows: 2\n'],
  ['opens in brackets', 'home: [clock, text: Hi]\n', [set('home.0.label', 'A'), set('home.1.icon', 'star')], 'home: [{ type: clock, label: A }, { type: text, text: Hi, icon: star }]\n'],
  ['opens for a row', 'home:\n  - row:\n      - clock # a\n', set('home.0.weight', 2), 'home:\n  - row:\n      items:\n        - clock # a\n      weight: 2\n'],
  ['opens for an action', 'drop:\n  - do:\n      - move: ~/x\n', set('drop.0.do.0.ifExists', 'skip'), 'drop:\n  - do:\n      - move:\n          to: ~/x\n          ifExists: skip\n'],
  ['opens in the pill', 'compact:\n  leading: clock\n', set('compact.leading.hours', 24), 'compact:\n  leading:\n    type: clock\n    hours: 24\n'],
  ['opens for a palette', 'palette: ember # warm\n', set('palette.accent', '#44aaff'), "palette: # warm\n  extends: ember\n  accent: '#44aaff'\n"],
  ['names another palette', 'palette: ember\n', set('palette', 'moss'), 'palette: moss\n'],
  ['closes when its option goes', 'home:\n  - text: Hi\n', remove('home.0.text'), 'home:\n  - text\n'],
  ['becomes a list for a second entry', 'drop:\n  - when: { kind: image }\n    do: zip\n', [add('drop.0.when.kind', 'video'), add('drop.0.do', { verb: 'shelve' })], 'drop:\n  - when: { kind: [image, video] }\n    do:\n      - zip\n      - shelve\n'],
  ['gets a dash for a second group', 'drop:\n  name: A\n  # why\n  do: zip\n', add('drop', { do: [{ verb: 'shelve' }] }), 'drop:\n  - name: A\n    # why\n    do: zip\n  - do:\n      - shelve\n'],
  ['stays words with commas', 'drop:\n  - when:\n      extension: .PNG, jpg\n    do: zip\n', [add('drop.0.when.extension', 'gif'), set('drop.0.when.extension.1', 'webp')], 'drop:\n  - when:\n      extension: .PNG, webp, gif\n    do: zip\n'],
  ['stays a command on one line', 'data:\n  log:\n    run: git log -5\n', set('data.log.run.2', '-9'), 'data:\n  log:\n    run: git log -9\n'],
  ['makes a gradient of one colour', "palette:\n  surface: '#000000'\n", add('palette.surface', '#101030'), "palette:\n  surface: ['#000000', '#101030']\n"],
]));

// prettier-ignore
describe('new text', () => holds([
  ['starts an empty file', '# Mine\n', set('window.width', 600), '# Mine\nwindow:\n  width: 600\n'],
  ['leaves out defaults', 'home:\n  - clock\n', [add('home', timer), set('window.width', 520)], 'home:\n  - clock\n  - type: timer\n    label: Tea\n    duration: 4m\n'],
  ['keeps the default shelf', 'name: A\n', add('home', { type: 'clock' }, 0), 'name: A\n\nhome:\n  - clock\n  - shelf\n'],
  ['follows braces', 'home:\n  - {type: clock, label: A}\n', add('home', timer), 'home:\n  - {type: clock, label: A}\n  - {type: timer, label: Tea, duration: 4m}\n'],
  ['follows "type:"', 'home:\n  - type: clock\n', add('home', { type: 'notes' }), 'home:\n  - type: clock\n  - type: notes\n'],
  ['follows four spaces and level dashes', 'topBar:\n    title: "A"\nhome:\n- clock\n', add('home', { type: 'row', items: [{ type: 'text', text: '{{ year }}' }] }), 'topBar:\n    title: "A"\nhome:\n- clock\n- type: row\n  items:\n  - type: text\n    text: "{{ year }}"\n'],
  ['follows tabs', 'topBar:\n\ttitle: A\n', [set('topBar.icon', 'star'), set('window.width', 600)], 'topBar:\n\ttitle: A\n\ticon: star\n\nwindow:\n\twidth: 600\n'],
  ['follows blank lines between entries', 'home:\n  - clock\n\n  - shelf\n', add('home', { type: 'notes' }, 1), 'home:\n  - clock\n\n  - notes\n\n  - shelf\n'],
  ['leaves a comment with the entry below it', 'home:\n  # Time\n  - clock\n  # Files\n  - shelf\n', [add('home', { type: 'notes' }, 1), add('home', { type: 'media' }, 0)], 'home:\n  - media\n  # Time\n  - clock\n  - notes\n  # Files\n  - shelf\n'],
  ['follows brackets over several lines', 'home: [\n  clock, # a\n  shelf # b\n]\n', add('home', { type: 'notes' }), 'home: [\n  clock, # a\n  shelf, # b\n  notes\n]\n'],
  ['gives an empty list its dashes', 'home: [] # none\n', add('home', hi), 'home: # none\n  - type: text\n    text: Hi\n'],
  ['puts a short option before the long ones', 'home:\n  - type: row\n    items:\n      - clock\n', set('home.0.weight', 2), 'home:\n  - type: row\n    weight: 2\n    items:\n      - clock\n'],
  ['writes a rule as a person would', 'name: A\n', add('drop', { do: [{ verb: 'move', to: '~/Invoices/{{ year }}', ifExists: 'keepBoth' }, { verb: 'shelve' }], when: { extension: ['pdf'], name: ['*invoice*'], kind: [], largerThan: 1_500_000 }, name: 'Invoices' }), "name: A\n\ndrop:\n  - name: Invoices\n    when:\n      extension: pdf\n      name: '*invoice*'\n      largerThan: 1.5 MB\n    do:\n      - move: ~/Invoices/{{ year }}\n      - shelve\n"],
  ['writes a page', 'home: [clock]\n', add('pages', { title: 'More', items: [{ type: 'notes' }] }), 'home: [clock]\n\npages:\n  - title: More\n    items:\n      - notes\n'],
  ['puts pages below home, also where the pill comes first', 'name: A\n\ncompact:\n  leading: clock\n\nhome: [clock]\n\npalette: moss\n', add('pages', { title: 'More' }), 'name: A\n\ncompact:\n  leading: clock\n\nhome: [clock]\n\npages:\n  - title: More\n\npalette: moss\n'],
  ['writes an input by its type', 'name: A\n', set('inputs.token', { type: 'secret' }), 'name: A\n\ninputs:\n  token: secret\n'],
]));

// prettier-ignore
describe('removing', () => holds([
  ['leaves the comments round an entry', 'home:\n  # Time\n  - clock # gone\n  # Files\n  - shelf\n', remove('home.0'), 'home:\n  # Time\n  # Files\n  - shelf\n'],
  ['takes an emptied group along', 'name: A\n\nwindow:\n  width: 600\n\nid: b\n', remove('window.width'), 'name: A\n\nid: b\n'],
  ['keeps a list empty whose default is not', 'home:\n  - clock\n', remove('home.0'), 'home: []\n'],
  ['leaves no empty "when"', 'drop:\n  - when:\n      kind: image\n    do: zip\n', remove('drop.0.when.kind.0'), 'drop:\n  - do: zip\n'],
  ['takes one comma', 'home: [clock, notes, shelf]\n', [remove('home.2'), remove('home.0')], 'home: [notes]\n'],
  ['does nothing where nothing is written', 'name: A\n', remove('window.width'), 'name: A\n'],
]));

// prettier-ignore
describe('a moved widget', () => holds([
  ['takes its comments along', 'home:\n  # Time\n  - Clock # big\n  - type: timer\n    # Tea\n    duration: 4 min\n    # label: off\n  - shelf\n', [move('home.0', 'home', 3), move('home.0', 'home', 2)], 'home:\n  - shelf\n  - type: timer\n    # Tea\n    duration: 4 min\n    # label: off\n  # Time\n  - Clock # big\n'],
  ['is indented to fit a row below it', 'home:\n  # Note\n  - text: |\n      a\n\n      b\n  - type: row\n    items:\n      - clock\n', move('home.0', 'home.1.items', 1), 'home:\n  - type: row\n    items:\n      - clock\n      # Note\n      - text: |\n          a\n\n          b\n'],
  ['leaves its row', 'home:\n  - type: row\n    items:\n      # Time\n      - clock\n', move('home.0.items.0', 'home', 0), 'home:\n  # Time\n  - clock\n  - type: row\n'],
  ['keeps its words in brackets', 'home:\n  # Tea\n  - type: timer\n    duration: 4 min\n  - row: [clock]\n', move('home.0', 'home.1.items', 0), 'home:\n  # Tea\n  - row: [{ type: timer, duration: 4 min }, clock]\n'],
  ['goes to the pill', 'home:\n  # Time\n  - clock # big\n  - shelf\n', move('home.0', 'compact.leading'), 'home:\n  - shelf\n\ncompact:\n  # Time\n  leading: clock # big\n'],
  ['comes from the pill', 'compact:\n  leading: {type: clock, hours: 24}\nhome:\n  - shelf\n', move('compact.leading', 'home', 0), 'home:\n  - {type: clock, hours: 24}\n  - shelf\n'],
  ['stays put before its own successor', 'home: [clock, shelf]\n', move('home.0', 'home', 1), 'home: [clock, shelf]\n'],
]));

// prettier-ignore
describe('a part', () => holds([
  ['is added with its values', 'home:\n  - clock\n', add('home', { use: 'weather', with: { place: 'Lisbon' } }), 'home:\n  - clock\n  - use: weather\n    with:\n      place: Lisbon\n'],
  ['takes values and options', 'home:\n  - use: weather\n    with: { place: Lisbon }\n', [set('home.0.with.place', 'Porto'), set('home.0.weight', 2)], 'home:\n  - use: weather\n    with: { place: Porto }\n    weight: 2\n'],
  ['moves like a widget', 'home:\n  - clock\n  - use: system # load\n', move('home.1', 'home', 0), 'home:\n  - use: system # load\n  - clock\n'],
]));

// prettier-ignore
describe('rarer YAML', () => holds([
  ['keeps its markers', '%YAML 1.2\n---\nname: A\n...\n', set('id', 'b'), '%YAML 1.2\n---\nname: A\nid: b\n...\n'],
  ['starts after a lone marker', '---\n', set('name', 'A'), '---\nname: A\n'],
  ['keeps a tag', 'name: !!str A\n', set('name', 'B'), 'name: !!str B\n'],
  ['keeps a quoted or an explicit key', '"name": A\n? id\n: b\n', [set('name', 'B'), set('id', 'c')], '"name": B\n? id\n: c\n'],
  ['stays JSON', '{\n  "name": "A",\n  "home": [{"type": "clock"}]\n}\n', [set('window.width', 600), set('home.0.label', 'Hi'), add('home', { type: 'notes' })], '{\n  "name": "A",\n  "home": [{"type": "clock", "label": "Hi"}, "notes"],\n  "window": {"width": 600}\n}\n'],
  ['replaces text that runs over lines', 'name: one\n  two\nauthor:\n  "three\n  four"\nid: a\n', [set('name', 'A'), set('author', 'B')], 'name: A\nauthor:\n  "B"\nid: a\n'],
  ['keeps the blank lines of a block that keeps them', 'name: |+\n  A\n\n\nhome: [clock]\n', set('id', 'b'), 'name: |+\n  A\n\n\nid: b\nhome: [clock]\n'],
  ['counts no empty entry', 'home:\n  -\n  - clock\n  - ~\n  - shelf\n', remove('home.1'), 'home:\n  -\n  - clock\n  - ~\n'],
  ['fills a null', 'window: ~\n', set('window.width', 600), 'window:\n  width: 600\n'],
  ['follows options with dashes', 'window:\n  - width: 600\n', set('window.openOn', 'click'), 'window:\n  - width: 600\n  - openOn: click\n'],
  ['follows hard spaces', 'window:\n\u00a0\u00a0width: 600\n', set('window.openOn', 'click'), 'window:\n\u00a0\u00a0width: 600\n\u00a0\u00a0openOn: click\n'],
  ['follows a dash on a line of its own', 'home:\n  -\n    type: clock\n', set('home.0.label', 'A'), 'home:\n  -\n    type: clock\n    label: A\n'],
  ['opens widgets with commas', 'home: clock, shelf\n', set('home[1].label', 'A'), 'home: [clock, { type: shelf, label: A }]\n'],
  ['reaches an anchor under a key of your own', 'x-big: &big { type: clock }\nhome: [*big]\n', set('home.0.label', 'A'), 'x-big: &big { type: clock, label: A }\nhome: [*big]\n'],
]));

describe('extends', () => {
  const base = {
    'base.yaml': 'window:\n  width: 700\ncompact:\n  leading: clock\nhome:\n  - clock\n  - text: Hi\n',
  };
  const after = async (edits) => (await edited('extends: ./base.yaml\n', edits, base)).text.split('\n\n')[1];

  test('overrides an option, even with the default', async () => {
    expect(await after(set('window.width', 520))).toBe('window:\n  width: 520\n');
    expect(await after(set('window', {}))).toBe('window:\n  width: 520\n');
    expect(await after(set('compact.leading.hours', '24'))).toBe(
      'compact:\n  leading:\n    type: clock\n    hours: 24\n',
    );
  });

  test('copies a list before a part of it changes, and says so', async () => {
    const { text, notes } = await edited('extends: ./base.yaml\n', set('home.1.text', 'Ho'), base);
    expect(text).toBe('extends: ./base.yaml\n\nhome:\n  - clock\n  - type: text\n    text: Ho\n');
    expect(notes).toEqual(['"home" came from "extends". This file now has a copy of its own.']);
  });

  test('restates the paths in a list that it copies from another folder', async () => {
    const { text } = await edited('extends: ./lib/base.yaml\n', add('home', { type: 'clock' }), {
      'lib/base.yaml': 'home:\n  - use: ./hi.part.yaml\n  - image: ./logo.png\n',
      'lib/hi.part.yaml': 'home:\n  - text: Hi\n',
      'lib/logo.png': '',
    });
    expect(text).toMatch(/use: lib\/hi\.part\.yaml\n[^]*: lib\/logo\.png\n {2}- clock\n$/);
  });

  test('keeps an emptied list that hides an inherited one', async () => {
    const { text } = await edited('extends: filing\ndrop:\n  - do: zip\n', remove('drop.0'));
    expect(text).toBe('extends: filing\ndrop: []\n');
  });

  test('cannot remove what only the other file has', async () => {
    await expect(after(remove('window.width'))).rejects.toThrow('comes from "extends"');
  });
});

describe('anchors', () => {
  const shared = 'home:\n  - &big\n    type: clock\n    label: A\n  - *big\n  - <<: *big\n    hours: 24\n';

  test('an edit through one says what else it changes', async () => {
    expect(await edited(shared, set('home.1.label', 'B'))).toEqual({
      text: shared.replace('label: A', 'label: B'),
      notes: ['This also changes home.0.label and home.2.label, through the anchor &big.'],
    });
  });

  test('what "<<" brings in is overridden in place, and shows again when that goes', async () => {
    const { text, notes } = await edited(shared, set('home.2.label', 'B'));
    expect([text, notes]).toEqual([shared.replace('    hours', '    label: B\n    hours'), []]);
    expect((await edited(text, remove('home.2.label'))).text).toBe(shared);
  });

  test('a removed anchor passes to its first alias', async () => {
    expect((await edited(shared, remove('home.0'))).text).toBe(shared.replace('  - *big\n', ''));
  });

  test('an alias can move above its anchor', async () => {
    const { text } = await edited('home:\n  - &a clock\n  - shelf\n  - *a\n', move('home.2', 'home', 0));
    expect(text).toBe('home:\n  - clock\n  - &a clock\n  - shelf\n');
  });
});

test.each([
  ['window:\n  width: 3\n', set('window.width', 5), 'too small'],
  ['home: [clok, clock]\n', set('home.0.label', 'A'), 'An entry of "home" has a mistake'],
])(
  'in %j, refuses a wrong value for a wrong one, and to count past a mistake',
  async (before, edit, words) => {
    await expect(edited(before, edit)).rejects.toThrow(words);
  },
);

test.each([
  [set('window.width', 'wide'), '"width" needs a number of pixels'],
  [set('window.width', 5), '"width" is too small'],
  [set('window.widht', 600), 'Did you mean "width"?'],
  [set('home.3.label', 'A'), '"home" has entries 0 to 1'],
  [set('name.first', 'A'), '"name" takes one value'],
  [set('home.0.label', '{{ nope }}'), 'nope'],
  [set('data.__proto__.every', '1m'), 'cannot be used as a name'],
  [set('data.new.every', '1m'), 'run'],
  [add('home', { type: 'clok' }), 'Did you mean "clock"?'],
  [add('window', 1), 'is not a list'],
  [remove('home.0.type'), 'Remove "home.0" instead'],
  [move('home.1', 'home.1.items', 0), 'cannot be moved into itself'],
  [move('home.0', 'hooks.ready', 0), 'is not of the kind'],
])('refuses %j and changes nothing', async (edit, words) => {
  const before = 'name: A\nhome: [clock, row]\n';
  const { document, text } = await opened(before);

  await expect(document.apply([set('name', 'B'), edit])).rejects.toThrow(words);
  expect([text(), document.state.text]).toEqual([before, before]);
});
