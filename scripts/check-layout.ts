// Holds every import to runtime/layers.json, and fails on any circle.
import layers from '../runtime/layers.json';
import { breaches, type Layers } from './layout';
import { root } from './root';

const found = await breaches(root, ['native', 'runtime', 'widgets', 'scripts'], layers as Layers);
for (const breach of found) console.error(breach);
process.exitCode = found.length ? 1 : 0;
