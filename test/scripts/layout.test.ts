import { build } from 'vite';
import { describe, expect, test } from 'vitest';
import { breaches } from '../../scripts/layout';
import { patching } from '../../scripts/patches';
import { folder } from '../harness/files';

const LAYERS = { base: {}, os: { knowsPlatform: true }, 'widget-api': {}, app: {} };
const check = (files) => breaches(folder({ 'widgets/': '', ...files }), ['runtime', 'widgets'], LAYERS);

describe('the layout check', () => {
  const EMPTY = {
    'runtime/os/platform.ts': '',
    'runtime/os/b.ts': '',
    'runtime/widget-api/view.ts': '',
    'widgets/other/View.vue': '',
  };

  test('passes imports that go one way', async () => {
    const files = {
      ...EMPTY,
      'runtime/app/a.ts': "import { b } from '../os/b'; import.meta.glob('../../widgets/*/View.vue');",
      'widgets/clock/View.vue':
        "<script setup>import { Icon } from '../../runtime/widget-api/view';</script>",
    };
    expect(await check(files)).toEqual([]);
  });

  test.each([
    ['runtime/base/a.ts', "import type { B } from '../os/b';", 'runtime/base may import only'],
    ['runtime/base/a.ts', "export * from '../os/b';", 'runtime/base may import only'],
    ['runtime/base/a.ts', "await import('../os/b');", 'runtime/base may import only'],
    ['runtime/app/a.ts', "import { isMac } from '../os/platform';", 'a policy layer'],
    ['runtime/new/a.ts', '', 'needs a place in runtime/layers.json'],
    [
      'widgets/clock/View.vue',
      "<script>import type { B } from '../../runtime/os/b';</script>",
      'only its own folder',
    ],
    ['widgets/clock/host.ts', "import View from '../other/View.vue';", 'only its own folder'],
  ])('fails %s with %j', async (file, text, reason) => {
    expect(await check({ ...EMPTY, [file]: text })).toEqual([expect.stringContaining(reason)]);
  });

  test('fails a circle of types within one folder', async () => {
    const files = {
      'runtime/os/a.ts': "import type { B } from './b';",
      'runtime/os/b.ts': "import { a } from './a';",
    };
    expect(await check(files)).toEqual([expect.stringMatching(/a.ts -> .*b.ts -> .*a.ts: .*circle/)]);
  });
});

describe('a patch to a library', () => {
  async function buildWith(patch) {
    const root = folder({ 'entry.js': "export default 'old';" });
    const { plugin, verify } = patching([
      { reason: 'it is old', file: /entry\.js$/, find: /old/, replacement: 'new', ...patch },
    ]);
    const options = { write: false, lib: { entry: 'entry.js', formats: ['es'], fileName: 'out' } };
    const [{ output }] = await build({
      root,
      configFile: false,
      logLevel: 'silent',
      plugins: [plugin],
      build: options,
    });
    verify();
    return output[0].code;
  }

  test('is made', async () => {
    expect(await buildWith({})).toContain('new');
  });

  test.each([
    [{ find: /gone/ }, /expected to find/],
    [{ file: /moved\.js$/ }, /No file matches/],
  ])('fails the build when it no longer matches', async (patch, message) => {
    await expect(buildWith(patch)).rejects.toThrow(message);
  });
});
