import { join } from 'node:path';
import { root } from '../root';
import { nook, settleElectron } from '../tools';

await settleElectron();
if (process.platform !== 'linux' || process.env.DISPLAY) {
  console.log('Nook is starting at the top of the screen. Control+C ends it.');
  nook(['run', ...process.argv.slice(2)]);
} else {
  console.log('There is no display, so here is a picture of the starter nook.');
  nook(['render', 'configs/starter.yaml', '-o', join(root, 'out/starter.png'), '--scale', '2']);
  console.log('To run it on a virtual display: apt-get install xvfb xauth && xvfb-run npm start');
}
