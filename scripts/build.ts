// Builds everything into dist/: the command, Electron's main and preload, the page, and the API.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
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
import { build, type InlineConfig, type Plugin } from 'vite';
import { fold } from '../runtime/manifest/suggest';
import { alias } from './aliases';
import { licenses } from './licenses';
import { root } from './root';
import { editorSchemas } from './schema/editor';
import { schemaPlugin } from './schema/plugin';

const dist = join(root, 'dist');
const external = ['electron', '@napi-rs/image', ...builtinModules, /^node:/];

/** commander loads child_process, and with it all of Node's networking, for a feature that Nook does not use. */
const leanCommander: Plugin = {
  name: 'lean-commander',
  transform: (code, id) =>
    id.endsWith('commander/lib/command.js')
      ? code.replace("require('node:child_process')", 'undefined')
      : undefined,
};

/** conf loads ajv and semver for its schemas and migrations, which Nook does not use, at a cost to every start. */
const leanConf: Plugin = {
  name: 'lean-conf',
  enforce: 'pre',
  resolveId: (id, importer) =>
    /node_modules\/conf\//.test(importer ?? '') && /^(ajv|semver)/.test(id) ? '\0unused' : undefined,
  load: (id) =>
    id === '\0unused' ? 'export const Ajv2020 = undefined; export default undefined;' : undefined,
};

/** yaml reads two debugging variables for every token: that is slow, and a user's LOG_STREAM would spoil our output. */
const quietYaml: Plugin = {
  name: 'quiet-yaml',
  transform: (code, id) =>
    id.includes('node_modules/yaml/') ? code.replace(/node_process\.env\.LOG_\w+/g, 'false') : undefined,
};

function forNode(input: Record<string, string>, format: 'cjs' | 'es', outDir = dist): InlineConfig {
  const ending = format === 'cjs' ? 'cjs' : 'js';
  return {
    plugins: [schemaPlugin(), leanConf, leanCommander, quietYaml],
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
          minify: { compress: true, mangle: false },
        },
      },
    },
  };
}

const page: InlineConfig = {
  plugins: [vue({ features: { optionsAPI: false } })],
  define: { 'process.env.NODE_ENV': '"production"' },
  build: {
    outDir: join(dist, 'view'),
    target: 'chrome130',
    lib: {
      entry: 'runtime/view/main.ts',
      formats: ['iife'],
      name: 'view',
      fileName: () => 'view.js',
      cssFileName: 'view',
    },
  },
};

function iconTable(): string {
  const dashed = (name: string): string =>
    name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|(?<=[a-z]{2})(?=\d)/g, '-').toLowerCase();
  return `${Object.entries(icons)
    .map(([name, drawing]) => `\n${fold(name)}\t${dashed(name)}\t${JSON.stringify(drawing)}`)
    .join('')}\n`;
}

/** Script and style go into the page, allowed by their hashes. It then loads nothing at all, and waits for nothing. */
function onePage(): string {
  let html = readFileSync(join(root, 'runtime/view/index.html'), 'utf8');
  for (const [tag, file] of [
    ['style', 'view.css'],
    ['script', 'view.js'],
  ] as const) {
    const code = readFileSync(join(dist, 'view', file), 'utf8').replace(/<(?=\/script|!--)/gi, '\\x3c');
    html = html
      .replace(`%${tag}%`, `sha256-${createHash('sha256').update(code).digest('base64')}`)
      .replace(`<${tag}>`, () => `<${tag}>${code}`);
  }
  return html;
}

const bundled = licenses();
rmSync(dist, { recursive: true, force: true });
for (const config of [
  forNode({ cli: 'runtime/cli/start.ts' }, 'cjs'),
  forNode({ main: 'runtime/cli/main.ts' }, 'cjs', join(dist, 'cli')),
  forNode({ main: 'runtime/desktop/start.ts' }, 'cjs'),
  forNode({ main: 'runtime/desktop/main.ts' }, 'cjs', join(dist, 'desktop')),
  forNode({ preload: 'runtime/desktop/preload.ts' }, 'cjs'),
  forNode({ index: 'runtime/index.ts' }, 'es', join(dist, 'api')),
  page,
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
mkdirSync(join(dist, 'schema'));
for (const [name, schema] of Object.entries(editorSchemas()))
  writeFileSync(join(dist, 'schema', `${name}.schema.json`), JSON.stringify(schema, null, 2));
writeFileSync(join(dist, 'icons.tsv'), iconTable());
writeFileSync(join(dist, 'view.html'), onePage());
rmSync(join(dist, 'view'), { recursive: true });
copyFileSync(join(root, 'runtime/palette/preview.yaml'), join(dist, 'preview.yaml'));
writeFileSync(join(dist, 'licenses.md'), bundled.text());
chmodSync(join(dist, 'cli.cjs'), 0o755);

const run = (...args: string[]): unknown =>
  execFileSync(process.execPath, args, { cwd: root, stdio: 'inherit' });
run(createRequire(import.meta.url).resolve('typescript/bin/tsc'), '-p', 'tsconfig.api.json');
// Node's own resolution needs the endings that the bundler does without.
for (const name of readdirSync(join(dist, 'types'), { recursive: true, encoding: 'utf8' }).filter((file) =>
  file.endsWith('.d.ts'),
)) {
  const path = join(dist, 'types', name);
  writeFileSync(path, readFileSync(path, 'utf8').replace(/(from '\.[^']+)'/g, "$1.js'"));
}
run('native/build.js');
