import { isAscii } from 'node:buffer';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { Script } from 'node:vm';

type Wrapped = (
  module: object,
  exports: object,
  require: (id: string) => unknown,
  filename: string,
  folder: string,
) => void;

const HEAD = Buffer.from('(function (module, exports, require, __filename, __dirname) {');
const TAIL = Buffer.from('\n})');

/** The build writes ASCII wherever it can, which needs no decoding. */
function wrapped(filename: string): string {
  const bytes = Buffer.concat([HEAD, readFileSync(filename), TAIL]);
  return bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8');
}

/** A line of JSON with each file's name and length, then their compiled code. */
function readCache(file: string): Map<string, Buffer> {
  try {
    const bytes = readFileSync(file);
    let at = bytes.indexOf('\n') + 1;
    const index = JSON.parse(bytes.toString('utf8', 0, at)) as [string, number][];
    const entries = index.map(([name, length]) => [name, bytes.subarray(at, (at += length))] as const);
    return new Map(at === bytes.length ? entries : []);
  } catch {
    return new Map();
  }
}

/**
 * Runs a bundle with the code that V8 compiled for it last time, which halves the time to start.
 * Node has this built in from version 22 only. The cache lies in the build, which is replaced with it;
 * where that cannot be written, each start simply compiles afresh. Returns how to save it.
 */
export function runCached(dist: string, entry: string, name: string): () => void {
  const file = join(dist, 'cache', `${name}-${process.arch}-${process.versions.v8}`);
  const cache = readCache(file);
  const scripts = new Map<string, Script>();
  const modules = new Map<string, { exports: object }>();
  const requireOther = createRequire(join(dist, entry));
  let outdated = false;

  function load(filename: string): unknown {
    const known = modules.get(filename);
    if (known) return known.exports;
    const module = { exports: {} };
    modules.set(filename, module);
    const key = filename.slice(dist.length);
    const cachedData = cache.get(key);
    const script = new Script(wrapped(filename), { filename, cachedData });
    if (!cachedData || script.cachedDataRejected) outdated = true;
    scripts.set(key, script);
    const folder = dirname(filename);
    const require = (id: string): unknown => (id.startsWith('.') ? load(join(folder, id)) : requireOther(id));
    (script.runInThisContext() as Wrapped)(module, module.exports, require, filename, folder);
    return module.exports;
  }

  load(join(dist, entry));
  return () => {
    if (!outdated) return;
    try {
      mkdirSync(dirname(file), { recursive: true });
      // Made after the work, so that it holds the functions that were used too.
      for (const [key, script] of scripts) cache.set(key, script.createCachedData());
      const index = JSON.stringify([...cache].map(([key, { length }]) => [key, length]));
      writeFileSync(`${file}.${process.pid}`, Buffer.concat([Buffer.from(`${index}\n`), ...cache.values()]), {
        flush: true,
      });
      renameSync(`${file}.${process.pid}`, file);
    } catch {
      // A read-only install.
    }
  };
}
