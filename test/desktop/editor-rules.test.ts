import { utimesSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { openEditor } from '../harness/editor';
import { read, root, tree } from '../harness/files';
import { onDesktop } from '../harness/suite';

const STARTER = read(root, 'configs/starter.yaml');

async function openRules(me) {
  const editor = await openEditor(me);
  const { page } = editor;
  const devtools = await page.context().newCDPSession(page);
  return {
    ...editor,
    sentences: () => page.locator('.rule .sentence').allInnerTexts(),
    dryRun: () => page.getByRole('region', { name: 'Dry run' }).innerText(),
    /** Opens a menu, and takes the entry with this label. */
    async choose(name, label, within = page) {
      await within.getByRole('button', { name }).last().click();
      await page.getByRole('menu').getByText(label, { exact: true }).click();
    },
    async dropFile(path, at) {
      const data = { items: [], files: [path], dragOperationsMask: 1 };
      for (const type of ['dragEnter', 'dragOver', 'drop'])
        await devtools.send('Input.dispatchDragEvent', { type, data, ...at });
    },
  };
}

onDesktop('the rules in the editor', (desktop) => {
  test('invoices are filed by month with no YAML typed, and a dropped file shows the dry run', async () => {
    const me = desktop.user({ 'nook.yaml': STARTER, 'in/Invoice 7.pdf': '%PDF', 'in/notes.txt': 'Hi' });
    utimesSync(me.path('in/Invoice 7.pdf'), new Date(2024, 2, 15), new Date(2024, 2, 15));
    const editor = await openRules(me);
    const { page, button, type, choose, sentences, dryRun, text } = editor;

    await editor.section('Rules');
    await button('Add a rule').click();
    await choose('Add a condition', 'File ending');
    await type('Add to File ending', 'pdf');
    await choose('Add a condition', 'Name');
    await type('Add to Name', 'invoice');
    await expect.poll(text).toContain('invoice');
    await choose('Action 1: Shelve', 'Move');
    await type('Into', '~/Invoices');
    await expect.poll(text).toContain('~/Invoices');
    await choose('Dated folders: None', 'By month');
    await expect
      .poll(sentences)
      .toEqual(['When a PDF whose name has invoice is dropped, move it to ~/Invoices/file’s year-month.']);
    expect(text()).toContain(`${STARTER}\ndrop:\n  - when:\n`);
    expect(parse(text()).drop).toEqual([
      {
        when: { extension: 'pdf', name: '*invoice*' },
        do: [{ move: "~/Invoices/{{ file.modified | date: '%Y-%m' }}" }],
      },
    ]);

    // From another section, and onto the YAML, which must not take in the file's text.
    const [written, files] = [text(), tree(me.path('in'))];
    await editor.section('General');
    await editor.dropFile(
      me.path('in/Invoice 7.pdf'),
      await page.evaluate(() => ({ x: innerWidth - 80, y: 200 })),
    );
    await expect.poll(dryRun).toMatch(/Rule 1 takes it\.\s+Move Invoice 7\.pdf to ~\/Invoices\/2024-03/);
    expect([text(), tree(me.path('in'))]).toEqual([written, files]);

    // It follows each change.
    await choose('Test of Name: has', 'ends with');
    await expect
      .poll(dryRun)
      .toMatch(/Rule 1 passes it over: it is not named \*invoice\.\s+The shelf takes it/);
    await editor.expectAccessible();

    await editor.answerDialog('showOpenDialog', { filePaths: [me.path('in/notes.txt')] });
    await button('Choose a file…').click();
    await expect.poll(dryRun).toContain('notes.txt');

    const named = page.evaluate(
      (path) => window.nookEditor.ask('sampleDropped', { path }),
      me.path('nook.yaml'),
    );
    await expect(named).rejects.toThrow('Refused');
  });

  test('rules are reordered, nested and removed, and leave nothing behind', async () => {
    const pictures = '  # Pictures\n  - when: { kind: image }\n    do: [zip, shelve]\n';
    const rest = '  - name: The rest\n    do: [trash]\n';
    const manifest = `home: [shelf]\ndrop:\n${pictures}${rest}`;
    const editor = await openRules(desktop.user({ 'nook.yaml': manifest }));
    const { page, button, type, choose, sentences, text } = editor;
    const group = (name) => page.getByRole('group', { name, exact: true });

    await editor.section('Rules');
    await button('Move rule 1 down').click();
    await expect.poll(text).toBe(`home: [shelf]\ndrop:\n${rest}${pictures}`);
    await page.locator('.rule .warning').waitFor();
    await button('Move rule 2 up').click();
    await expect.poll(text).toBe(manifest);

    await page.getByRole('button', { name: /^Rule 1/ }).click();
    await button('Move action 2 up').click();
    await expect.poll(text).toContain('[shelve, zip]');
    await button('Move action 1 down').click();
    await expect.poll(text).toBe(manifest);

    await button('Watch a folder').click();
    const watching = page.locator('.rule', { hasText: 'arrives in' });
    await choose('Add a condition', 'Any of', watching);
    await choose('Add a condition', 'Larger than', group('Any of, case 1'));
    await type('Larger than', 'big');
    await page.getByRole('alert').waitFor();
    await type('Larger than', '5');
    await button('Or…').click();
    await choose('Add a condition', 'Unless', group('Any of, case 2'));
    await choose('Add a condition', 'Kind', group('Unless, case 1'));
    await group('Unless, case 1').getByRole('button', { name: 'Video' }).click();
    await expect
      .poll(async () => (await sentences()).at(-1))
      .toBe(
        'When a file that is either over 5 MB or anything (except a video) arrives in ~/Downloads, put it on the shelf.',
      );
    await editor.setScheme('dark');
    await editor.expectAccessible();

    await group('Unless, case 1').getByRole('button', { name: 'Remove the condition Kind' }).click();
    await expect.poll(text).not.toMatch(/not|video/);
    await button('Remove the condition Larger than').click();
    await expect.poll(() => parse(text()).watch).toEqual([{ folder: '~/Downloads', do: ['shelve'] }]);
    await button('Remove folder rule 1').click();
    await expect.poll(text).toBe(manifest);
  });
});
