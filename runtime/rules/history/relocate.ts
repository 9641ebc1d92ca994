import { renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Journal } from './journal';
import { asLine, isFileChange, linesOf, readRecord, type Created, type Moved } from './record';

type NewPlace = (path: string) => string;

function relocated(act: Created | Moved, newPlace: NewPlace): Created | Moved {
  if (act.change === 'created') return { ...act, path: newPlace(act.path), from: act.from.map(newPlace) };
  return { ...act, from: newPlace(act.from), to: act.to && newPlace(act.to) };
}

/** Every line keeps its number, by which others refer to it. */
function relocateRecord(file: string, newPlace: NewPlace): void {
  const lines = linesOf(file).map((line) => `${line}\n`);
  let isAffected = false;

  for (const { at, ...act } of readRecord(file).changes.filter(isFileChange)) {
    const line = asLine(relocated(act, newPlace));
    if (line === asLine(act)) continue;

    lines[at] = line;
    isAffected = true;
  }
  if (!isAffected) return;

  const scratch = join(dirname(file), '.relocating');
  writeFileSync(scratch, lines.join(''), { mode: 0o600, flush: true });
  renameSync(scratch, file);
}

/** Tells the records of files that Nook has moved outside any drop, so that undo looks where they now are. */
export function relocateHistory(journal: Journal, newPlace: NewPlace): Promise<void> {
  return journal.alone(async () => {
    for (const filed of journal.undoable()) {
      try {
        relocateRecord(journal.records.pathOf(filed), newPlace);
      } catch {
        // One that is a newer Nook's, or cannot be written, stays as it is. The files are safe either way.
      }
    }
  });
}
