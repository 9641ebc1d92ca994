import { toHex } from '../base/color';
import { SessionBus } from './session-bus';

const SETTINGS = {
  destination: 'org.freedesktop.portal.Desktop',
  path: '/org/freedesktop/portal/desktop',
  interface: 'org.freedesktop.portal.Settings',
};
const GROUP = 'org.freedesktop.appearance';
const KEY = 'accent-color';

/** Three numbers from 0 to 1; any other means that no accent is set. `Read` wraps them in two variants, the signal in one. */
function accentIn(value: unknown): string | undefined {
  const parts = [value].flat(Infinity).filter((part) => typeof part === 'number');
  const [r = 0, g = 0, b = 0] = parts;
  const isSet = parts.length === 3 && parts.every((part) => part >= 0 && part <= 1);

  return isSet ? toHex({ r, g, b, alpha: 1 }) : undefined;
}

/** Reports a Linux desktop's accent, now and whenever it changes. Nothing is reported on a desktop that has none. */
export function watchPortalAccent(report: (accent?: string) => void): void {
  const bus = new SessionBus();

  bus.onSignal(({ member, body: [group, key, value] = [] }) => {
    if (member === 'SettingChanged' && group === GROUP && key === KEY) report(accentIn(value));
  });
  bus
    .match(`interface='${SETTINGS.interface}',member='SettingChanged',arg0='${GROUP}'`)
    .then(() => bus.call({ ...SETTINGS, member: 'Read', signature: 'ss', body: [GROUP, KEY] }))
    .then(
      (value) => report(accentIn(value)),
      () => undefined,
    );
}
