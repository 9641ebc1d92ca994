import { symlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { loadManifest } from '../../runtime/check/load';
import { writtenAt } from '../../runtime/manifest/parts/use';
import { fillCommand, fillUrl } from '../../runtime/template/targets';
import { display, holds } from '../../runtime/template/template';
import { folder } from '../harness/files';
import { errorsOf, load, manifestOf } from '../harness/manifest';
import { runs } from '../harness/runs';

const QUEUE = `inputs:
  queue: text
  server: url
  token: secret
data:
  jobs:
    url: '{{ input.server }}/queues/{{ input.queue }}'
    headers: { Authorization: 'Bearer {{ input.token }}' }
    parse: json
home:
  - text: '{{ input.queue }}: {{ data.jobs.waiting }}'
`;
const OWN = 'inputs: { host: url, key: secret, who: text, amount: number }\n';
const using = (given, more = '') => `${OWN}home:\n  - { use: ./a.part.yaml, with: { ${given} }${more} }\n`;
const part = (text) => ({ 'a.part.yaml': text });
const showing = (text, input = 'text') =>
  part(`inputs: { x: ${input} }\nhome: [{ text: ${JSON.stringify(text)} }]`);
const brief = ({ file, line, code }) => `${basename(file)}:${line} ${code}`;

describe('a use', () => {
  test('has sources of its own, which read only what the manifest declares', async () => {
    const use = (queue) =>
      `{ use: ./a.part.yaml, with: { queue: ${queue}, server: '{{ input.host }}', token: '{{ input.key }}' } }`;
    const { manifest, problems } = await load(
      `${OWN}data: { jobs: { run: date } }\nhome: [${use('main')}, ${use('a/b c')}]`,
      part(QUEUE),
    );

    expect(problems).toEqual([]);
    expect(manifest.data).toMatchObject({
      jobs: { run: ['date'] },
      'a·jobs': { url: '{{ input.host }}/queues/main', headers: { Authorization: 'Bearer {{ input.key }}' } },
      'a-2·jobs': { url: '{{ input.host }}/queues/a%2Fb%20c' },
    });
    expect(manifest.home.map(({ text }) => text)).toEqual([
      'main: {{ data.a·jobs.waiting }}',
      'a/b c: {{ data.a-2·jobs.waiting }}',
    ]);
  });

  test('is one widget wherever a widget can stand, and is traced to its line', async () => {
    const files = {
      ...part('home: [clock, { use: in/b.yaml }]'),
      'in/b.yaml': 'home: [{ text: b, showIf: day }]',
    };
    const { home, compact } = await manifestOf(
      `compact: { leading: { use: ./a.part.yaml } }
home:
  - row:
      - { use: ./a.part.yaml, weight: 2 }
  - { use: in/b.yaml, showIf: shelf.count }`,
      files,
    );

    expect(compact.leading).toMatchObject({ type: 'row', items: [{ type: 'clock' }, { text: 'b' }] });
    const [column] = home[0].items;
    expect(column).toMatchObject({ type: 'column', weight: 2 });
    expect(home[1]).toMatchObject({ showIf: 'shelf.count', items: [{ showIf: '{{ day }}' }] });
    const places = [home[0], column, ...column.items, home[1].items[0]].map(writtenAt);
    expect(places.map(({ file, line }) => `${basename(file)}:${line}`)).toEqual(
      [3, 4, 4, 4, 5].map((line) => `nook.yaml:${line}`),
    );
  });

  test('works on a page', async () => {
    const { pages } = await manifestOf(
      'pages: [{ title: A, items: [{ use: ./a.part.yaml, with: { x: b } }] }]',
      showing('{{ input.x }}'),
    );
    expect(pages[0].items).toMatchObject([{ type: 'text', text: 'b' }]);
  });

  test.each([
    ['{{ input.x }}!', 'Hi {{ input.who | upcase }}', 'Hi BO!'],
    ['{{ input.x | size }}', '{{ input.who }}-{{ input.who | upcase }}', '5'],
    ['{% if day %}{% elsif input.x == "a bo" %}yes{% endif %}', 'a {{ input.who }}', 'yes'],
    ['{{ input.x.size }} {{ input["x"] }}', 'four', '4 four'],
    ['{% if input.x %}a{% endif %}{% if input.x %}{{ "{% endif %}" }}{% endif %}b', '', 'b'],
    ['{% for n in (1..5) limit: input.x offset: input.x %}{{ n }}{% endfor %}', '{{ input.amount }}', '34'],
    [
      '{% case "b" %}{% when "a", input.x %}{% unless input.x == "" %}y{% endunless %}{% endcase %}',
      'b',
      'y',
    ],
    [
      '{% capture c %}{{ nil | default: input.x, allow_false: true }}{% endcapture %}{% # input.x %}{{ c }}',
      'b',
      'b',
    ],
    ['{{ input.x.b }}', '{{ data.own.a }}', '7'],
    ['{% for n in (1..input.x) %}{{ n }}{% endfor %}', '{{ input.amount }}', '12'],
    ['{% raw %}{{ input.x }}{% endraw %} {{ "input.x" }} {{- input.x -}}', 'v', '{{ input.x }} input.xv'],
  ])('fills %s, given %s', async (template, given, expected) => {
    const text = `data: { own: { run: date, parse: json } }\n${using(`x: '${given}'`)}`;
    const { home } = await manifestOf(text, showing(template));
    expect(display(home[0].text, { input: { who: 'bo', amount: 2 }, data: { own: { a: { b: 7 } } } })).toBe(
      expected,
    );
  });

  test('keeps any given text as text', () => {
    const pieces = fc.constantFrom(...'{}%"\'\\|~/.- \n&é', 'input.key', 'nil');
    // What starts like ~\ or .\ in double quotes is read as a Windows path.
    const texts = fc
      .array(pieces, { maxLength: 8 })
      .map((all) => all.join(''))
      .filter((text) => !/\{[{%]|^[~.]+[\\"\n]/.test(text));
    const files = part(`inputs: { x: text }
data:
  page: { url: 'https://example.com/a?q={{ input.x }}&r={{ input.x | append: "" }}' }
  said: { run: [echo, '{{ input.x }}'] }
home:
  - text: '<{{ input.x }}{{ input.x }}{ input.key }}{% assign y = input.x %}{{ y }}>'
    showIf: input.x != "other"`);
    const scope = { input: { key: 'SECRET' } };

    const staysText = async (x) => {
      const { home, data } = await manifestOf(using(`x: ${JSON.stringify(x)}`), files);
      expect(display(home[0].text, scope)).toBe(`<${x}${x}{ input.key }}${x}>`);
      expect(holds(home[0].showIf, scope)).toBe(true);
      expect(fillCommand(data['a·said'].run, scope)).toEqual(['echo', x]);
      const original = fillUrl('https://example.com/a?q={{ x }}&r={{ x }}', { x });
      expect(fillUrl(data['a·page'].url, scope).href).toBe(original.href);
    };
    return fc.assert(fc.asyncProperty(texts, staysText), {
      seed: 17,
      numRuns: runs(100),
      examples: [['{'], ['~'], ['"%}']],
    });
  });

  test('does not read a default as a template', async () => {
    const { home } = await manifestOf(using(''), showing('{{ input.x }}', '{ default: "{{ input.key }}" }'));
    expect(display(home[0].text, { input: { key: 'SECRET' } })).toBe('{{ input.key }}');
  });

  test('sets options that take no templates, through any number of parts', async () => {
    const files = {
      ...part("inputs: { x: text }\nhome: [{ use: ./b.yaml, with: { zone: '{{ input.x }}', wait: 5m } }]"),
      'b.yaml': `inputs: { zone: text, wait: text }
data: { d: { run: date, every: '{{ input.wait }}' } }
home: [{ clock: '{{ input.zone }}' }]`,
    };
    const { home, data } = await manifestOf(using('x: Tokyo'), files);
    expect([home[0].timeZone, data['a·b·d'].every]).toEqual(['Asia/Tokyo', 300_000]);

    expect(await errorsOf(using('x: Tokio'), files)).toMatchObject([{ line: 3, message: /Tokyo/ }]);
    expect((await errorsOf(using("x: '{{ input.who }}'"), files)).map(brief)).toEqual(['nook.yaml:3 value']);
  });

  test('starts each path at the file that wrote it', async () => {
    const place = folder({
      'nook.yaml': 'home: [{ use: ./link.yaml, with: { given: ./mine/ } }]',
      'lib/a.yaml': `inputs: { given: folder, usual: { type: file, default: usual.txt } }
data:
  own: { file: own.txt }
  given: { file: '{{ input.given }}/list.txt' }
  usual: { file: '{{ input.usual }}' }
  listed: { run: [ls, '{{ input.given }}'] }
home: [clock]`,
    });
    symlinkSync('lib/a.yaml', join(place, 'link.yaml'));

    const { manifest } = await loadManifest(join(place, 'nook.yaml'));
    expect(Object.values(manifest.data)).toMatchObject([
      { file: 'lib/own.txt' },
      { file: './mine/list.txt' },
      { file: 'lib/usual.txt' },
      { run: ['ls', join(place, 'mine')], folder: 'lib' },
    ]);
  });

  test('in a manifest that is extended is found from there, and is replaced whole', async () => {
    const files = {
      'base/main.yaml': 'home: [{ use: ./p.yaml }]\ncompact: { leading: { use: ./p.yaml, with: { x: b } } }',
      'base/p.yaml': 'inputs: { x: { default: a } }\nhome: [{ text: "{{ input.x }}" }]',
      ...part('home: [clock]'),
    };
    const { home, compact } = await manifestOf(
      'extends: base/main.yaml\ncompact: { leading: { use: ./a.part.yaml } }',
      files,
    );
    expect([home[0].text, compact.leading.type]).toEqual(['a', 'clock']);
  });
});

describe('a part sees only what it is given', () => {
  test.each([
    '{{ input.key }}',
    '{{ data.own }}',
    '{{ env.HOME }}',
    '{{ input }}',
    '{{ ["input"]["key"] }}',
    '{% assign n = "own" %}{{ data[n] }}',
    '{% assign n = "data" %}{{ [n].own }}',
    '{% if false %}{% assign data = 1 %}{% endif %}{{ data.own }}',
  ])('so %s is a mistake', async (template) => {
    const errors = await errorsOf(`data: { own: { run: date } }\n${using('x: a')}`, showing(template));
    expect(new Set(errors.map(brief))).toEqual(new Set(['a.part.yaml:2 template']));
  });

  test("and cannot refresh the manifest's sources, nor the manifest read the part's", async () => {
    const files = part('data: { jobs: { run: date } }\nhome: [{ button: { do: [{ refresh: NAME }] } }]');
    const named = (name) => part(files['a.part.yaml'].replace('NAME', name));
    const text = 'data: { own: { run: date } }\nhome:\n  - use: ./a.part.yaml';

    expect((await manifestOf(text, named('jobs'))).home[0].do[0].source).toBe('a·jobs');
    expect((await errorsOf(text, named('own'))).map(brief)).toEqual(['a.part.yaml:2 unknownName']);
    const [{ message }] = await errorsOf(`${text}\n  - text: '{{ data.jobs }}'`, named('jobs'));
    expect(message).toMatch(/^The source "jobs" belongs to a part/);
  });

  test('and a given text cannot become code', async () => {
    const files = part(
      "inputs: { x: text }\ndata: { d: { run: [sh, -c, 'echo {{ input.x }}'] } }\nhome: [clock]",
    );
    expect((await errorsOf(using('x: a'), files)).map(brief)).toEqual(['a.part.yaml:2 unsafe']);
  });
});

describe('a mistake', () => {
  test('in a part names its line and each line that used it, once', async () => {
    const files = { ...part('home:\n  - clock\n  - use: ./b.yaml'), 'b.yaml': '\nhome: [clok]' };
    const errors = await errorsOf(`${using('')}  - use: ./a.part.yaml\n  - nots`, files);

    expect(errors.map(brief)).toEqual(['nook.yaml:5 unknownName', 'b.yaml:2 unknownName']);
    expect(errors[1]).toMatchObject({ excerpt: 'home: [clok]', usedAt: { line: 3, usedAt: { line: 3 } } });
    expect(errors[1].message).toMatch(
      /"clock"\? The part is used in a\.part\.yaml on line 3, which is used in nook\.yaml on line 3\.$/,
    );
  });

  test('that shows only in one use names that use', async () => {
    const text = `${using('x: star')}  - { use: ./a.part.yaml, with: { x: stra } }`;
    const files = part("inputs: { x: text }\nhome: [{ type: text, icon: '{{ input.x }}' }]");
    const [error, ...more] = await errorsOf(text, files);
    expect([brief(error), error.usedAt.line, more]).toEqual(['a.part.yaml:2 value', 4, []]);
  });

  test('is a part that is too big for the pill', async () => {
    const errors = await errorsOf(
      'compact: { leading: { use: ./a.part.yaml } }',
      part('home: [clock, notes]'),
    );
    expect(errors.map(brief)).toEqual(['nook.yaml:1 misplaced']);
  });

  const sound = "queue: q, server: 'http://a.example', token: '{{ input.key }}'";
  test.each([
    [using('queue: q'), /needs "server" and "token"\. Add "with:.*token: secret/],
    [using(sound.replace('queue', 'qeue')), /no input called "qeue"\. Did you mean "queue"\?/],
    [using(sound.replace('http://', '')), /"server" needs a web address/],
    [using(sound.replace('{{ input.key }}', 'abc')), /"token" is a secret, and anyone/],
    [using(sound.replace('q,', "'a {{ input.key }}',")), /"key" is a secret, and the part's "queue" is not/],
    [using(sound.replace('http://a.example', '{{ input.who }}')), /has "type: url", and "who" does not/],
    [using(sound.replace('input.key', 'input.kee')), /no input called "kee"\. Did you mean "key"/],
    [using(sound.replace('q,', "'{% if day %}a{% endif %}',")), /but no \{% \.\.\. %\}/],
    [using(sound.replace('q,', '[a, b],')), /"queue" takes one value/],
    [using(sound, ', queue: q'), /go under "with:"/],
    ['\n\nhome: [{ use: weather, type: clock }]', /both "type" and "use"/],
    ['\n\nhome: [{ use: ./gone.yaml }]', /gone\.yaml cannot be read/],
    ['\n\nhome: [{ use: wether }]', /no bundled part called "wether"\. Did you mean "weather"\?/],
    ['\n\nhome: [{ use: clock }]', /is a widget, not a part/],
    ['\n\nhome: [{ use: "https://example.com/a.yaml" }]', /not fetched/],
    ['\n\nhome: [{ use: }]', /needs the name of a part/],
    ['\n\nhome: [{ use: a }]', /write \.\/a\.part\.yaml/],
    ['\n\nhome: [use weather]', /colon is missing/],
    ['\nhome:\n  - with: { a: b }', /belongs to the "use" above/],
    ['\n\nuse: weather', /belongs in the list under "home:"/],
    ['\n\nhome: [weather]', /there is a part\. Write "use: weather"/],
    ['\n\nhome: [{ type: RSS, url: a }]', /Write "use: feed"/],
    ['\n\nhome: [{ weather: Oslo, units: a }]', /Write "use: weather"/],
    ['\nhome: [{ use: system, id: a },\n  { use: system, id: a }]', /line 2 has the id "a" too/],
    ['\n\ncompact: { leading: { use: feed, with: { url: "http://a.example", limit: 500 } } }', /at most 100/],
  ])('in %j is told at the use', async (text, message) => {
    const errors = await errorsOf(text, part(QUEUE));
    expect(errors.map(({ file, line }) => [basename(file), line])).toEqual([['nook.yaml', 3]]);
    expect(errors[0].message).toMatch(message);
  });

  test('is a host that is made from a value, and an empty start of a path', async () => {
    const host = await errorsOf(using(sound.replace('a.example', '{{ input.who }}')), part(QUEUE));
    expect(host).toMatchObject([
      { message: expect.stringMatching(/host of an address cannot be a template/) },
    ]);

    const files = part(
      "inputs: { x: { type: folder, default: '' } }\ndata: { d: { file: '{{ input.x }}/etc' } }\nhome: [clock]",
    );
    expect(await errorsOf(using(''), files)).toMatchObject([
      { line: 3, message: expect.stringMatching(/cannot be empty/) },
    ]);
  });

  test.each([
    ['home: [clock]\ndrop: []', 'a.part.yaml:2 misplaced'],
    ['inputs: { x: { default: a } }', 'a.part.yaml:1 missing'],
    ['home: [{ text: "{{ env.HOME }}" }]', 'a.part.yaml:1 template'],
    ['home: [{ clock: "{{ input.zone }}" }]', 'a.part.yaml:1 template'],
  ])('%j is found in a use and in the part alone', async (text, found) => {
    expect((await errorsOf(using(''), part(text))).map(brief)).toEqual([found]);
    expect((await loadManifest(join(folder(part(text)), 'a.part.yaml'))).problems.map(brief)).toEqual([
      found,
    ]);
  });
});

describe('limits', () => {
  const chain = (count, uses) =>
    Object.fromEntries(
      Array.from({ length: count + 1 }, (_, at) => [
        `${at}.yaml`,
        at < count
          ? `home: [${Array(uses)
              .fill(`{ use: ./${at + 1}.yaml }`)
              .join(', ')}]`
          : 'home: [clock]',
      ]),
    );
  const start = 'home: [{ use: ./0.yaml }]';

  test('refuse a circle', async () => {
    const errors = await errorsOf(start, { '0.yaml': 'home: [{ use: ./1.yaml }]', '1.yaml': start });
    expect(errors).toMatchObject([
      { code: 'circle', message: expect.stringContaining('0.yaml -> 1.yaml -> 0.yaml') },
    ]);
    expect(await errorsOf('home: [{ use: ./nook.yaml }]')).toMatchObject([{ code: 'circle' }]);
  });

  test.each([
    ['depth', chain(20, 1), /16 levels/],
    ['templates', { '0.yaml': `home: [${Array(200).fill('{ use: weather }')}]` }, /repeat too much/],
    [
      'templates that become text',
      {
        '0.yaml': `home: [${Array.from({ length: 30 }, (_, at) => `{ use: ./1.yaml, with: { word: w${at} } }`)}]`,
        '1.yaml': `inputs: { word: { default: a } }\nhome: [text: "${'{{input.word|slice:0,0}}'.repeat(400)}"]`,
      },
      /repeat too much/,
    ],
    ['widgets', chain(12, 10), /too many widgets/],
    [
      'nesting',
      {
        '0.yaml': `home: [${'{ row: ['.repeat(20)}{ use: ./1.yaml }${'] }'.repeat(20)}]`,
        '1.yaml': `home: [${'{ row: ['.repeat(20)}clock${'] }'.repeat(20)}]`,
      },
      /nested too deeply/,
    ],
    ['text', { ...chain(3, 10), '3.yaml': `home: [{ text: ${'a'.repeat(50_000)} }]` }, /repeat too much/],
    [
      'files',
      {
        ...Object.fromEntries(Array.from({ length: 65 }, (_, at) => [`p${at}.yaml`, 'home: [clock]'])),
        '0.yaml': `home: [${Array.from({ length: 65 }, (_, at) => `{ use: ./p${at}.yaml }`)}]`,
      },
      /64 files/,
    ],
  ])('count the %s of parts', async (_, files, message) => {
    const errors = await errorsOf(start, files);
    expect(errors[0]).toMatchObject({ code: 'limit', message: expect.stringMatching(message) });
    expect(errors.length).toBeLessThan(5);
  });
});

test('top-level keys that start with "x-" are ignored, and their anchors work', async () => {
  const { manifest, problems } = await load(
    'x-big: &big { type: text, style: title }\nx-: [1]\nhome: [{ <<: *big, text: a }]',
  );
  expect([problems, manifest.home[0].style, 'x-big' in manifest]).toEqual([[], 'title', false]);
  expect(await errorsOf('window: { x-a: 1 }')).toMatchObject([{ code: 'unknownKey' }]);
  expect(await errorsOf(using(''), part('x-a: &a clock\nhome: [*a]'))).toEqual([]);
});

test('a name that is worked out while a template runs is refused in a manifest too', async () => {
  const errors = await errorsOf(`home: [{ text: '{% assign n = "env" %}{{ [n].HOME }}' }]`);
  expect(errors).toMatchObject([{ message: expect.stringMatching(/must write out the name/) }]);
});
