import { expect } from 'vitest';
import { faultsIn } from './accessibility';
import { centre } from './desktop';
import { launchElectron } from './electron';
import { read } from './files';
import { toolIn } from './screen';

/** Opens a file of this user's in the real editor, with a handle on its page and its main process. */
export async function openEditor(me, file = 'nook.yaml', { scheme = 'light' } = {}) {
  const path = file.startsWith('/') ? file : me.path(file);
  const { electron, page, child, ended } = await launchElectron(me, [`--edit=${path}`]);
  page.setDefaultTimeout(30_000);
  const setScheme = async (wanted) => {
    await electron.evaluate(({ nativeTheme }, source) => void (nativeTheme.themeSource = source), wanted);
    await page.waitForFunction((name) => matchMedia(`(prefers-color-scheme: ${name})`).matches, wanted);
  };
  await setScheme(scheme);
  await page.getByRole('navigation').waitFor();

  const button = (name) => page.getByRole('button', { name, exact: true });
  const field = (name) => page.getByRole('textbox', { name, exact: true });
  const spot = async (locator, { x = 0.5, y = 0.5 } = {}) => {
    const box = await locator.boundingBox();
    return { x: box.x + box.width * x, y: box.y + box.height * y };
  };

  return {
    electron,
    page,
    child,
    ended,
    setScheme,
    button,
    field,
    /** The file as it is on the disk. */
    text: () => read(path),
    section: (name) => page.getByRole('navigation').getByRole('button', { name, exact: true }).click(),
    /** A line of the outline. */
    line: (name) => page.getByRole('treeitem', { name }),
    /** The titles in the outline, indented by their depth. */
    outline: () =>
      page
        .getByRole('treeitem')
        .evaluateAll((lines) =>
          lines.map((line) => ' '.repeat(line.ariaLevel - 1) + line.querySelector('.title').textContent),
        ),
    /** A widget as the preview draws it in the open notch. */
    drawn: (type) => page.locator(`.stage .body [data-widget="${type}"]`),
    previewText: () => page.locator('.stage').innerText(),

    /** By the window manager. Asked through the debugger, the editor might end before it had answered. */
    async close() {
      const id = await electron.evaluate(({ BrowserWindow }) =>
        BrowserWindow.getAllWindows()[0].getNativeWindowHandle().readUInt32LE(),
      );
      await toolIn(me.env)('wmctrl', '-ic', id);
    },

    /** Types into a field and commits it. */
    async type(name, words) {
      await field(name).fill(words);
      await field(name).press('Enter');
    },

    /** For the preview, which is inert and so refuses a locator's own click. */
    async clickOn(locator) {
      await locator.waitFor();
      const { x, y } = centre(await locator.boundingBox());
      await page.mouse.click(x, y);
    },

    /** `at` is a point of the destination, in shares of its width and height. */
    async drag(from, to, at = {}) {
      await from.scrollIntoViewIfNeeded();
      const [start, end] = [await spot(from), await spot(to, at)];
      await page.mouse.move(start.x, start.y);
      await page.mouse.down();
      await page.mouse.move(end.x, end.y, { steps: 4 });
      await page.mouse.up();
    },

    /** Answers one of the system's dialogs, such as `showOpenDialog`. Gives a way to read what it was asked. */
    async answerDialog(name, answer) {
      await electron.evaluate(
        ({ dialog }, [method, result]) => {
          dialog[method] = async (...args) => ((dialog[method].asked = args.at(-1)), result);
        },
        [name, answer],
      );
      return () => electron.evaluate(({ dialog }, method) => dialog[method].asked, name);
    },

    async expectAccessible() {
      await page.waitForFunction(() => !document.getAnimations().length);
      expect(await faultsIn(page)).toEqual([]);
    },
  };
}
