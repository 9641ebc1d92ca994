import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { dropInto, holdOver, hover, inspectApp, isHovered, restUntil } from '../harness/app';
import { folder, tree, until } from '../harness/files';
import { openEditor, openFiles, stallReaders } from '../harness/other-apps';

/** Far less than the ten seconds for which a receiver is waited for. */
const AT_ONCE_MS = 6000;

const DARK = 'appearance: { chromePalette: dark }\n';
const FILE = 'é #1.txt';

const unzipped = (place) =>
  execFileSync('unzip', ['-p', join(place, 'é #1.zip')], { encoding: 'utf8', stdio: 'pipe' });

async function shelved(desktop, manifest) {
  const me = desktop.user({ 'n.yaml': manifest, [FILE]: 'A' });
  const app = await inspectApp(me, ['n.yaml']);
  const pill = await app.pill();
  await app.ask('shelfAdd', { paths: [me.path(FILE)] });

  async function grip(locator) {
    await hover(desktop, app, pill);
    const spot = await app.spot(locator);
    await until(
      () => desktop.pixel({ x: 400, y: spot.y }) !== desktop.pixel({ x: 370, y: spot.y }),
      'the picture',
    );
    // A compositor takes the pointer from a window that has grown, and a press before it is back is lost.
    await restUntil(desktop, spot, () => isHovered(locator), 'the pointer to be seen');
    return spot;
  }

  async function dragTo(locator, target) {
    await dropInto(desktop, await grip(locator), target);
    await until(async () => (await app.state()) === 'compact', 'the notch to close', AT_ONCE_MS);
  }

  async function addSnippet(text) {
    await app.page.evaluate((words) => window.nook.drop([], words, '', true), text);
  }

  return {
    me,
    app,
    grip,
    dragTo,
    addSnippet,
    zip: app.page.getByRole('button', { name: /ZIP/ }),
    chip: (name) => app.page.getByRole('option', { name }),
  };
}

/** Drags to other apps. The same on every desktop. */
export function dragsOut(desktop) {
  test('a file, a ZIP and a snippet reach a file manager, and the notch closes at once', async () => {
    const to = folder();
    const files = await openFiles(desktop, to);
    const { dragTo, zip, chip, addSnippet } = await shelved(desktop, DARK);

    await dragTo(zip, files);
    await expect.poll(() => unzipped(to)).toBe('A');

    await dragTo(chip(FILE), files);
    await expect.poll(() => tree(to)[FILE]).toBe('A');

    await addSnippet('Buy milk');
    await dragTo(chip('Buy milk'), files);
    await expect.poll(() => tree(to)['Buy milk.txt']).toBe('Buy milk');
    expect(readdirSync(to)).toHaveLength(3);
  });

  test('a snippet reaches an editor as text, and one let go on the notch reaches nothing', async () => {
    const editor = await openEditor(desktop);
    const { me, grip, dragTo, chip, addSnippet } = await shelved(
      desktop,
      `${DARK}shelf: { afterDragOut: remove }`,
    );
    await addSnippet('Zoë’s\nlist');

    const home = await grip(chip('Zoë'));
    await holdOver(desktop, home, editor);
    await desktop.glide(editor.blank, { ...home, x: home.x + 200 });
    await desktop.release({ ...home, x: home.x + 200 });
    expect(await me.shelf()).toHaveLength(2);

    await dragTo(chip('Zoë'), editor);
    await expect.poll(editor.text).toBe('Zoë’s\nlist');
    await expect.poll(me.shelf).toHaveLength(1);
  });
}

/** Where a ZIP cannot be promised, and is made during the drag. */
export function slowZips(desktop) {
  /** Holds a ZIP over Thunar. It cannot be made before `finish`. */
  async function holdUnfinished() {
    const to = folder();
    const files = await openFiles(desktop, to);
    const { me, app, grip, zip } = await shelved(desktop, DARK);
    const from = await grip(zip);
    const finish = await stallReaders(me.path(FILE));

    await desktop.press(from, files.blank);
    await app.page.getByText('Saving é #1.zip').waitFor();
    return { to, files, app, finish };
  }

  test('a ZIP that is finished while the hand rests is taken with no further move', async () => {
    const { to, files, finish } = await holdUnfinished();

    finish();
    await until(files.accepts, 'Thunar to accept');
    await desktop.x('mouseup', 1);
    await expect.poll(() => unzipped(to)).toBe('A');
  });

  test('a ZIP that is let go before it is finished can be pasted, and the closed notch says so', async () => {
    const { to, files, app, finish } = await holdUnfinished();

    await desktop.release(files.blank);
    await app.reaches('compact');
    finish();
    await expect
      .poll(async () => (await app.status()).card?.text)
      .toContain('Press Ctrl+V there to paste é #1.zip');

    await desktop.click(files.blank);
    await desktop.x('key', 'ctrl+v');
    await expect.poll(() => unzipped(to)).toBe('A');
  });
}
