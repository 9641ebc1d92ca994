import { node, settleElectron } from '../tools';

await settleElectron();
node(['node_modules/vitest/vitest.mjs', 'run', ...process.argv.slice(2)], {
  // The config is bundled before it is loaded, so its imports need no endings.
  VITE_CONFIG_NATIVE_IGNORE_WARNING: 'true',
});
