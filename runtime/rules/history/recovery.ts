// Closes the record of a drop that was killed. Only its last line may describe something that did not happen, which the disk shows.
import { appendFileSync, truncateSync } from 'node:fs';
import { uptime } from 'node:os';
import { ifPresent } from '../../base/errors';
import { compareCopy } from '../../files/compare';
import { exists, identityOf, lstat, rmdir, unlink } from '../../files/disk';
import { discard } from '../../files/scratch';
import { trashInfoPath } from '../../files/trash';
import { asLine, isFileChange, linesOf, placeOf, readRecord, type Created, type Moved } from './record';
import type { RecordFile, Records } from './records';

const nothing = (): undefined => undefined;

/** A name is first claimed with a second link to the file, or with something empty. */
async function releaseName(path: string, identity?: string): Promise<void> {
  const stats = await ifPresent(lstat(path));
  if (stats?.isDirectory()) await rmdir(path).catch(nothing);
  else if (stats?.isFile() && (!stats.size || (stats.nlink > 1 && (await identityOf(path)) === identity)))
    await unlink(path);

  const note = trashInfoPath(path);
  if (note && !(await exists(path))) await unlink(note).catch(nothing);
}

/** What really happened of this change, if anything. */
async function actualChange(fileChange: Created | Moved): Promise<Created | Moved | undefined> {
  const place = placeOf(fileChange);
  const { via = '', identity } = fileChange;
  // A mere change of letter case leaves one file under both names.
  if (via.normalize().toLowerCase() === place.normalize().toLowerCase()) return fileChange;

  if ((await ifPresent(identityOf(via))) === identity) return void (await releaseName(place, identity));
  if (fileChange.change === 'created') return (await exists(place)) ? fileChange : undefined;
  if (!place || !(await exists(fileChange.from))) return fileChange;
  if (!(await exists(place))) return void (await releaseName(place));

  const onlyCopied = via !== fileChange.from && !(await compareCopy(place, fileChange.from));
  return onlyCopied
    ? { change: 'created', as: 'copy', path: place, from: [fileChange.from], file: fileChange.file }
    : fileChange;
}

export async function recover(
  records: Records,
  recordFile: RecordFile,
  moved: (from: string, to: string) => void,
): Promise<void> {
  const file = records.pathOf(recordFile);
  const { changes, lines, readable } = readRecord(file);
  if (!lines) return records.remove(recordFile);

  const last = changes.at(-1);
  const keep = (count: number): void =>
    truncateSync(file, Buffer.byteLength(linesOf(file).slice(0, count).join('\n')) + Math.min(1, count));

  let length = lines;
  if (last?.at === lines - 1 && isFileChange(last)) {
    const actual = await actualChange(last).catch(() => last);
    if (actual !== last) {
      changes.pop();
      keep(--length);
      if (actual) appendFileSync(file, asLine(actual));
      if (actual) length++;
    }
  } else if (lines > 1 && readable === lines - 1 && last?.at !== lines - 1) keep(--length);

  for (const change of changes) {
    if (change.change === 'scratch') await discard(change.path).catch(nothing);
    if (change.change === 'moved' && change.to && !trashInfoPath(change.to) && !(await exists(change.from)))
      moved(change.from, change.to);
  }

  // Lines are not flushed one by one, so a loss of power may have taken the last ones.
  const restarted = recordFile.time < Date.now() - uptime() * 1000;
  records.mark(recordFile, { state: 'done', lines: length + (restarted ? 1 : 0) });
}
