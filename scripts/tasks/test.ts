import { vitest } from '../tools';

const asked = process.argv.slice(2);
// The longest groups, `wayland` and `install`, run only when they are named.
const usual = ['node', 'fresh', 'view', 'desktop'].map((name) => `--project=${name}`);

await vitest(asked.some((word) => word.startsWith('--project')) ? asked : [...usual, ...asked]);
