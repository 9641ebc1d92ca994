import { expect, test } from 'vitest';
import { parseColor, toHex } from '../../runtime/base/color';
import { BACKGROUNDS, composite, fillsIn } from '../../runtime/palette/backgrounds';
import { themesOf } from '../../runtime/palette/resolve';
import { groundsIn } from '../../runtime/palette/theme';
import { inspectApp } from '../harness/app';
import { paintedPairs } from '../harness/painted';
import { onDesktop } from '../harness/suite';

/** No two slots are alike, so a computed colour says which slot it is. */
const PALETTE = {
  motion: 'none',
  surface: '#101018',
  accent: '#4060d0',
  primaryLabel: '#f0f0f1',
  secondaryLabel: '#d0d0d2',
  tertiaryLabel: '#b0b0b3',
  headerInactiveIcon: '#b0b0b4',
  subtleFill: '#c0ffc01a',
  subtleStroke: '#ffc0c033',
};
const [theme] = themesOf(PALETTE, 'dark');
const fills = fillsIn(theme);

const MANIFEST = `
appearance: { chromePalette: dark, keepNookOpen: true }
palette: ${JSON.stringify(PALETTE)}
window: { width: 640 }
topBar: { icon: star, items: [{ text: "{{ data.gone }}" }, { apps: [sh, no-such-app] }, { type: button, label: Go, do: [{ notify: x }] }] }
inputs:
  city: { type: text, default: Oslo }
  size: { type: choice, choices: [small, large], default: small }
  count: { type: number, default: 1 }
data:
  rows: { file: ./rows.json, parse: json }
  gone: { file: ./gone.json }
home:
  - shelf
  - { type: dropzone, label: Out, icon: send, do: [{ move: out }] }
pages:
  - title: Widgets
    icon: star
    items:
      - row: [clock, timer, { meter: "50" }, { stat: "{{ input.city }} {{ input.size }} {{ input.count }}" }]
      - row: [notes, { type: checklist, label: Tasks, file: ./tasks.md }, media]
      - row:
          - { type: list, from: data.rows, icon: star, text: a, detail: b, link: "https://example.com" }
          - { type: button, label: Go, icon: star, do: [{ notify: x }] }
          - { apps: [sh, no-such-app] }
          - { text: "{{ data.gone }}" }
drop:
  - { when: { extension: log }, do: [{ copy: a }, { copy: b }, { copy: c }, { copy: d }, { copy: e }] }
`;
const FILES = {
  'a.txt': 'A',
  'b.txt': 'B',
  'x.log': 'X',
  'rows.json': '[1]',
  'tasks.md': '- [ ] a\n- [x] b\n',
};

const plain = ({ r, g, b, alpha }, share = 1) =>
  [...[r, g, b].map((part) => Math.round(part * 255)), (alpha * share).toFixed(2)].join();
const pairOf = (hex, { layers }) =>
  `${plain(parseColor(hex))} on ${layers.map(([fill, share]) => plain(fills[fill], share)).join(' + ')}`;

onDesktop('contrast', (desktop) => {
  test('the backgrounds that are measured are those that the notch paints', async () => {
    const me = desktop.user({ 'n.yaml': MANIFEST, ...FILES });
    const app = await inspectApp(me, ['n.yaml']);
    const { page } = app;
    const button = (name) => page.getByRole('button', { name, exact: true }).first();
    const seen = {};
    const look = async (awaited, options) => {
      await awaited.waitFor();
      await page.waitForFunction(() => !document.querySelector('.widget[aria-busy="true"]'));
      const { pairs, inWords } = await paintedPairs(page, options);
      Object.assign(seen, pairs);
      expect.soft(inWords).not.toContain(plain(fills.accent));
    };
    const drag = async (over, init) => {
      await over.dispatchEvent('dragover', init);
      await look(over.and(page.locator('[data-state="over"]')), { hovering: false });
    };

    await app.reaches('expanded');
    for (const tone of ['success', 'danger']) {
      await app.ask('notify', { id: 'card', title: 'Title', text: tone, tone });
      await look(page.locator(`.passing .${tone}`));
    }
    await look(button('Allow'));
    await drag(page.locator('.shelf'), { altKey: true });
    await page.locator('.shelf').dispatchEvent('dragleave');
    await button('Allow').click();
    await app.ask('shelfAdd', { paths: [me.path('a.txt'), me.path('b.txt')] });
    // Only the look matters here, and a real one needs a volume that is away.
    await page.getByRole('option', { name: 'b.txt' }).evaluate((one) => (one.dataset.state = 'unavailable'));
    await look(page.locator('.chip[data-state="unavailable"]'));

    await drag(page.locator('.shelf'), { altKey: true });
    await page.locator('.shelf').dispatchEvent('dragleave');

    await button('Select all').click();
    await button('Filter').click();
    await look(page.locator('.chip[aria-selected="true"]').first());
    const chip = await app.locate(page.locator('.chip').first());
    const selection = BACKGROUNDS.find(({ on }) => on === 'selection');
    const [expected] = composite(selection, fills, groundsIn(theme));
    const distance = () => {
      const pixel = parseColor(desktop.pixel({ x: chip.x + 3, y: Math.round(chip.y + chip.height / 2) }));
      return Math.max(...['r', 'g', 'b'].map((part) => Math.abs(pixel[part] - expected[part]) * 255));
    };
    await expect.poll(distance, { message: toHex(expected) }).toBeLessThan(2.5);
    await drag(page.locator('.shelf'), { altKey: true });
    await drag(page.locator('.zone'));
    await page.locator('.zone').dispatchEvent('dragleave');

    await page.getByRole('option', { name: 'a.txt' }).click();
    await page.getByRole('option', { name: 'a.txt' }).click({ button: 'right' });
    await page.getByRole('menuitem', { name: 'Rename' }).focus();
    await look(page.getByRole('menu'));
    await page.keyboard.press('Enter');
    await page.getByRole('textbox', { name: 'New name' }).fill('a/b');
    await page.keyboard.press('Enter');
    await look(page.locator('.rename [role="alert"]'));
    await page.keyboard.press('Escape');

    await page.getByRole('tab', { name: 'Widgets' }).click();
    await look(page.locator('.entry'));
    await page.locator('.item').first().hover();
    await page.locator('.item .remove').first().dispatchEvent('click');
    await look(button('Undo remove'));

    await me.nook('drop', 'x.log', '-m', 'n.yaml');
    await button('History').click();
    await look(page.locator('.fold'));
    await page.getByRole('listitem').getByRole('button', { name: /^Undo/ }).first().click();
    await look(page.locator('.task .success'));
    await button('Back').click();
    await button('Settings').click();
    await page.getByRole('radio', { name: 'Light', exact: true }).click();
    await look(page.locator('.changed'));
    await button('Back').click();
    me.write({ 'n.yaml': `${MANIFEST}hoem: x\n` });
    await look(page.locator('.problem'));

    // With no shelf, the line at the foot is the drop target.
    const plainer = `appearance: { chromePalette: dark }\npalette: ${JSON.stringify(PALETTE)}\nhome: [clock]`;
    me.write({ 'n.yaml': `${plainer}\ndrop: [{ do: [{ notify: x }] }]` });
    await page.locator('.problem').waitFor({ state: 'detached' });
    await page.locator('.clock').dispatchEvent('dragover');
    await look(page.locator('.drag.target'), { hovering: false });
    await page.locator('.clock').dispatchEvent('dragleave');
    await app.ask('steer', { type: 'hide' });
    await app.ask('notify', { id: 'card', text: 'Done', tone: 'success' });
    await look(page.locator('.passing:not(.inline) .success'));

    const colors = { ...theme.colors, onAccent: theme.onAccent };
    const measured = new Set(
      BACKGROUNDS.flatMap((one) => one.slots.map((slot) => pairOf(colors[slot], one))),
    );
    // Words in the accent are derived to pass on a card, and no palette sets their colour.
    measured.add(
      pairOf(
        theme.accentText,
        BACKGROUNDS.find(({ on }) => on === 'card'),
      ),
    );

    expect.soft(Object.entries(seen).filter(([pair]) => !measured.has(pair))).toEqual([]);
    expect([...measured].filter((pair) => !(pair in seen))).toEqual([]);
  });
});
