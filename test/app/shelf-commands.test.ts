import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { undoDrop } from '../../runtime/rules/history/undo';
import { pdfOf, pictureAt, RED } from '../harness/documents';
import { read, tree } from '../harness/files';
import { startInProcess } from '../harness/in-process';

/** An open notch with these files on its shelf. */
async function shelved(files, { manifest = '', others = {}, ...options } = {}) {
  const app = await startInProcess({ 'nook.yaml': manifest, ...files, ...others }, options);
  const names = [...new Set(Object.keys(files).map((name) => name.split('/').slice(0, 2).join('/')))];
  await app.open();
  await app.dropOn({ pasted: true, paths: names.map((name) => app.path(name)) });
  return { ...app, idOf: (name) => app.view.chips.find((chip) => chip.name === name).id };
}

describe('a preview', () => {
  test('shows text in any encoding, a PDF and a folder, and else says why not', async () => {
    const { intend, idOf } = await shelved({
      LICENSE: 'Free <b>',
      'wide.txt': Buffer.from('\ufeffGrüße', 'utf16le'),
      'long.log': `x${'é'.repeat(40_000)}`,
      'a.pdf': pdfOf(RED),
      'cut.pdf': '%PDF-1.4',
      'a.bin': Buffer.from([1, 2, 0, 3, 200]),
      'empty.txt': '',
      'in/box/b 10': '',
      'in/box/b 9': '',
    });
    const preview = (name) => intend('itemPreview', { id: idOf(name) });

    expect(await preview('LICENSE')).toEqual({ type: 'text', text: 'Free <b>', cut: false });
    expect(await preview('wide.txt')).toMatchObject({ text: 'Grüße' });
    expect(await preview('long.log')).toMatchObject({
      text: expect.stringMatching(/^xé{15000,16000}$/),
      cut: true,
    });
    expect(await preview('box')).toMatchObject({ text: 'b 9\nb 10' });
    expect(await pictureAt((await preview('a.pdf')).address)).toEqual({
      width: 1024,
      height: 512,
      color: 'red',
    });
    expect(await preview('cut.pdf')).toEqual({
      type: 'none',
      reason: 'No preview: it is not a PDF that Nook can read.',
    });
    expect(await preview('a.bin')).toMatchObject({ type: 'none' });
    expect(await preview('empty.txt')).toEqual({ type: 'none', reason: 'This file is empty.' });
  });

  test('and the tooltip give size and folder', async () => {
    const { intend, idOf, path } = await shelved({ 'in/a': 'x'.repeat(1500), 'in/box/b': '' });
    expect(await intend('itemFacts', { id: idOf('a') })).toEqual({ size: '1.5 KB', folder: path('in') });
    expect(await intend('itemFacts', { id: idOf('box') })).toMatchObject({ size: '1 item' });
  });
});

describe('renaming', () => {
  test('takes the name as text, keeps the chip, and is undone by Control+Z', async () => {
    const { intend, idOf, path, view } = await shelved({ 'in/a.txt': 'A' });
    const id = idOf('a.txt');
    expect(await intend('renameItem', { id, name: '{{ file.size }} $(x).txt' })).toBeUndefined();
    expect([tree(path('in')), view.chips]).toMatchObject([
      { '{{ file.size }} $(x).txt': 'A' },
      [{ id, name: '{{ file.size }} $(x).txt' }],
    ]);

    await intend('shelf', { command: 'undo', ids: [] });
    await expect.poll(() => [tree(path('in')), view.chips[0].name]).toEqual([{ 'a.txt': 'A' }, 'a.txt']);
  });

  test('is in the journal', async () => {
    const { intend, idOf, path, app } = await shelved({ 'in/a.txt': 'A' });
    await intend('renameItem', { id: idOf('a.txt'), name: 'b.txt' });
    expect(await undoDrop(app.stores.undoWorld)).toMatchObject({ ok: true });
    expect(tree(path('in'))).toEqual({ 'a.txt': 'A' });
  });

  test('never overwrites, leaves the folder or fixes a name', async () => {
    const { intend, idOf, path } = await shelved({ 'in/a.txt': 'A' }, { others: { 'in/b.txt': 'B' } });
    const said = [];
    for (const name of ['b.txt', '../a.txt', '..', ' ', 'a\nb', 'é'.repeat(128)])
      said.push(await intend('renameItem', { id: idOf('a.txt'), name }));

    expect(said).toEqual([
      '"b.txt" is already in that folder.',
      'A name cannot hold "/".',
      'A name cannot end with a dot.',
      'Type a name.',
      'A name cannot hold tabs or line breaks.',
      'That name is too long.',
    ]);
    expect(tree(path('in'))).toEqual({ 'a.txt': 'A', 'b.txt': 'B' });
  });
});

describe('Send to', () => {
  const manifest = `
home: [shelf, { type: dropzone, label: Out, do: [{ move: out }] }]
drop:
  - { name: Pictures, when: { kind: image }, do: [trash] }
  - { name: Links, when: { kind: link }, do: [{ clipboard: "<{{ text }}>" }] }
  - { when: { extension: zip }, do: [trash] }`;

  test('offers zones and named handlers, and waits for approval like a drop', async () => {
    const { intend, idOf, path, view } = await shelved({ 'a.txt': 'A' }, { manifest });
    const ids = [idOf('a.txt')];
    const targets = await intend('sendTargets', { ids });
    expect(targets.map(({ label, takes }) => [label, takes])).toEqual([
      ['Out', true],
      ['Pictures', false],
      ['Links', false],
    ]);

    await intend('sendItems', { target: targets[0].id, ids });
    expect([existsSync(path('out')), view.tasks[0].text]).toEqual([
      false,
      expect.stringContaining('approval'),
    ]);

    await intend('answer', { token: view.approval.token, choice: 'yes' });
    await intend('sendItems', { target: targets[1].id, ids });
    expect(read(path('a.txt'))).toBe('A');
    await intend('sendItems', { target: targets[0].id, ids });
    expect([tree(path('out')), view.tasks]).toMatchObject([{ 'a.txt': 'A' }, [{ offer: 'Undo' }]]);
  });

  test('hands a link over as a link, and refuses a target that is no longer there', async () => {
    const copied = [];
    const services = { copyText: async (text) => void copied.push(text) };
    const { intend, dropOn, view } = await shelved({}, { manifest, services, allow: true });
    await dropOn({ pasted: true, text: 'https://example.com/a' });
    const ids = [view.chips[0].id];

    await intend('sendItems', { target: (await intend('sendTargets', { ids }))[2].id, ids });
    expect(copied).toEqual(['<https://example.com/a>']);
    await expect(intend('sendItems', { target: 'Links', ids })).rejects.toThrow('the manifest has changed');
  });
});
