// `npm run bench [-- GROUP...]`. Exits with 1 if a target is missed.
import { cpus } from 'node:os';
import { presentElectron } from '../../runtime/cli/electron';
import { whyNoDesktop } from '../harness/desktop';
import { cleanUp } from '../harness/files';

const GROUPS = ['check', 'scan', 'files', 'moves', 'shelf', 'calendar', 'stalls', 'hover', 'app', 'watch'];
const ON_DESKTOP = ['shelf', 'calendar', 'stalls', 'hover', 'app', 'watch'];
const asked = process.argv.slice(2);

console.log(
  `${cpus().length} × ${cpus()[0].model}, Node ${process.version}, Electron from ${presentElectron().origin}`,
);
for (const name of asked.length ? asked : GROUPS) {
  if (ON_DESKTOP.includes(name) && whyNoDesktop()) {
    console.log(`Skipping ${name}: ${whyNoDesktop()}.`);
    continue;
  }
  try {
    await (await import(`./${name}.ts`)).default();
  } finally {
    await cleanUp('test');
    await cleanUp('file');
  }
}
