// Runs the real pages in a made-up language. Any English that is left was not put through `t`.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { inspectApp } from '../harness/app';
import { launchElectron } from '../harness/electron';
import { read, root, until } from '../harness/files';
import { pseudo, pseudoCatalogue, textsOf } from '../harness/pseudo-language';
import { onDesktop } from '../harness/suite';

/** What its author wrote is in Japanese, apart from keys, paths and commands. */
const MANIFEST = `name: 机
inputs:
  place: { label: 所, type: folder, default: ~/箱 }
  token: { label: 鍵, type: secret }
data:
  uptime: { run: [echo, '1'], every: 5m }
home:
  - { type: row, items: [{ type: timer, label: 時 }, { type: countdown, label: 日, to: 2099-01-01 }] }
  - { type: row, items: [{ type: notes, label: 記, placeholder: 記 }, { type: checklist, label: 表 }] }
  - { type: row, items: [{ type: stat, label: 値, value: '{{ data.uptime }}' }, { type: button, label: 押, do: [open: 'https://example.com'] }] }
  - { type: dropzone, label: 圧, do: [zip, shelve] }
  - { type: shelf, prompt: 棚 }
drop:
  - when: { kind: image, largerThan: 2 MB, not: { name: 例* } }
    do: [image: { format: jpeg, maxWidth: 800 }, move: ~/写真]
  - when: { extension: pdf }
    do: [copy: ~/書類, shelve]
watch:
  - folder: ~/箱
    settle: 30s
    when: { any: [hereFor: 14 days, contains: 請求] }
    do: [rename: '古{{ file.name }}', trash]
`;

const wordsIn = (text) => text.toLowerCase().match(/[a-z]{2,}/g) ?? [];
const headingsIn = (folder) =>
  readdirSync(join(root, folder)).flatMap((name) =>
    [...read(root, folder, name).matchAll(/^(?:name|author|description): (.*)/gm)].flatMap(([, text]) =>
      text.replace(/^["']|["']$/g, '').split(/(?<=\.) /),
    ),
  );

/** What authors wrote stays as it is: the manifest's own words, and the headings of palettes and parts. */
const AUTHORS = [...headingsIn('configs/palettes'), ...headingsIn('configs/parts')].sort(
  (a, b) => b.length - a.length,
);
/** So do examples that must be typed as they stand, the keyboard's keys, and what the system says of a date. */
const VERBATIM =
  'shelf.count ~/Documents ~/Downloads date download primary starter work.items Control+Alt Thu Jan AM PM';
const KEPT = new Set(wordsIn(`${MANIFEST} ${VERBATIM} nook.yaml`));

onDesktop('in a pseudo-language', (desktop) => {
  let catalogue;
  beforeAll(() => void (catalogue = pseudoCatalogue()));

  function start() {
    const me = desktop.user({
      'nook.yaml': MANIFEST,
      'pseudo.json': catalogue,
      '箱/古.txt': '請求',
      '請求.pdf': '1',
    });
    me.env.NOOK_CATALOGUE = me.path('pseudo.json');
    const missed = new Set();

    async function look(page) {
      // The YAML pane and samples of code show the file's own language.
      for (const text of await textsOf(page, '.cm-editor, code, kbd')) {
        const prose = [me.home, ...AUTHORS]
          .reduce((rest, known) => rest.replaceAll(known, ''), text)
          .replace(/#[\da-f]{6,8}\b/gi, '');
        if (wordsIn(prose).some((word) => !KEPT.has(word))) missed.add(text.trim());
      }
    }
    return { me, look, missed };
  }

  const button = (page, name) => page.getByRole('button', { name: pseudo(name), exact: true }).first();

  test('the approval, the notch, its history and Settings have no English left', async () => {
    const { me, look, missed } = start();
    const { page, open, ask } = await inspectApp(me, ['nook.yaml']);
    await open();
    await button(page, 'Allow').waitFor();
    await look(page);

    await button(page, 'Allow').click();
    await button(page, 'Allow').waitFor({ state: 'detached' });
    await ask('drop', { paths: [me.path('請求.pdf')] });
    await page.getByRole('option').first().click({ button: 'right' });
    await page.getByRole('menu').waitFor();
    await look(page);
    await page.keyboard.press('Escape');

    await button(page, 'History').click();
    await button(page, 'Tidy…').waitFor();
    await look(page);

    await button(page, 'Settings').click();
    await page.getByRole('radiogroup').first().waitFor();
    await look(page);
    expect([...missed]).toEqual([]);
  });

  test('every section of the editor, with each form opened, has no English left', async () => {
    const { me, look, missed } = start();
    const { page } = await launchElectron(me, [`--edit=${me.path('nook.yaml')}`]);
    const sections = page.getByRole('navigation').getByRole('button');
    await until(async () => (await page.getByRole('treeitem').count()) > 5);

    for (const line of await page.getByRole('treeitem').all()) {
      await line.click();
      await look(page);
    }
    for (const section of await sections.all()) {
      await section.click();
      await look(page);
      for (const opener of await page.locator('.rule .opener').all()) {
        await opener.click();
        await look(page);
      }
    }
    expect([...missed]).toEqual([]);
  });
});
