import { runCached } from '../system/code-cache';

const SAVE_AFTER_MS = 1000;

const save = runCached(__dirname, 'desktop/main.cjs', 'app');
setTimeout(save, SAVE_AFTER_MS).unref();
