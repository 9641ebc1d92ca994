import { beforeAll, beforeEach, describe } from 'vitest';
import { startDesktop, whyNoDesktop } from './desktop';
import { user } from './user';

/** A suite on a real desktop. In CI it cannot be skipped; elsewhere a skip says why. */
export function onDesktop(name, define, options = {}) {
  const reason = whyNoDesktop();
  if (reason && process.env.CI) throw new Error(`Desktop tests must run in CI, but ${reason}`);
  if (reason) console.warn(`Skipping "${name}": ${reason}.`);
  describe.skipIf(reason)(name, () => {
    const desktop = { user: (files, env) => user(files, { ...desktop.session, ...env }) };
    beforeAll(async () => void Object.assign(desktop, await startDesktop(options)));
    beforeEach(() => desktop.away());
    define(desktop);
  });
}
