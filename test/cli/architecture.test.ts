import { join } from 'node:path';
import { expect, test } from 'vitest';
import { architecturesOf } from '../../native/architecture';
import { architectureAdvice } from '../../runtime/cli/architecture-advice';
import { folder } from '../harness/files';

// The first bytes of Mach-O files, by <mach-o/loader.h> and <mach-o/fat.h>.
const part = (type) => `${type}00000000 00004000 00001000 0000000e`;
const HEADERS = {
  x64: 'cffaedfe 07000001 03000000',
  arm64: 'cffaedfe 0c000001 00000000',
  universal: `cafebabe 00000002 ${part('01000007')} ${part('0100000c')}`,
  damaged: 'ca',
};

function advice(addon, electron, node) {
  const bytes = (kind) => Buffer.from(HEADERS[kind].replaceAll(' ', ''), 'hex');
  const root = folder({ 'native/build/Release/files.node': bytes(addon), Electron: bytes(electron) });
  return architectureAdvice({ root, electron: join(root, 'Electron'), node, platform: 'darwin' });
}

test.skipIf(process.platform === 'win32')('a real program is known by its header', () => {
  expect(architecturesOf(process.execPath)).toContain(process.arch);
  expect([architecturesOf('/no/such/file'), architecturesOf(folder())]).toEqual([[], []]);
});

test.each([
  [
    'x64',
    'arm64',
    'x64',
    /built for x64, but Electron is for arm64.*under Rosetta\. Install Node for arm64, then run: node /,
  ],
  ['x64', 'arm64', 'arm64', /built for x64, but Electron is for arm64.*Build it again with: node /],
  ['arm64', 'arm64', 'x64', /built for arm64, but this Node is for x64.*under Rosetta/],
  ['x64', 'x64', 'arm64', /this Node is for arm64.*Install Nook again/],
  ['x64', 'damaged', 'arm64', /this Node is for arm64.*Build it again/],
])(
  'an addon for %s, with Electron for %s and Node for %s, is named with its fix',
  (addon, electron, node, said) => {
    expect(advice(addon, electron, node)).toMatch(said);
  },
);

test.each([
  ['arm64', 'arm64', 'arm64'],
  ['universal', 'arm64', 'x64'],
  ['x64', 'universal', 'x64'],
  ['damaged', 'arm64', 'arm64'],
])('an addon for %s, with Electron for %s and Node for %s, needs no word', (addon, electron, node) => {
  expect(advice(addon, electron, node)).toBeUndefined();
});
