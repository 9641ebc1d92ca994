import { beforeAll, beforeEach, describe } from 'vitest';
import { COMPOSITOR_TOOLS, DESKTOPS } from './compositors';
import { startDesktop, whyNoDesktop } from './desktop';
import { user } from './user';

/** In CI it cannot be skipped; elsewhere a skip says why. */
function suiteOn(name, begin, tools, define) {
  const reason = whyNoDesktop(tools);
  if (reason && process.env.CI) throw new Error(`Desktop tests must run in CI, but ${reason}`);
  if (reason) console.warn(`Skipping "${name}": ${reason}.`);
  describe.skipIf(reason)(name, () => {
    const desktop = { name, user: (files, env) => user(files, { ...desktop.session, ...env }) };
    beforeAll(async () => void Object.assign(desktop, await begin()));
    beforeEach(() => desktop.away());
    define(desktop);
  });
}

/** A suite on a real X11 desktop. Nothing draws with OpenGL, and loading it would cost a twentieth of the time. */
export function onDesktop(name, define, options = {}) {
  suiteOn(name, () => startDesktop({ openGl: false, ...options }), [], define);
}

/** A suite on Openbox, GNOME or sway, with what the same scenario needs on each. */
export function onNamedDesktop(name, define) {
  suiteOn(name, DESKTOPS[name], COMPOSITOR_TOOLS, define);
}
