import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadFiles, portableBookmarks } from '../../native';
import { folder, root } from '../harness/files';
import { ms, race, report, timed } from './measure';

export default async function () {
  const home = folder({ 'was/file': '', 'a/b/c/': '' });
  for (let at = 0; at < 100_000; at++) {
    if (at % 200 === 0) mkdirSync(join(home, `folder ${at / 200}`));
    writeFileSync(join(home, `folder ${Math.floor(at / 200)}`, `file ${at}`), '');
  }
  const marks = await portableBookmarks.create([join(home, 'was/file')]);
  // Deeper than every other file, so that a search from the top passes them all.
  renameSync(join(home, 'was/file'), join(home, 'a/b/c/file'));
  const search = (bookmarks) => () =>
    timed(async () => {
      const [{ state }] = await bookmarks.resolve(marks, {
        home,
        budget: { entries: 1e6, milliseconds: 60_000 },
      });
      if (state !== 'found') throw new Error(`${bookmarks.name} did not find the file`);
    });
  const [native, portable] = await race(3, search(loadFiles(root).bookmarks), search(portableBookmarks));
  report(
    'scan of 100,000 files, portable against native',
    portable / native,
    { least: 3 },
    `${ms(portable)} / ${ms(native)}`,
  );
}
