import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { inspectApp, remote } from '../harness/app';
import { openEditor } from '../harness/editor';
import { later, read, root, until } from '../harness/files';
import { onDesktop } from '../harness/suite';
import { endGroup, isAlive } from '../harness/user';

const STARTER = read(root, 'configs/starter.yaml');

onDesktop(
  'the editor',
  (desktop) => {
    test('a click in the preview selects, and a form changes only its own bytes', async () => {
      const me = desktop.user({ 'nook.yaml': STARTER });
      const editor = await openEditor(me);
      const { page, button, field, text } = editor;

      await editor.clickOn(editor.drawn('timer'));
      await page.getByRole('heading', { name: 'Timer' }).waitFor();
      expect(await editor.line('Timer Focus').getAttribute('aria-selected')).toBe('true');
      await page.locator('.stage [data-widget="timer"][data-selected]').waitFor();

      await editor.type('Label', 'Tea: green');
      await editor.type('Duration', '4');
      const edited = STARTER.replace('label: Focus', "label: 'Tea: green'").replace(
        '25 minutes',
        '4 minutes',
      );
      await expect.poll(text).toBe(edited);
      await expect.poll(editor.previewText).toMatch(/Tea: green\s+4:00/);

      // A wrong value is told in place, and changes nothing.
      await editor.type('Duration', 'soon');
      await expect.poll(() => page.getByRole('alert').innerText()).toContain('needs a length of time');
      expect(text()).toBe(edited);
      await editor.expectAccessible();
      await field('Duration').press('Escape');

      await button('Undo').click();
      await expect.poll(text).toContain('25 minutes');
      await page.keyboard.press('Control+z');
      await expect.poll(text).toBe(STARTER);
      await expect.poll(() => field('Label').inputValue()).toBe('Focus');
      await page.keyboard.press('Control+Shift+z');
      await expect.poll(text).toContain('Tea: green');

      // Another editor's save shows at once, and cannot be undone from here.
      me.write({ 'nook.yaml': STARTER.replace('Focus', 'Outside') });
      await expect.poll(() => field('Label').inputValue()).toBe('Outside');
      await expect.poll(editor.previewText).toContain('Outside');
      expect(await button('Undo').isDisabled()).toBe(true);

      me.write({ 'nook.yaml': 'home:\n  - clok\n' });
      await page
        .getByRole('main')
        .getByText(/Line 2: .*"clock"/)
        .waitFor();
      await editor.expectAccessible();

      // What is still being typed is not lost with the window.
      me.write({ 'nook.yaml': STARTER });
      await field('Label').fill('Last words');
      await editor.close();
      await expect.poll(text).toBe(STARTER.replace('label: Focus', 'label: Last words'));
    });

    test('widgets are added, reordered and nested by drag and by keyboard', async () => {
      const me = desktop.user({ 'nook.yaml': 'home:\n  # Mine.\n  - clock\n  - notes\n' });
      const editor = await openEditor(me);
      const { page, button, line, drawn, text } = editor;
      const home = async () => (await editor.outline()).slice(3);

      // Onto the side of a card: the two share a new row.
      await drawn('clock').waitFor();
      await editor.drag(button('Add Timer'), drawn('clock'), { x: 0.95 });
      await expect
        .poll(text)
        .toBe('home:\n  - type: row\n    items:\n      # Mine.\n      - clock\n      - timer\n  - notes\n');

      await editor.drag(drawn('notes'), drawn('clock'), { x: 0.1 });
      await expect.poll(home).toEqual(['Home', ' Row', '  Notes', '  Clock', '  Timer']);

      // Notes have no compact form, so the pill does not take them.
      await editor.drag(line('Notes'), line('Closed, left'));
      await editor.drag(line('Timer'), page.locator('.stage .pill'), { x: 0.8 });
      await expect
        .poll(editor.outline)
        .toEqual([
          'Closed, left',
          'Closed, right',
          ' Timer',
          'Top bar',
          'Home',
          ' Row',
          '  Notes',
          '  Clock',
        ]);

      await button('Add page').click();
      await editor.type('Title', 'Today');
      await line('Today').waitFor();
      await button('Add a widget to Today').click();
      await page.keyboard.type('checkl');
      await page.keyboard.press('Tab');
      await page.keyboard.press('Tab');
      await page.keyboard.press('Enter');
      await drawn('checklist').waitFor();

      // Out of the row, and on to the next page, without waiting between the keys.
      await line('Clock').click();
      await drawn('clock').waitFor();
      await page.keyboard.press('Alt+ArrowDown');
      await page.keyboard.press('Alt+ArrowDown');
      await expect
        .poll(home)
        .toEqual(['Top bar', 'Home', ' Row', '  Notes', 'Today', ' Clock', ' Checklist']);
      expect(text()).toContain(
        'pages:\n  - title: Today\n    items:\n      # Mine.\n      - clock\n      - checklist\n',
      );

      await page.locator('[role="treeitem"][aria-selected="true"]:focus').waitFor();
      await page.keyboard.press('ArrowDown');
      await page.keyboard.press('Delete');
      await expect.poll(text).not.toContain('checklist');

      await button('Move to').click();
      await page.getByRole('menuitem', { name: 'Closed, right' }).click();
      await expect
        .poll(async () => (await editor.outline()).slice(1, 5))
        .toEqual(['Closed, right', ' Row', '  Timer', '  Clock']);
    });

    test('what is inherited can be moved and removed too, and the file be shown in the notch', async () => {
      const me = desktop.user({ 'nook.yaml': 'extends: starter\n' });
      const editor = await openEditor(me);
      const { page, button, line, text } = editor;

      await editor.drag(line('Clock').first(), line('Top bar'));
      await page.getByRole('treeitem', { name: 'Clock', selected: true }).waitFor();
      await editor.clickOn(page.locator('.stage .pill [data-widget="shelf"]'));
      await page.keyboard.press('Delete');
      await expect
        .poll(() => parse(text()))
        .toEqual({
          extends: 'starter',
          compact: { leading: 'row', trailing: 'row' },
          topBar: { items: ['clock'] },
        });

      const app = remote(me);
      await button('Show in the notch').click();
      const { pid, manifests } = await until(app.status, 'the notch', 60_000);
      later(() => endGroup(pid));
      expect(manifests).toEqual([me.path('nook.yaml')]);

      await editor.section('General');
      await page.getByRole('textbox', { name: 'Name', exact: true }).first().fill('Renamed');
      await page.keyboard.press('Enter');
      await expect.poll(async () => (await app.status()).name).toBe('Renamed');
    });

    test('a part is added with what it needs, and has a form of its own inputs', async () => {
      const me = desktop.user({
        'nook.yaml': 'home:\n  - clock\n',
        'hello.part.yaml':
          'name: Greeting\ninputs:\n  who: { default: world }\nhome:\n  - text: Hello {{ input.who }}\n  - timer\n',
      });
      const editor = await openEditor(me);
      const { page, button, text } = editor;

      await editor.answerDialog('showOpenDialog', { filePaths: [me.path('hello.part.yaml')] });
      await button('Add a part from a file…').click();
      await editor.type('Who', 'you');
      await expect.poll(editor.previewText).toContain('Hello you');

      // Whatever is inside a part stands for the whole of it.
      await editor.line('Clock').click();
      await editor.clickOn(editor.drawn('timer'));
      await page.getByRole('treeitem', { name: 'Hello you', selected: true }).waitFor();

      await button('Add widget').click();
      await button('Add Home Assistant sensor').click();
      await button('Add').click();
      await page.getByRole('dialog').getByText('Fill in “Entity”.').waitFor();
      await editor.expectAccessible();
      await editor.type('Entity', 'sensor.hall');
      await button(/^Home Assistant token/).waitFor();
      await editor.expectAccessible();

      expect(parse(text())).toEqual({
        inputs: { token: { type: 'secret', label: 'Home Assistant token' } },
        home: [
          'clock',
          { use: '~/hello.part.yaml', with: { who: 'you' } },
          { use: 'home-assistant', with: { entity: 'sensor.hall', token: '{{ input.token }}' } },
        ],
      });

      // A part's sources are its own business.
      await editor.section('Data');
      await button('Add source').waitFor();
      expect(await button(/^Remove/).count()).toBe(0);
    });

    test('a source runs only once approved, and its answer can be browsed for a value', async () => {
      const me = desktop.user({
        'nook.yaml': 'home:\n  - text: Out\n',
        'weather.sh': '#!/bin/sh\ntouch ran\necho \'{"days": [{"high temp": 21}]}\'\n',
      });
      const editor = await openEditor(me);
      const { page, button, field, text } = editor;
      const item = (name) => page.getByRole('menuitem', { name });

      await editor.section('Data');
      await button('Add source').click();
      await field('Name').fill('weather');
      await editor.type('Command', './weather.sh');
      await button('Read as: Text').click();
      await page.getByRole('menuitemradio', { name: 'JSON' }).click();
      await expect.poll(text).toContain('data:\n  weather:\n    run: ./weather.sh\n    parse: json\n');
      await page
        .getByRole('region', { name: 'Last answer of weather' })
        .getByText(/approv/)
        .waitFor();
      await editor.expectAccessible();

      const asked = await editor.answerDialog('showMessageBox', { response: 0 });
      await button('Review…').click();
      await expect.poll(async () => (await asked())?.detail).toContain('./weather.sh');
      expect(existsSync(me.path('ran'))).toBe(false);

      await editor.answerDialog('showMessageBox', { response: 1 });
      await button('Review…').click();
      await item(/days/).waitFor();
      expect((await me.nook('explain', 'nook.yaml', '--json')).json.approved).toBe(true);

      await editor.line('Text Out').click();
      await button('Insert a value into Text').click();
      for (const step of [/^data/, /^weather/, /^days/, /^Entry 1/]) await item(step).click();
      await editor.expectAccessible();
      await item('high temp 21').click();
      await expect.poll(text).toContain('data.weather.days[0]["high temp"]');
      await expect.poll(editor.previewText).toContain('Out21');

      await editor.section('Data');
      await button('Remove weather').click();
      await expect.poll(() => page.getByRole('alert').innerText()).toContain('"weather" is still in use');
    });

    test('menus, radio groups and pop-overs work by keyboard, and give the focus back', async () => {
      const me = desktop.user({ 'nook.yaml': 'home:\n  - clock\n' });
      const editor = await openEditor(me);
      const { page, button, text } = editor;
      const focused = (locator) => locator.and(page.locator(':focus')).waitFor();

      await editor.line('Clock').click();
      await button(/^Time zone/).press('Enter');
      await focused(page.getByRole('searchbox'));
      await page.getByRole('menu').hover();
      await until(async () => {
        await page.mouse.wheel(0, 2000);
        return page.getByRole('menuitemradio', { name: 'Asia/Tokyo' }).count();
      });
      await page.keyboard.type('europe/l');
      for (const key of ['ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
      await focused(button('Time zone: Europe/Ljubljana'));

      await page.getByRole('radio', { name: 'Auto' }).press('ArrowRight');
      await expect.poll(text).toMatch(/hours: '?12/);

      await button('Insert a value into Label').press('Enter');
      await focused(page.getByRole('menuitem').first());
      await page.keyboard.press('ArrowDown');
      await focused(page.getByRole('menuitem').nth(1));
      await page.keyboard.press('Escape');
      await focused(button('Insert a value into Label'));

      await button('Move to').press('Enter');
      await focused(page.getByRole('menuitem').first());
      for (const key of ['ArrowDown', 'Enter']) await page.keyboard.press(key);
      await expect.poll(text).toContain('trailing:');

      // Escape closes only the pop-over, and not the dialog that it is in.
      await button('Add widget').click();
      await button('Add Home Assistant sensor').click();
      await button('Insert a value into Entity').press('Enter');
      await focused(page.getByRole('menuitem').first());
      await page.keyboard.press('Escape');
      await focused(button('Insert a value into Entity'));
    });

    test('each kind of option has a control that writes it, and all pass axe in light and dark', async () => {
      const me = desktop.user({ 'nook.yaml': 'home:\n  - clock\n' });
      const editor = await openEditor(me);
      const { page, button, text } = editor;
      const loaded = async () => (await me.nook('check', '--print', 'nook.yaml')).json;

      await editor.line('Clock').click();
      await button(/^Time zone/).click();
      await page.getByRole('searchbox').fill('tokyo');
      await editor.expectAccessible();
      await page.keyboard.press('Enter');
      await expect.poll(text).toContain('Asia/Tokyo');

      // Back at its default, an option leaves the file again.
      const before = text();
      await page.getByRole('switch', { name: 'Shows date' }).click();
      await page.getByRole('switch', { name: 'Shows date', checked: false }).click();
      await page.getByRole('switch', { name: 'Shows date', checked: true }).waitFor();
      expect(text()).not.toContain('showsDate');
      expect(text().length).toBeLessThan(before.length + 20);

      await editor.section('Notch');
      await button('Increase Width').click();
      await page.getByRole('radio', { name: 'Click' }).click();
      await button(/^Hotkey/).click();
      await page.keyboard.press('Control+Shift+K');
      await button('Icon: None').click();
      await page.getByRole('searchbox').fill('cloud sun');
      await editor.expectAccessible();
      await page.keyboard.press('Enter');
      await button('Icon: cloud-sun').waitFor();

      await editor.section('Inputs');
      await button('Add input').click();
      await editor.type('Name', 'units');
      await button('Type: Text').click();
      await page.getByRole('menuitemradio', { name: 'Choice' }).click();
      await editor.type('Add to Choices', 'metric');
      await button('Remove metric').waitFor();
      await button('Remove first').click();
      await page.getByRole('switch', { name: 'Optional' }).click();

      await editor.section('General');
      await editor.type('Keep for', '7');
      await page.getByRole('group', { name: 'Ready' }).getByRole('button', { name: 'Add to Ready' }).click();
      expect(await page.getByRole('menuitem', { name: /^Trash/ }).count()).toBe(0);
      await page.getByRole('menuitem', { name: /^Reveal/ }).click();
      await editor.answerDialog('showOpenDialog', { filePaths: [me.path('Music')] });
      await button('Choose a folder for Path').click();
      await expect.poll(text).toContain('~/Music');

      expect(await loaded()).toMatchObject({
        home: [{ type: 'clock', timeZone: 'Asia/Tokyo' }],
        window: { width: 528, openOn: 'click', hotkey: 'Control+Shift+K' },
        topBar: { icon: 'cloud-sun' },
        inputs: { units: { type: 'choice', choices: ['metric'], default: '' } },
        shelf: { keepFor: 7 * 86_400_000 },
        hooks: { ready: [{ verb: 'reveal', path: '~/Music' }] },
      });

      for (const scheme of ['light', 'dark']) {
        await editor.setScheme(scheme);
        for (const name of ['Layout', 'Inputs', 'Notch', 'General']) {
          await editor.section(name);
          await editor.expectAccessible();
        }
        await button('Add widget').click();
        await editor.expectAccessible();
      }
    });

    test('the notch and the command open one editor, which ends with its last window', async () => {
      const me = desktop.user({ 'first.yaml': STARTER, 'second.yaml': '' });
      const windows = async (name) => {
        const lines = (await desktop.tool('wmctrl', '-lp')).split('\n').filter((line) => line.includes(name));
        return lines.map((line) => line.split(/\s+/)).map(([id, , pid]) => ({ id, pid: Number(pid) }));
      };
      const opened = (name) => until(async () => (await windows(name))[0], `the editor of ${name}`, 60_000);

      const app = await inspectApp(me, ['first.yaml']);
      await app.open();
      await app.page.getByRole('button', { name: 'Settings' }).click();
      await app.page.getByRole('button', { name: 'Edit manifest' }).click();
      const first = await opened('first.yaml');
      later(() => endGroup(first.pid));
      expect(first.pid).not.toBe((await app.status()).pid);

      // With no file it is the running nook, which is open already.
      expect((await me.nook('edit')).code).toBe(0);
      expect((await me.nook('edit', 'second.yaml')).code).toBe(0);
      const second = await opened('second.yaml');
      expect([second.pid, await windows('first.yaml')]).toEqual([first.pid, [first]]);

      for (const { id } of [first, second]) await desktop.tool('wmctrl', '-ic', id);
      await until(() => !isAlive(first.pid), 'the editor to end');
      expect((await app.status()).running).toBe(true);

      expect(await me.nook('edit', 'missing.yaml')).toMatchObject({
        code: 1,
        err: expect.stringContaining('does not exist'),
      });
    });

    test('a bundled config is left alone, and a copy is offered; the page has no way out', async () => {
      const me = desktop.user({ 'bin/': '' });
      me.env.PATH = me.path('bin');
      const bundled = join(root, 'configs/starter.yaml');
      const editor = await openEditor(me, bundled);
      const { page, button } = editor;

      await editor.line('Timer Focus').click();
      await editor.type('Label', 'Mine');
      await expect.poll(() => page.getByRole('alert').innerText()).toContain('Edit a copy');

      await button('Edit a copy').click();
      await page.getByText(/now editing your own copy/).waitFor();
      await editor.type('Label', 'Mine');
      const copy = join(me.env.NOOK_HOME, 'my-starter.yaml');
      await expect.poll(() => read(copy)).toBe(STARTER.replace('label: Focus', 'label: Mine'));
      expect(read(bundled)).toBe(STARTER);
      expect(readdirSync(me.env.NOOK_HOME).sort()).toEqual(['my-starter.yaml', 'state']);

      await button('Open in a text editor').click();
      await page.getByText(`Open ${copy} yourself, since xdg-open is not installed.`).waitFor();

      const reach = await page.evaluate(async () => ({
        node: [typeof require, typeof process],
        fetched: await fetch('data:,x').then(
          () => true,
          () => false,
        ),
        malformed: await window.nookEditor.ask('edit', { edits: [], seen: 0, file: 'x' }).catch(String),
      }));
      expect(reach).toEqual({
        node: ['undefined', 'undefined'],
        fetched: false,
        malformed: expect.stringContaining('Refused'),
      });
    });
  },
  { compositor: false },
);
