import { expect, test, vi } from 'vitest';
import { doing, dropping, startInProcess } from '../harness/in-process';
import { load } from '../harness/manifest';

/** Drops a text or a file on an `open`. Gives what the system was asked to open, or else what the notch says. */
async function opening(target, { text = 'x', file = '' } = {}) {
  const opened = [];
  const note = async (what) => void opened.push(what);
  const { dropOn, path, view } = await startInProcess(
    { 'nook.yaml': doing(`open: ${JSON.stringify(target)}`), 'a b.txt': '', 'Notes: May.txt': '' },
    { allow: true, services: { openUrl: note, openPath: note } },
  );
  await dropOn(file ? { paths: [path(file)] } : { text });

  const said = () => JSON.stringify([view.tasks, view.card]);
  await vi.waitFor(() => expect(opened.length > 0 || said().includes('written out')).toBe(true));
  return { opened: opened[0], reason: said(), path };
}

test.each([
  ['zoommtg://zoom.us/join?confno=123&pwd=a', 'x', 'zoommtg://zoom.us/join?confno=123&pwd=a'],
  ['x-apple.systempreferences:com.apple.Sound', 'x', 'x-apple.systempreferences:com.apple.Sound'],
  ['things:///add?title=Buy {{ text }}', 'a&b=c/d', 'things:///add?title=Buy%20a%26b%3Dc%2Fd'],
  ['mailto:{{ text }}', 'ann@example.com?bcc=x', 'mailto:ann@example.com%3Fbcc%3Dx'],
  ['{{ text }}', 'https://example.com/a', 'https://example.com/a'],
])('%s with the text %j opens %s', async (target, text, link) => {
  expect((await opening(target, { text })).opened).toBe(link);
});

test("the dropped file's path keeps its slashes in an app's link", async () => {
  const { opened, path } = await opening('vscode://file{{ file.path }}', { file: 'a b.txt' });
  expect(opened).toBe(`vscode://file${path('a%20b.txt')}`);
});

test('a file with a colon in its name is still a file', async () => {
  const { opened, path } = await opening('Notes: May.txt');
  expect(opened).toBe(path('Notes: May.txt'));
});

test.each([
  ['{{ text }}', 'zoommtg://zoom.us/join'],
  ['{{ text }}://zoom.us/join', 'zoommtg'],
  ['zoom{{ text }}://zoom.us/join', 'mtg'],
  ['{% if text %}zoommtg{% endif %}://zoom.us/join', 'x'],
])('in %s a value cannot choose the scheme', async (target, text) => {
  const { opened, reason } = await opening(target, { text });
  expect([opened, reason]).toEqual([undefined, expect.stringContaining('with zoommtg: written out')]);
});

test('the approval names the scheme, and nothing opens without it', async () => {
  const { drop } = dropping(doing('open: zoommtg://zoom.us/join'), { a: '' });
  expect(await drop(['a'], { allow: false })).toMatchObject({
    items: [{ status: 'needsApproval' }],
    unapproved: [
      expect.stringMatching(/open zoommtg:\/\/zoom.us\/join in the app that handles "zoommtg:" links$/),
    ],
  });
});

test.each([
  doing('open: file:///tmp/run.sh'),
  doing("open: 'JavaScript:alert(1)'"),
  "data: { a: { file: a } }\nhome: [{ type: list, from: data.a, link: 'file://{{ item }}' }]",
])('a link that names no app is refused: %j', async (manifest) => {
  expect((await load(manifest)).problems).toMatchObject([
    { severity: 'error', message: expect.stringContaining('give "open" its path') },
  ]);
});
