import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runCommand } from '../../os/command';
import { readMetadata } from './metadata';
import { refuseHuge } from './size';

const TIMEOUT_MS = 60_000;

/**
 * Has macOS decode a HEIC, into a TIFF, which carries both the orientation and the colour profile.
 * Undefined if that fails, so that libheif gets its turn.
 */
export async function withSips(
  heic: Buffer,
  signal?: AbortSignal,
  sips = '/usr/bin/sips',
): Promise<Buffer | undefined> {
  const { size } = readMetadata(heic, 'heic');
  if (size) refuseHuge(size);

  const folder = await mkdtemp(join(tmpdir(), 'nook-heic-'));
  try {
    const from = join(folder, 'from.heic');
    const to = join(folder, 'to.tiff');
    await writeFile(from, heic);
    await runCommand([sips, '-s', 'format', 'tiff', from, '--out', to], { timeout: TIMEOUT_MS, signal });
    return await readFile(to);
  } catch {
    signal?.throwIfAborted();
    return undefined;
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
