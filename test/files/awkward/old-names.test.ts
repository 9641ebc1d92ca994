import { readdirSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bytesOfName, nameFromBytes } from '../../../runtime/files/raw-names';
import { farFolder, namesInZip, writeSettled } from '../../harness/files';
import { doing, dropping } from '../../harness/in-process';

describe.runIf(process.platform === 'linux')('names that are not UTF-8', () => {
  const latin1 = (...parts) => Buffer.from(join(...parts), 'latin1');
  const namesIn = (path) => readdirSync(path, 'latin1').sort();
  function withLatin1(action, names = ['dir/café.txt']) {
    const made = dropping(doing(...[action].flat()), { 'dir/': '' });
    for (const name of names) {
      writeFileSync(latin1(made.path(name)), name);
      utimesSync(latin1(made.path(name)), 1e9, 1e9);
    }
    return made;
  }

  test('any bytes survive the way through a string and JSON', () => {
    const survives = (bytes) =>
      bytesOfName(JSON.parse(JSON.stringify(nameFromBytes(Buffer.from(bytes))))).equals(bytes);
    const mixed = fc.array(
      fc.oneof(
        fc.uint8Array({ maxLength: 3 }),
        fc.constantFrom('é', '💀', '\ufffd').map((text) => Buffer.from(text)),
      ),
    );
    fc.assert(
      fc.property(mixed, (pieces) => survives(Buffer.concat(pieces))),
      { seed: 11, numRuns: 500 },
    );
  });

  test.for(['copy', 'move'])('%s keeps their bytes, and is undone', async (verb, { skip }) => {
    const far = farFolder(skip);
    const { drop, path, requests } = withLatin1(`${verb}: ${far}`);
    expect([(await drop(['dir'])).ok, namesIn(join(far, 'dir'))]).toEqual([true, ['café.txt']]);
    expect([(await requests.undo({})).ok, namesIn(far), namesIn(path('dir'))]).toEqual([
      true,
      [],
      ['café.txt'],
    ]);
  });

  test('an archive holds them in Unicode, and apart from their twins', async () => {
    const { drop, path } = withLatin1('zip: out');
    writeSettled(path('dir'), { 'café.txt': 'twin' });
    await drop(['dir']);
    expect(namesInZip(path('out/dir.zip'))).toEqual(['dir/', 'dir/café.txt', 'dir/café 2.txt']);
  });

  test('one that a command line has garbled is found, unless two read alike', async () => {
    const { drop, path } = withLatin1('move: out', ['dir/café', 'dir/tée', 'dir/tèe']);
    expect((await drop(['dir/caf\ufffd', 'dir/t\ufffde'])).items).toMatchObject([
      { status: 'done' },
      { status: 'failed', reason: expect.stringContaining('reads like another') },
    ]);
    expect(namesIn(path('out'))).toEqual(['café']);
  });

  test('one is never handed to a command under another name', async () => {
    const { drop } = withLatin1('run: [cat, "{{ file.path }}"]');
    expect((await drop(['dir/caf\ufffd.txt'])).items[0].reason).toContain('old encoding');
  });
});
