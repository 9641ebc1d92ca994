import { node, settleElectron } from '../tools';

await settleElectron();
node(['--import', 'tsx', 'test/bench/run.ts', ...process.argv.slice(2)]);
