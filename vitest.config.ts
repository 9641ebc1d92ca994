import { availableParallelism } from 'node:os';
import vue from '@vitejs/plugin-vue';
import { createFilter } from 'vite';
import { defineConfig } from 'vitest/config';
import { BaseSequencer, type ProjectConfig, type TestSpecification } from 'vitest/node';
import { alias } from './scripts/aliases';
import { schemaPlugin } from './scripts/schema/plugin';

// Generous limits, because no test here is about speed.
const patient = {
  testTimeout: 90_000,
  hookTimeout: 90_000,
  expect: { poll: { timeout: 20_000, interval: 40 } },
  setupFiles: ['test/harness/setup.ts'],
};

const usual = {
  ...patient,
  // Loading the runtime afresh for each file takes longer than most files' tests do.
  isolate: false,
  // Only installing needs the machine's own certificates, and reading them doubles the time that Node takes to start.
  env: { NODE_EXTRA_CA_CERTS: '' },
};

/** What the quick run leaves out. The full run takes them in this order: a worker forks faster while it is small. */
const SLOW = [
  // These start the command, scripts or threads over and over.
  'test/cli/*.test.ts',
  'test/watch/nothing-lost.test.ts',
  'test/{approval,data}/scripts.test.ts',
  'test/approval/{owners,upgrade}.test.ts',
  'test/files/{awkward/*,nothing-lost,pictures}.test.ts',
  'test/inputs/{inputs,installed,keychain}.test.ts',
  'test/rules/{contains,conditions,drop,run-and-post}.test.ts',
  'test/share/{part-library,update}.test.ts',
  'test/rules/{undo,skip-if-same}.test.ts',
  'test/editor/rules.test.ts',
  // These wait for files to settle, or for the editor to save.
  'test/watch/*.test.ts',
  'test/app/watching.test.ts',
  'test/renderer/editor-layout.test.ts',
];

/** These need a process that has not yet read its surroundings. */
const FRESH = [
  'test/data/{answers,battery,probe}.test.ts',
  'test/os/proxies.test.ts',
  'test/share/downloads.test.ts',
];

const alone = (name: string, groupOrder: number): ProjectConfig => ({
  name,
  include: [`test/${name}/*.test.ts`],
  fileParallelism: false,
  sequence: { groupOrder },
});

const ORDER = ['desktop', 'node', 'view', 'fresh', 'wayland', 'install'];

/** Long files go first, so that no core waits for the last of them. A group stays together, to keep its workers. */
class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const ranks = [...SLOW, '**'].map((glob) => createFilter(glob, [], { resolve: this.ctx.config.root }));
    const group = ({ project }: TestSpecification): number => ORDER.indexOf(project.name);
    const rank = ({ moduleId }: TestSpecification): number => ranks.findIndex((holds) => holds(moduleId));

    return (await super.sort(files)).sort((a, b) => group(a) - group(b) || rank(a) - rank(b));
  }
}

export default defineConfig({
  plugins: [schemaPlugin(), vue()],
  resolve: { alias },
  test: {
    // One more than the cores, since many tests wait for other processes.
    maxWorkers: availableParallelism() + 1,
    sequence: { sequencer: LongestFirst },
    projects: [
      {
        ...usual,
        name: 'node',
        include: ['{test,native}/**/*.test.ts', 'widgets/*/!(view).test.ts'],
        exclude: [
          'test/{desktop,wayland,install}/**',
          ...FRESH,
          ...(process.env.NOOK_TEST_QUICK ? SLOW : []),
        ],
      },
      { ...usual, name: 'fresh', include: FRESH, isolate: true },
      {
        ...usual,
        name: 'view',
        environment: 'happy-dom',
        include: ['widgets/*/view.test.ts'],
      },
      { ...usual, name: 'desktop', include: ['test/desktop/*.test.ts'] },
      { ...usual, ...alone('wayland', 1), isolate: true },
      { ...patient, ...alone('install', 2) },
    ].map((test) => ({ extends: true as const, test })),
  },
});
