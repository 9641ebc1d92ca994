// The walk-through of docs/getting-started.md, step by step. `npm run pictures` runs it to draw the editor's pictures.
import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openEditor } from '../harness/editor';
import { read, root, tree } from '../harness/files';
import { onDesktop } from '../harness/suite';

const MANIFEST = '.config/nook/nook.yaml';
const INVOICE = 'Downloads/Invoice 1042.pdf';

const FINISHED = `# This file is your notch. Change a line and save: it shows at once.
# Make a mistake, and the notch tells you the line and the fix.
name: Nook

# The closed notch has room for a widget on each side.
compact:
  leading: clock
  trailing: shelf

# The open notch, top to bottom. Try adding "- notes" or "- media".
home:
  - type: row
    items:
      - clock
      - use: weather
        with:
          place: Lisbon
  - shelf

pages:
  - title: Today
    items:
      - type: checklist
        label: To do
      - type: timer
        label: Focus
        duration: 25 minutes

# Others: ember, fjord, moss, paper, and more in Settings.
palette:
  extends: fjord
  name: Harbour
  dark:
    accent: '#ffb454'

drop:
  - when:
      extension: pdf
      name: '*invoice*'
    do:
      - move: "~/Documents/Invoices/{{ file.modified | date: '%Y-%m' }}"
`;

/** Where pictures are asked for, saves the window, with or without its sidebar. */
async function picture({ page }, name, area = page.locator('.panes')) {
  const folder = process.env.NOOK_TEST_PICTURES;
  if (!folder) return;

  await page.mouse.move(0, 0);
  await page.evaluate(() => document.activeElement.blur());
  await area.screenshot({ path: join(folder, `${name}.png`), animations: 'disabled' });
}

async function putWeatherBesideTheClock(editor) {
  const { page, button, drawn, text } = editor;

  await editor.clickOn(drawn('timer'));
  await page.getByRole('heading', { name: 'Timer' }).waitFor();
  await picture(editor, 'editor', page);

  await button('Add widget').click();
  await editor.drag(button('Add Weather'), drawn('clock'), { x: 0.9 });
  await editor.type('Place', 'Lisbon');
  await expect.poll(text).toContain('Lisbon');
  await page.getByText(/^Waiting for your approval/).waitFor();
  await expect.poll(editor.previewText).toContain('Lisbon');
  await picture(editor, 'editor-weather');
}

async function addChecklistPage(editor) {
  const { button, line, drawn } = editor;

  await button('Add page').click();
  await editor.type('Title', 'Today');
  await button('Add a widget to Today').click();
  await button('Add Checklist').click();
  await drawn('checklist').waitFor();
  await editor.type('Label', 'To do');
  await line('Checklist To do').waitFor();

  await editor.drag(line('Timer Focus'), line('Today'));
  await expect
    .poll(async () => (await editor.outline()).slice(-3))
    .toEqual(['Today', ' Checklist', ' Timer']);
}

async function fileInvoicesByMonth(editor, me) {
  const { page, button, type, text } = editor;
  const choose = async (name, label) => {
    await page.getByRole('button', { name }).click();
    await page.getByRole('menu').getByText(label, { exact: true }).click();
  };

  await editor.section('Rules');
  await button('Add a rule').click();
  await choose('Add a condition', 'File ending');
  await type('Add to File ending', 'pdf');
  await choose('Add a condition', 'Name');
  await type('Add to Name', 'invoice');
  await expect.poll(text).toContain('invoice');
  await choose('Action 1: Shelve', 'Move');
  await type('Into', '~/Documents/Invoices');
  await expect.poll(text).toContain('~/Documents/Invoices');
  await choose('Dated folders: None', 'By month');
  await expect.poll(text).toContain('%Y-%m');
  await picture(editor, 'editor-rules', page);

  await editor.answerDialog('showOpenDialog', { filePaths: [me.path(INVOICE)] });
  await button('Choose a file…').click();
  await expect
    .poll(() => page.getByRole('region', { name: 'Dry run' }).innerText())
    .toContain('Move Invoice 1042.pdf to ~/Documents/Invoices/2026-03');
  await picture(editor, 'editor-invoices');
}

async function makePalette(editor) {
  const { page, type, text } = editor;
  const radio = (name) => page.getByRole('radio', { name, exact: true });

  await editor.section('Palette');
  await radio('Fjord').click();
  await expect.poll(text).toContain('palette: fjord');
  await radio('Dark').click();
  await type('Accent', '#ffb454');
  await expect.poll(text).toContain('#ffb454');
  await expect.poll(() => page.getByRole('img', { name: /all readable$/ }).count()).toBe(6);
  await page.getByText('Colours', { exact: true }).evaluate((heading) => {
    const strip = document.querySelector('.palette').firstElementChild;
    const hidden = heading.getBoundingClientRect().top - strip.getBoundingClientRect().bottom;
    heading.closest('.scroller').scrollBy(0, hidden - 16);
  });
  await picture(editor, 'editor-palette');
  await type('Name', 'Harbour');
}

onDesktop(
  'getting started in the editor',
  (desktop) => {
    test('the starter becomes a nook of one’s own, and its file reads as if it were typed', async () => {
      const me = desktop.user({ [MANIFEST]: read(root, 'configs/starter.yaml'), [INVOICE]: '%PDF' });
      me.env.NOOK_HOME = me.path('.config/nook');
      utimesSync(me.path(INVOICE), new Date(2026, 2, 15), new Date(2026, 2, 15));
      const downloads = tree(me.path('Downloads'));
      const editor = await openEditor(me, MANIFEST);

      await putWeatherBesideTheClock(editor);
      await addChecklistPage(editor);
      await fileInvoicesByMonth(editor, me);
      await makePalette(editor);
      await expect.poll(editor.text).toBe(FINISHED);

      // Declined, so that the weather service is never contacted.
      const asked = await editor.answerDialog('showMessageBox', { response: 0 });
      await editor.button('Review…').click();
      await expect.poll(async () => (await asked())?.detail).toContain('api.open-meteo.com');
      expect((await asked()).detail).toContain('~/Documents/Invoices');

      expect((await me.nook('check', MANIFEST, '--json')).json.problems).toEqual([]);
      expect((await me.nook('explain', MANIFEST, '--json')).json.approved).toBe(false);
      expect(tree(me.path('Downloads'))).toEqual(downloads);
    }, 200_000);
  },
  { compositor: false, size: { width: 1440, height: 900 } },
);
