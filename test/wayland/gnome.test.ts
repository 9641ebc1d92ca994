import { onNamedDesktop } from '../harness/suite';
import { start } from '../harness/user';
import { dragsIn, dragsThroughXWayland } from './drags-in';
import { dragsOut, slowZips } from './drags-out';
import { editor } from './editor';
import { hotkey } from './hotkey';
import { presence } from './presence';

onNamedDesktop('GNOME', (desktop) => {
  presence(desktop);
  dragsIn(desktop);
  dragsThroughXWayland(desktop);
  dragsOut(desktop);
  slowZips(desktop);
  editor(desktop);
  hotkey(desktop, { listen: ({ env }) => start('/usr/libexec/gsd-media-keys', [], { env }) });
});
