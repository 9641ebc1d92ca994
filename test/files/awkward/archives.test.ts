import { execFileSync } from 'node:child_process';
import { readFileSync, symlinkSync, utimesSync } from 'node:fs';
import { inflateRawSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { namesInZip, tree } from '../../harness/files';
import { doing, dropping } from '../../harness/in-process';

describe('an archive', () => {
  test('takes dates before 1970 and after 2038', async () => {
    const { drop, path } = dropping(doing('zip: out'), { old: 'O', future: 'F' });
    utimesSync(path('old'), new Date('1965-03-04'), new Date('1965-03-04'));
    utimesSync(path('future'), new Date('2200-01-01'), new Date('2200-01-01'));
    await drop(['old', 'future']);
    expect(namesInZip(path('out/Archive.zip'))).toEqual(['old', 'future']);
  });

  test('is refused rather than made without a pipe that the folder holds', async () => {
    const { drop, path } = dropping(doing('zip: out'), { 'dir/a': 'A' });
    execFileSync('mkfifo', [path('dir/pipe')]);
    expect([(await drop(['dir'])).items[0].reason, tree(path('out'))]).toEqual([
      expect.stringMatching(/^pipe is a device, pipe/),
      {},
    ]);
  });

  test('can be read from its start alone, and does not squeeze what is compressed', async () => {
    const files = {
      'dir/photo.jpg': 'j'.repeat(200_000),
      'dir/empty.mp4': '',
      'dir/text': 't'.repeat(200_000),
    };
    const { drop, path } = dropping(doing('zip: out'), files);
    symlinkSync('text', path('dir/link'));
    await drop(['dir']);

    // As a streaming reader does: only deflated data tells where it ends.
    const bytes = readFileSync(path('out/dir.zip'));
    const found = {};
    for (let at = 0; bytes.readUInt32LE(at) === 0x04034b50;) {
      const [flags, method, size] = [
        bytes.readUInt16LE(at + 6),
        bytes.readUInt16LE(at + 8),
        bytes.readUInt32LE(at + 18),
      ];
      const name = bytes.toString('utf8', at + 30, at + 30 + bytes.readUInt16LE(at + 26));
      at += 30 + bytes.readUInt16LE(at + 26) + bytes.readUInt16LE(at + 28);
      const sizeFollows = Boolean(flags & 8);
      expect(method).toBe(sizeFollows ? 8 : 0);
      const inflated = sizeFollows && inflateRawSync(bytes.subarray(at), { info: true });
      found[name] = String(inflated ? inflated.buffer : bytes.subarray(at, at + size));
      at += inflated ? inflated.engine.bytesWritten + 16 : size;
    }
    expect(found).toEqual({ ...files, 'dir/': '', 'dir/link': 'text' });
    expect(Math.floor(bytes.length / 100_000)).toBe(2);
  });
});
