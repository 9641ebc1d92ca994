import { existsSync, renameSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { battery } from '../../runtime/os/battery';
import { LiveValue } from '../../runtime/data/live-value';
import { fill, holds } from '../../runtime/template/template';
import { setClock } from '../harness/clock';
import { folder, read, write } from '../harness/files';
import { startInProcess } from '../harness/in-process';
import { serve } from '../harness/server';

describe('a live', () => {
  function feeding(load) {
    setClock(0);
    const starts = [];
    const live = new LiveValue({
      every: 1000,
      changed: () => undefined,
      load: () => (starts.push(Date.now()), load(starts.length)),
    });
    return { live, starts, pass: (ms) => vi.advanceTimersByTimeAsync(ms) };
  }

  test('runs only while it is wanted, and not again while it is fresh', async () => {
    const { live, starts, pass } = feeding(async () => 1);
    await pass(5000);
    for (const wanted of [true, false, true]) await (live.want(wanted), pass(100));
    await pass(1000);
    live.want(false);
    await pass(60_000);
    expect(starts).toEqual([5000, 6000]);
  });

  test('never overlaps itself', async () => {
    const { live, starts, pass } = feeding(() => new Promise((done) => setTimeout(done, 2500, 1)));
    live.want(true);
    live.refresh();
    await pass(7000);
    expect(starts).toEqual([0, 3500, 7000]);
  });

  test('backs off on failure, keeps its last good value as stale, and recovers', async () => {
    const { live, starts, pass } = feeding(async (turn) =>
      turn === 1 || turn > 4 ? turn : Promise.reject(new Error('down')),
    );
    live.want(true);
    await pass(14_000);
    expect([live.value, live.stale, live.error]).toEqual([1, true, 'down']);
    await pass(2000);
    expect([starts, live.stale]).toEqual([[0, 1000, 3000, 7000, 15_000, 16_000], false]);
  });
});

test('a value is never evaluated a second time, and reaches nothing of JavaScript', () => {
  expect(
    fill('{{ text }}|{{ text.constructor }}|{{ data.constructor }}', {
      text: '{{ date }}',
      date: 'no',
      data: {},
    }),
  ).toBe('{{ date }}||');
});

test.each([
  '{% for a in (1..100000000) %}x{% endfor %}',
  '{% for a in (1..2000) %}{% for b in (1..2000) %}{% for c in (1..2000) %}{% endfor %}{% endfor %}{% endfor %}',
])('%s is stopped', (template) => {
  expect(() => fill(template, {})).toThrow(/too much time or memory/);
});

test.each([
  ['', true],
  ['count > 1', true],
  ['{{ count > 2 }}', false],
  ['none', false],
  ['zero', false],
  ['list', false],
  ['word', true],
])('showIf %j is %s', (condition, wanted) => {
  expect(holds(condition, { count: 2, zero: 0, list: [], word: 'a' })).toBe(wanted);
});

test.runIf(process.platform === 'linux')("reads the computer's battery, not the mouse's", async () => {
  const supplies = folder({
    'AC/type': 'Mains\n',
    'A-mouse/type': 'Battery\n',
    'A-mouse/scope': 'Device\n',
    'A-mouse/capacity': '5\n',
    'BAT0/type': 'Battery\n',
    'BAT0/capacity': '81\n',
  });
  expect([await battery(supplies), await battery(folder())]).toEqual([81, '']);
});

describe('in a running nook', () => {
  const counted = (name) => `${name}: { run: [sh, -c, "echo x >> ${name}; wc -l < ${name}"], every: 1h }`;
  const texts = (view) => view.home.map(({ options }) => options.text);

  test('a source runs only for what is on screen', async () => {
    const manifest = `data: { ${['pill', 'open', 'hidden', 'unused'].map(counted).join(', ')} }\ncompact: { leading: { text: "{{ data.pill }}" } }\nhome: [{ text: "{{ data.open }}" }, { text: "{{ data.hidden }}", showIf: shelf.count > 0 }]`;
    const { view, open, path } = await startInProcess({ 'nook.yaml': manifest }, { allow: true });
    const ran = () => ['pill', 'open', 'hidden', 'unused'].filter((name) => existsSync(path(name)));
    await expect.poll(() => view.compact.leading.options.text).toBe('1');
    expect(ran()).toEqual(['pill']);
    await open();
    await expect.poll(() => texts(view)).toEqual(['1']);
    expect(ran()).toEqual(['pill', 'open']);
  });

  test('after sleep it places itself again and refreshes each source once', async () => {
    const { view, open, app, screen, path } = await startInProcess(
      {
        'nook.yaml': `data: { ${counted('a')} }\nhome: [{ text: "{{ data.a }}" }, { text: "{{ data.a }}" }]`,
      },
      { allow: true },
    );
    await open();
    await expect.poll(() => texts(view)).toEqual(['1', '1']);
    const placed = screen.placed;
    app.wake();
    await expect.poll(() => texts(view)).toEqual(['2', '2']);
    await app.stop();
    expect([read(path('a')), screen.placed]).toEqual(['x\nx\n', placed + 1]);
  });

  test('a file is watched, and its last good value is marked stale when it breaks', async () => {
    const { view, open, place, path } = await startInProcess(
      {
        'nook.yaml':
          'data: { a: { file: a.json, parse: json, every: 1h } }\nhome: [{ text: "{{ data.a.n }}" }]',
        'a.json': '{"n":1}',
      },
      { allow: true },
    );
    await open();
    await expect.poll(() => texts(view)).toEqual(['1']);
    write(place, { next: '{"n":2}' });
    renameSync(path('next'), path('a.json'));
    await expect.poll(() => texts(view)).toEqual(['2']);
    write(place, { 'a.json': '{' });
    await expect
      .poll(() => view.home[0])
      .toMatchObject({ options: { text: '2' }, stale: expect.stringMatching(/not JSON/), error: undefined });
  });

  test('a source that is too slow or too large fails alone', async () => {
    const { url } = await serve(
      (request, response) => request.url === '/big' && response.end('x'.repeat(10_000_001)),
    );
    const manifest = `data: { a: { url: "${url}/slow", timeout: 200ms }, b: { url: "${url}/big" } }\nhome: [{ text: "{{ data.a }}" }, { text: "{{ data.b }}" }, { text: "{{ system.memory }}" }]`;
    const { view, open } = await startInProcess({ 'nook.yaml': manifest }, { allow: true });
    await open();
    await expect
      .poll(() => view.home)
      .toMatchObject([
        { error: expect.stringMatching(/took longer/) },
        { error: expect.stringMatching(/limit/) },
        { options: { text: expect.stringMatching(/^\d+$/) } },
      ]);
  });

  test('a nook in the background does no work, and keeps its own shelf', async () => {
    const files = {
      'a.yaml': 'name: A',
      'b.yaml': `name: B\ndata: { ${counted('b')} }\nhooks: { ready: [{ run: touch hook }] }\nhome: [{ text: "{{ data.b }}" }, shelf]`,
    };
    const { view, open, intend, dropOn, path } = await startInProcess(files, {
      manifests: ['a.yaml', 'b.yaml'],
      allow: true,
    });
    await open();
    await dropOn({ paths: [path('a.yaml')] });
    expect([view.chips.length, existsSync(path('b')), existsSync(path('hook'))]).toEqual([1, false, false]);
    await intend('switchTo', { id: 'b' });
    await expect
      .poll(() => [view.chips.length, texts(view)[0], existsSync(path('hook'))])
      .toEqual([0, '1', true]);
  });

  test('two nooks with one id is an error that names both', async () => {
    await expect(
      startInProcess({ 'a.yaml': 'id: x', 'b.yaml': 'id: x' }, { manifests: ['a.yaml', 'b.yaml'] }),
    ).rejects.toThrow(/a\.yaml and .*b\.yaml have the id "x"/);
  });

  test('hooks follow the notch', async () => {
    const hooks = ['ready', 'expand', 'compact', 'hide']
      .map((name) => `${name}: [{ run: touch ${name} }]`)
      .join(', ');
    const { open, close, app, path, screen } = await startInProcess(
      { 'nook.yaml': `hooks: { ${hooks} }` },
      { allow: true },
    );
    const steps = {
      ready: () => undefined,
      expand: open,
      compact: close,
      hide: () => ((screen.displays = []), app.configure()),
    };
    for (const [name, step] of Object.entries(steps)) {
      if (name !== 'ready') expect(existsSync(path(name))).toBe(false);
      await step();
      await expect.poll(() => existsSync(path(name))).toBe(true);
    }
  });
});
