import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { refreshSources } from '../../runtime/app/refresh';
import { stateRequests } from '../../runtime/app/requests';
import { read, write } from '../harness/files';
import { doing, dropping, startInProcess } from '../harness/in-process';
import { serve } from '../harness/server';
import { isAlive } from '../harness/user';

const sh = (script) => JSON.stringify(['sh', '-c', script]);
const counting = (name) => `${name}: { run: ${sh(`echo x >> ${name}; wc -l < ${name}`)}, every: 1h }`;

async function opened(manifest, files = {}) {
  const running = await startInProcess({ 'nook.yaml': manifest, ...files }, { allow: true });
  await running.open();
  const texts = () => running.view.home.flatMap(({ options }) => options.text ?? []);
  return {
    ...running,
    first: () => running.view.home[0],
    shows: (...wanted) => expect.poll(texts).toEqual(wanted),
    refresh: (name) => refreshSources(running.app.nooks, name),
    press: () => running.act(running.view.home.at(-1), 'press'),
    runs: (name) => (existsSync(running.path(name)) ? read(running.path(name)).trim().split('\n') : []),
  };
}

const showing = (source, text = '{{ data.a }}', files = {}) =>
  opened(`data: { a: { ${source} } }\nhome: [{ text: "${text}" }]`, files);

describe('an exit code', () => {
  const checker = `run: ${sh('[ -s pending ] || exit 2; cat pending')}`;

  test('that is not listed leaves a stale value, with its age and the fix', async () => {
    const { shows, place, refresh, first } = await showing(checker, '{{ data.a }}', { pending: '2' });
    await shows('2');
    const before = Date.now();
    write(place, { pending: '' });
    await expect(refresh('a')).rejects.toThrow(/exit code 2.*add "okExitCodes: \[0, 2\]"/);
    await expect
      .poll(first)
      .toMatchObject({ options: { text: '2' }, stale: expect.stringMatching(/okExit/) });
    expect(first().readAt).toBeLessThanOrEqual(before);
  });

  test.each(['text', 'json'])('that is listed is an answer, even with no %s', async (parse) => {
    const source = `${checker}, okExitCodes: 2, parse: ${parse}`;
    const { shows, place, refresh, first } = await showing(source, '[{{ data.a }}]', { pending: '2' });
    await shows('[2]');
    write(place, { pending: '' });
    await refresh('a');
    await shows('[]');
    expect(first().stale).toBeUndefined();
  });

  test('of a program that is missing is not offered as an answer', async () => {
    const { first } = await showing(`run: ${sh('no-such-program')}`);
    await expect.poll(() => first().error).toMatch(/exit code 127/);
    expect(first().error).not.toMatch(/okExitCodes/);
  });
});

test('a stale value is marked where it decides what shows, and told for the pill and the title', async () => {
  const names = ['a', 'b', 'c'];
  const { view, open, close, place, refresh, first } = await opened(
    `data: { ${names.map((name) => `${name}: { file: n.json, parse: json }`)} }
compact: { leading: { text: "{{ data.a }}" } }
topBar: { title: "{{ data.b }}" }
home: [{ text: Updates, showIf: data.c > 0 }]`,
    { 'n.json': '1' },
  );
  await Promise.all(names.map(refresh));
  write(place, { 'n.json': '{' });
  await Promise.allSettled(names.map(refresh));

  const stale = { stale: expect.stringMatching(/JSON/), readAt: expect.any(Number) };
  await close();
  expect(view.compact.leading).toMatchObject(stale);
  await open();
  expect([first(), ...view.staleNotes]).toMatchObject([
    stale,
    { ...stale, place: 'Title' },
    { ...stale, place: 'Closed notch' },
  ]);
});

describe('terminal codes', () => {
  test.each([
    ['run: cat out', '1%\r\x1b[K\x1b[32mok\x1b[0m\n', '{{ data.a }}', 'ok'],
    ['run: cat out, parse: lines', '1%\r9%\n\x1b[0m\nb\r\n', "{{ data.a | join: '+' }}", '9%+b'],
    ['run: cat out, parse: lines', 'a\rb\n', "{{ data.a | join: '+' }}", 'a+b'],
    ['run: cat out, parse: json', '1%\r\x1b[1m{\x1b[0m"n":["\\u001b[31mok"]}', '{{ data.a.n[0] }}', 'ok'],
    ['file: out, parse: lines', '\x1b[31ma\rb\n', "{{ data.a | join: '+' }}", 'a+b'],
  ])('are gone from %s with %j', async (source, out, text, wanted) => {
    await (await showing(source, text, { out })).shows(wanted);
  });

  test('are gone from the output of an action, and from its complaint', async () => {
    const files = { out: '1%\r\x1b[32mok\x1b[0m' };
    const said = await dropping(doing('run: cat out', 'notify: "Is {{ output }}"'), files).drop(['out']);
    expect(said.items[0].steps.at(-1)).toBe('Said "Is ok"');
    const failed = await dropping(doing(`run: ${sh('cat out >&2; exit 1')}`), files).drop(['out']);
    expect(failed.items[0].reason).toMatch(/exit code 1 \(ok\)$/);
  });
});

describe('a stream', () => {
  const WAITS = 'sleep 600 & echo $! >> pids; echo up; wait';
  const manifest = 'data: { a: { run: sh waits.sh, stream: true } }\nhome: [{ text: "{{ data.a }}" }]';

  test.each([
    ['is hidden', ({ close }) => close()],
    ['is reloaded', ({ place }) => write(place, { 'nook.yaml': `${manifest}\nname: Other` })],
    ['has its script changed', ({ place }) => write(place, { 'waits.sh': `${WAITS}; echo more` })],
    ['is stopped with Nook', ({ app }) => app.stop()],
    [
      'is revoked',
      ({ app, path }) =>
        stateRequests(app.stores, app).approve({ manifest: path('nook.yaml'), allow: false }),
    ],
  ])('ends with its children when it %s', async (_, change) => {
    const running = await opened(manifest, { 'waits.sh': WAITS });
    await running.shows('up');
    const pid = Number(running.runs('pids')[0]);
    expect(isAlive(pid)).toBe(true);
    await change(running);
    await expect.poll(() => isAlive(pid)).toBe(false);
  });

  test('is held to its approval at each restart', async () => {
    const { shows, app, runs, first } = await opened(manifest, { 'waits.sh': WAITS });
    await shows('up');
    // With no reload, so that only the restart can notice.
    app.stores.approvals.revoke(app.nooks.nook.loaded.real);
    process.kill(Number(runs('pids')[0]));
    await expect.poll(() => first().stale).toMatch(/approval/);
    expect(runs('pids')).toHaveLength(1);
  });

  test('takes each line as JSON, and is stale from a bad line to the next good one', async () => {
    const script = `echo '{"n":1}'; echo; echo oops; until [ -e go ]; do sleep 0.05; done; echo '{"n":2}'; echo; sleep 600`;
    const { first, place } = await showing(`run: ${sh(script)}, stream: true, parse: json`, '{{ data.a.n }}');
    await expect.poll(first).toMatchObject({ options: { text: '1' }, stale: expect.stringMatching(/JSON/) });
    write(place, { go: '' });
    await expect.poll(first).toMatchObject({ options: { text: '2' } });
    expect(first().stale).toBeUndefined();
  });
});

describe('refreshing', () => {
  const both = `data: { ${counting('a')}, ${counting('b')} }`;

  test('follows a button for commands on screen, waits for those off it, and leaves addresses', async () => {
    const { url, requests } = await serve((_, response) => response.end('web'));
    const { shows, press, view, open, close, runs } = await opened(
      `data: { ${counting('a')}, ${counting('pill')}, web: { url: "${url}" } }
compact: { leading: { text: "{{ data.pill }}" } }
home: [{ text: "{{ data.a }} {{ data.web }}" }, { type: button, label: Mute, do: [{ run: "false" }] }]`,
    );
    await close();
    await expect.poll(() => view.compact.leading.options.text).toBe('1');
    await open();
    await shows('1 web');

    await press();
    await shows('2 web');
    expect([runs('pill').length, requests.length]).toEqual([1, 1]);
    await close();
    await expect.poll(() => view.compact.leading.options.text).toBe('2');
  });

  test.each([
    ['[{ refresh: a }]', '2 1'],
    ['[{ run: "true" }, { refresh: a }]', '2 2'],
    ['[refresh]', '2 2'],
  ])('by a button that does %s reads each once: %s', async (actions, wanted) => {
    const { shows, press, app, view, runs } = await opened(
      `${both}\nhome: [{ text: "{{ data.a }} {{ data.b }}" }, { type: button, label: Go, do: ${actions} }]`,
    );
    await shows('1 1');
    await press();
    await expect.poll(() => view.tasks.at(-1)?.tone).toBe('done');
    await shows(wanted);
    await app.nooks.nook.data.fetchNow(['data.a', 'data.b']);
    expect(`${runs('a').length} ${runs('b').length}`).toBe(wanted);
  });

  test('gives the actions after it the new value, and a dry run reads nothing', async () => {
    const { drop, path } = dropping(
      `${both}\n${doing('notify: "{{ data.a }}"', 'refresh: a', 'notify: "{{ data.a }}"')}`,
      { x: '', y: '' },
    );
    await drop(['x', 'y'], { dryRun: true });
    expect(existsSync(path('a'))).toBe(false);
    expect((await drop(['x', 'y'])).items[0].steps).toEqual(['Said "1"', 'Refreshed a', 'Said "2"']);
  });

  test('by the command reads what is on screen, or what is named', async () => {
    const { shows, refresh, runs } = await opened(`${both}\nhome: [{ text: "{{ data.a }}" }]`);
    await shows('1');
    await refresh();
    expect([runs('a').length, runs('b').length]).toEqual([2, 0]);
    await refresh('b');
    expect([runs('a').length, runs('b').length]).toEqual([2, 1]);
    await expect(refresh('data.a')).rejects.toThrow('no source called "data.a". Did you mean "a"?');
  });
});
