import { chmodSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { smallVolume } from '../../harness/faults';
import { read, tree, writeSettled } from '../../harness/files';
import { doing, dropping } from '../../harness/in-process';

describe.runIf(process.platform === 'linux')('the trash of another volume', () => {
  const id = process.getuid();
  test.for([
    ['no shared trash', () => undefined, `.Trash-${id}`],
    ['a sticky shared trash', (path) => (mkdirSync(path), chmodSync(path, 0o1777)), `.Trash/${id}`],
    ['a shared trash that is not sticky', (path) => mkdirSync(path), `.Trash-${id}`],
    ['a link for a shared trash', (path) => symlinkSync('/tmp', path), `.Trash-${id}`],
  ])('with %s', async ([, prepare, can], { skip }) => {
    const volume = smallVolume();
    skip(!volume, 'only root can mount a volume');
    prepare(join(volume, '.Trash'));
    writeSettled(volume, { 'my docs/é #1.txt': 'A' });
    const { requests, target } = dropping(doing('trash'));
    await requests.drop({ ...target, allow: true, paths: [join(volume, 'my docs/é #1.txt')] }, {});

    expect(tree(join(volume, can))).toEqual({
      'files/é #1.txt': 'A',
      'info/é #1.txt.trashinfo': expect.stringMatching(
        /^\[Trash Info\]\nPath=my%20docs\/%C3%A9%20%231.txt\nDeletionDate=[\d-]{10}T[\d:]{8}\n$/,
      ),
    });
    await requests.undo({});
    expect([tree(join(volume, can)), read(volume, 'my docs/é #1.txt')]).toEqual([{}, 'A']);
  });
});
