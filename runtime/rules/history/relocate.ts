import { renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Journal } from './journal';
import { asLine, isFileChange, linesOf, readRecord, type Created, type Moved } from './record';

type NewPlace = (path: string) => string;

function relocated(fileChange: Created | Moved, newPlace: NewPlace): Created | Moved {
  if (fileChange.change === 'created')
    return { ...fileChange, path: newPlace(fileChange.path), from: fileChange.from.map(newPlace) };
  return { ...fileChange, from: newPlace(fileChange.from), to: fileChange.to && newPlace(fileChange.to) };
}

/** Every line keeps its number, by which others refer to it. */
function relocateRecord(file: string, newPlace: NewPlace): void {
  const lines = linesOf(file).map((line) => `${line}\n`);
  let isAffected = false;

  for (const { at, ...fileChange } of readRecord(file).changes.filter(isFileChange)) {
    const line = asLine(relocated(fileChange, newPlace));
    if (line === asLine(fileChange)) continue;

    lines[at] = line;
    isAffected = true;
  }
  if (!isAffected) return;

  const scratch = join(dirname(file), '.relocating');
  writeFileSync(scratch, lines.join(''), { mode: 0o600, flush: true });
  renameSync(scratch, file);
}

/** Updates the records for files that Nook has moved outside any drop, so that undo looks where they now are. */
export function relocateHistory(journal: Journal, newPlace: NewPlace): Promise<void> {
  return journal.exclusively(async () => {
    for (const recordFile of journal.undoable()) {
      try {
        relocateRecord(journal.records.pathOf(recordFile), newPlace);
      } catch {
        // One that is a newer Nook's, or cannot be written, stays as it is. The files are safe either way.
      }
    }
  });
}
