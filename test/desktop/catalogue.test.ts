import { expect, test } from 'vitest';
import { launchElectron } from '../harness/electron';
import { onDesktop } from '../harness/suite';

onDesktop('a translation', (desktop) => {
  test.each([['--manifest'], ['--edit']])('reaches the page of %s', async (flag) => {
    const me = desktop.user({
      'n.yaml': 'home: [clock]',
      'de.json': '{"version": 1, "locale": "de", "messages": {}}',
    });
    me.env.NOOK_CATALOGUE = me.path('de.json');
    const { page } = await launchElectron(me, [`${flag}=${me.path('n.yaml')}`]);
    await expect.poll(() => page.locator('html').getAttribute('lang'), { timeout: 20_000 }).toBe('de');
  });
});
