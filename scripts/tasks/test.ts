import { node, settleElectron } from '../tools';

await settleElectron();
node(['node_modules/vitest/vitest.mjs', 'run', ...process.argv.slice(2)]);
