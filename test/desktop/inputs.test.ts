import { expect, test } from 'vitest';
import { faultsIn } from '../harness/accessibility';
import { inspectApp } from '../harness/app';
import { hasKeyring, startKeyring } from '../harness/keyring';
import { serve } from '../harness/server';
import { onDesktop } from '../harness/suite';

const SECRET = 'zq9Xv7kwLp4Tm2';
const MANIFEST = `name: Team
inputs:
  server: { type: url, label: Build server }
  token: { type: secret, label: Access token, description: From your profile page. }
  size: { type: choice, label: Size, choices: [small, large], default: small }
  loud: { type: toggle, label: Loud, default: false }
  inbox: { type: folder, label: Inbox, default: ~/Inbox }
data:
  jobs: { url: '{{ input.server }}/jobs', headers: { Authorization: 'Bearer {{ input.token }}' } }
home:
  - row:
      - { type: stat, label: Jobs, value: '{{ data.jobs }}' }
      - { type: stat, label: Size, value: '{{ input.size }} {{ input.loud }}' }
`;

onDesktop('inputs', (desktop) => {
  test.skipIf(!hasKeyring)(
    'are typed into the form and Settings, and the app and the command share the keyring',
    async () => {
      const server = await serve(({ headers }, response) => response.end(headers.authorization));
      const keyring = await startKeyring();
      const me = desktop.user({ 'n.yaml': MANIFEST }, keyring.env);
      const app = await inspectApp(me, ['n.yaml']);
      const { page } = app;
      const button = (name) => page.getByRole('button', { name });
      await app.open();
      await expect.poll(app.text).toMatch(/Jobs\s+Needs Build server and Access token[^]*small false/);

      // With the real pointer and keyboard, since the notch must take the focus for them.
      await desktop.move(await app.spot(button('Fill in')));
      await desktop.x('click', '1');
      await expect.poll(() => page.evaluate(() => document.activeElement.ariaLabel)).toBe('Build server');
      await desktop.x('type', 'ci\r');
      await expect.poll(app.text).toContain('"Build server" needs a web address');
      expect(await faultsIn(page)).toEqual([]);

      await desktop.x('key', 'ctrl+a');
      await desktop.x('type', `${server.url}\r`);
      await expect.poll(() => page.evaluate(() => document.activeElement.ariaLabel)).toBe('Access token');
      await desktop.x('type', SECRET);
      await expect.poll(() => page.getByLabel('Access token', { exact: true }).inputValue()).toBe(SECRET);
      await button('Done').click();
      await expect
        .poll(app.text)
        .toContain(`The host ${new URL(server.url).host} gets your secret "Access token"`);
      await button('Allow').click();
      await expect.poll(app.text).toContain('Bearer ••••••');
      expect([server.requests[0].headers.authorization, await keyring.secrets()]).toEqual([
        `Bearer ${SECRET}`,
        [SECRET],
      ]);

      await button('Settings').click();
      await page.getByRole('radio', { name: 'large' }).click();
      await page.getByRole('switch', { name: 'Loud' }).click();
      await expect.poll(async () => (await app.ask('inputList')).fields[3].value).toBe('true');
      expect(await page.getByLabel('Access token', { exact: true }).inputValue()).toBe('');
      expect(await page.content()).not.toContain(SECRET);

      await me.nook('input', 'set', 'size', 'small');
      await expect.poll(() => page.getByRole('radio', { name: 'small' }).isChecked()).toBe(true);
      await app.quit();
      const { out } = await me.nook('render', 'n.yaml', '--text');
      expect([out, server.requests.length]).toEqual([
        expect.stringMatching(/Bearer ••••••[^]*small true/),
        2,
      ]);
    },
  );
});
