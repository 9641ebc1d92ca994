import type { DesktopSession } from '../../native';
import { message, t } from '../base/messages';

const HOTKEY = message(
  'The hotkey needs the desktop\'s GlobalShortcuts portal. Without one, Settings offers a binding for "nook toggle".',
);
const ESCAPE = message(
  'Escape closes the notch only once it has the keyboard: after a click, or the hotkey.',
);
const ZIP = message('A ZIP that is not ready at the drop is copied instead. Paste it with Ctrl+V.');

const KNOWN = {
  gnome: [HOTKEY, ESCAPE, ZIP],
  sway: [
    HOTKEY,
    ESCAPE,
    ZIP,
    message('Escape does not cancel a drag out. Let go on the notch.'),
    message('A click just outside a rounded corner does not reach the window beneath.'),
  ],
};

export const desktopLabel = ({ name, wayland }: DesktopSession): string =>
  wayland ? t('{name} (Wayland, through XWayland)', { name }) : `${name} (X11)`;

/** What does not work on this desktop as it does on others. */
export function desktopLimits(
  { name, wayland, known }: DesktopSession,
  { native }: { native: boolean },
): string[] {
  if (!wayland) return [];
  if (!native)
    return [
      t('Without the native module, placement, clicks, drags and full screen are unreliable on Wayland.'),
      t(HOTKEY),
    ];
  if (known) return KNOWN[known].map((limit) => t(limit));

  return [
    t('Nook has not been run on {name}. Its place, the focus and drags may be wrong there.', { name }),
    t('It does not hide for a full-screen Wayland app.'),
    t(HOTKEY),
    t(ESCAPE),
  ];
}
