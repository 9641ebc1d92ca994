import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { hover, inspectApp } from '../harness/app';
import { folder, tree, until } from '../harness/files';
import { openEditor, openFiles } from '../harness/other-apps';

/** Far less than the ten seconds for which a receiver is waited for. */
const AT_ONCE_MS = 6000;

/** Drags to other apps. The same on every desktop. */
export function dragsOut(desktop) {
  async function shelved(manifest = '') {
    const me = desktop.user({ 'n.yaml': manifest, 'é #1.txt': 'A' });
    const app = await inspectApp(me, ['n.yaml']);
    const pill = await app.pill();
    await app.ask('shelfAdd', { paths: [me.path('é #1.txt')] });

    async function grip(locator) {
      await hover(desktop, app, pill);
      const spot = await app.spot(locator);
      await until(
        () => desktop.pixel({ x: 400, y: spot.y }) !== desktop.pixel({ x: 370, y: spot.y }),
        'the picture',
      );
      // A compositor takes the pointer from a window that has grown, and a press before it is back is lost.
      let turn = 0;
      await until(async () => {
        await desktop.move({ x: spot.x + (turn++ % 2), y: spot.y });
        return locator.evaluate((element) => element.matches(':hover'));
      }, 'the pointer to be seen');
      return spot;
    }

    async function dragTo(locator, target) {
      await desktop.drag(await grip(locator), target);
      await until(async () => (await app.state()) === 'compact', 'the notch to close', AT_ONCE_MS);
    }

    async function addSnippet(text) {
      await app.page.evaluate((words) => window.nook.drop([], words, '', true), text);
    }

    return { me, app, grip, dragTo, addSnippet, chip: (name) => app.page.getByRole('option', { name }) };
  }

  const DARK = 'appearance: { chromePalette: dark }\n';

  test('a file, a ZIP and a snippet reach a file manager, and the notch closes at once', async () => {
    const to = folder();
    const { blank } = await openFiles(desktop, to);
    const { app, dragTo, chip, addSnippet } = await shelved(DARK);

    await dragTo(app.page.getByRole('button', { name: /ZIP/ }), blank);
    await expect
      .poll(() => execFileSync('unzip', ['-p', join(to, 'é #1.zip')], { encoding: 'utf8', stdio: 'pipe' }))
      .toBe('A');

    await dragTo(chip('é #1.txt'), blank);
    await expect.poll(() => tree(to)['é #1.txt']).toBe('A');

    await addSnippet('Buy milk');
    await dragTo(chip('Buy milk'), blank);
    await expect.poll(() => tree(to)['Buy milk.txt']).toBe('Buy milk');
    expect(readdirSync(to)).toHaveLength(3);
  });

  test('a snippet reaches an editor as text, and one let go on the notch reaches nothing', async () => {
    const editor = await openEditor(desktop);
    const { me, grip, dragTo, chip, addSnippet } = await shelved(`${DARK}shelf: { afterDragOut: remove }`);
    await addSnippet('Zoë’s\nlist');

    const home = await grip(chip('Zoë'));
    await desktop.press(home, editor.blank);
    await desktop.glide(editor.blank, { ...home, x: home.x + 200 });
    await desktop.release({ ...home, x: home.x + 200 });
    expect(await me.shelf()).toHaveLength(2);

    await dragTo(chip('Zoë'), editor.blank);
    await expect.poll(editor.text).toBe('Zoë’s\nlist');
    await expect.poll(me.shelf).toHaveLength(1);
  });
}
