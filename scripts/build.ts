// Builds everything into dist/: the command, Electron's main and preload, the page, and the API.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import {
  chmodSync,
  copyFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { builtinModules, createRequire } from 'node:module';
import { join } from 'node:path';
import vue from '@vitejs/plugin-vue';
import { icons } from 'lucide';
import { build, type InlineConfig } from 'vite';
import { fold } from '../runtime/base/suggest';
import { bundleName } from '../runtime/os/jobs';
import { alias } from './aliases';
import { licenses, otherLicenses } from './licenses';
import { LIBRARY_PATCHES, mustReplace, patching } from './patches';
import { root } from './root';
import { editorSchemas } from './schema/editor';
import { schemaPlugin } from './schema/plugin';

const dist = join(root, 'dist');
const external = ['electron', '@napi-rs/image', ...builtinModules, /^node:/];
const patches = patching(LIBRARY_PATCHES);

function forNode(input: Record<string, string>, format: 'cjs' | 'es', outDir = dist): InlineConfig {
  const ending = format === 'cjs' ? 'cjs' : 'js';
  return {
    plugins: [schemaPlugin(), patches.plugin],
    resolve: { alias },
    ssr: { noExternal: true },
    build: {
      ssr: true,
      outDir,
      target: 'node20',
      rolldownOptions: {
        input,
        external,
        // What the command loads on demand, the app and the API need at once.
        checks: { ineffectiveDynamicImport: false },
        // CommonJS starts sooner than ES modules do, and a sandboxed preload can be nothing else.
        output: {
          format,
          entryFileNames: `[name].${ending}`,
          chunkFileNames: `[name]-[hash].${ending}`,
          dynamicImportInCjs: false,
          // One letter outside ASCII doubles the time to read a bundle, and the memory that its text takes.
          charset: 'ascii',
          // Functions keep their names for the log's stack traces.
          minify: { compress: true, mangle: { toplevel: false, keepNames: true } },
        },
      },
    },
  };
}

/** Each page, by the folder of its `main.ts` and `index.html`. */
const PAGES = { view: 'runtime/renderer', editor: 'runtime/renderer/editor' };

const forPage = ([name, folder]: [string, string]): InlineConfig => ({
  plugins: [schemaPlugin(), vue({ features: { optionsAPI: false } })],
  define: { 'process.env.NODE_ENV': '"production"' },
  build: {
    outDir: join(dist, name),
    target: 'chrome130',
    lib: {
      entry: `${folder}/main.ts`,
      formats: ['iife'],
      name,
      fileName: () => 'page.js',
      cssFileName: 'page',
    },
    rolldownOptions: { output: { charset: 'ascii', minify: true } },
  },
});

/** Each `*.job.ts` file is the entry of a thread. */
function jobEntries(): Record<string, string> {
  const files = ['runtime', 'widgets'].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.job.ts'))
      .map((name) => `${folder}/${name.replaceAll('\\', '/')}`),
  );
  return Object.fromEntries(files.map((file) => [bundleName(file), file]));
}

function iconTable(): string {
  const dashed = (name: string): string =>
    name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|(?<=[a-z]{2})(?=\d)/g, '-').toLowerCase();
  return `${Object.entries(icons)
    .map(([name, drawing]) => `\n${fold(name)}\t${dashed(name)}\t${JSON.stringify(drawing)}`)
    .join('')}\n`;
}

/** Script and style go into the page, allowed by their hashes. It then loads nothing at all, and waits for nothing. */
function onePage(name: string, folder: string): string {
  let html = readFileSync(join(root, folder, 'index.html'), 'utf8');
  for (const [tag, file] of [
    ['style', 'page.css'],
    ['script', 'page.js'],
  ] as const) {
    const code = readFileSync(join(dist, name, file), 'utf8').replace(/<(?=\/script|!--)/gi, '\\x3c');
    const hash = createHash('sha256').update(code).digest('base64');
    html = mustReplace(html, `%${tag}%`, `sha256-${hash}`);
    html = mustReplace(html, `<${tag}>`, `<${tag}>${code}`);
  }
  return html;
}

const bundled = licenses();

function copyRoundedFont(): void {
  const folder = join(root, 'node_modules/@fontsource-variable/nunito');
  mkdirSync(join(dist, 'fonts'));
  for (const alphabet of ['latin', 'latin-ext', 'cyrillic', 'vietnamese']) {
    const name = `nunito-${alphabet}-wght-normal.woff2`;
    copyFileSync(join(folder, 'files', name), join(dist, 'fonts', name));
  }
  bundled.add(folder);
}

/** Runs Node beside the bundler, and gives its exit code. */
async function beside(...args: string[]): Promise<unknown> {
  const [code] = await once(spawn(process.execPath, args, { cwd: root, stdio: 'inherit' }), 'exit');
  return code;
}

rmSync(dist, { recursive: true, force: true });
const compiled = Promise.all([
  beside(createRequire(import.meta.url).resolve('typescript/bin/tsc'), '-p', 'tsconfig.api.json'),
  beside('native/build.js'),
]);
for (const config of [
  forNode({ cli: 'runtime/cli/start.ts' }, 'cjs'),
  forNode({ main: 'runtime/cli/main.ts' }, 'cjs', join(dist, 'cli')),
  forNode({ main: 'runtime/main/start.ts' }, 'cjs'),
  forNode({ main: 'runtime/main/main.ts' }, 'cjs', join(dist, 'app')),
  forNode({ preload: 'runtime/preload/preload.ts' }, 'cjs'),
  forNode({ 'editor-preload': 'runtime/preload/editor.ts' }, 'cjs'),
  forNode(jobEntries(), 'cjs', join(dist, 'jobs')),
  forNode({ index: 'runtime/index.ts' }, 'es', join(dist, 'api')),
  ...Object.entries(PAGES).map(forPage),
]) {
  await build({
    ...config,
    root,
    plugins: [config.plugins, bundled.plugin],
    configFile: false,
    publicDir: false,
    logLevel: 'warn',
    build: { ...config.build, emptyOutDir: false },
  });
}
patches.verify();
mkdirSync(join(dist, 'schema'));
for (const [name, schema] of Object.entries(editorSchemas()))
  writeFileSync(join(dist, 'schema', `${name}.schema.json`), JSON.stringify(schema, null, 2));
writeFileSync(join(dist, 'icons.tsv'), iconTable());
for (const [name, folder] of Object.entries(PAGES)) {
  writeFileSync(join(dist, `${name}.html`), onePage(name, folder));
  rmSync(join(dist, name), { recursive: true });
}
copyFileSync(join(root, 'runtime/palette/preview.yaml'), join(dist, 'preview.yaml'));
copyRoundedFont();
copyFileSync(join(root, 'node_modules/@hyzyla/pdfium/dist/pdfium.wasm'), join(dist, 'jobs/pdfium.wasm'));
writeFileSync(join(dist, 'licenses.md'), [bundled.text(), otherLicenses()].join('\n'));
chmodSync(join(dist, 'cli.cjs'), 0o755);

if ((await compiled).some((code) => code !== 0)) process.exit(1);
// Node's own resolution needs the endings that the bundler does without.
for (const name of readdirSync(join(dist, 'types'), { recursive: true, encoding: 'utf8' }).filter((file) =>
  file.endsWith('.d.ts'),
)) {
  const path = join(dist, 'types', name);
  writeFileSync(path, readFileSync(path, 'utf8').replace(/(from '\.[^']+)'/g, "$1.js'"));
}
// By this the tests know that they need no new build.
mkdirSync(join(dist, 'cache'));
writeFileSync(join(dist, 'cache/built'), '');
