import { onNamedDesktop } from '../harness/suite';
import { dragsIn, dragsThroughXWayland } from './drags-in';
import { dragsOut, slowZips } from './drags-out';
import { editor } from './editor';
import { hotkey } from './hotkey';
import { presence } from './presence';

onNamedDesktop('sway', (desktop) => {
  presence(desktop);
  dragsIn(desktop);
  dragsThroughXWayland(desktop);
  dragsOut(desktop);
  slowZips(desktop);
  editor(desktop);
  hotkey(desktop);
});
