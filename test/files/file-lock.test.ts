import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { EditorDocument } from '../../runtime/editor/document';
import { withFileLock } from '../../runtime/files/file-lock';
import { set } from '../harness/edits';
import { folder, read } from '../harness/files';

test('of editors that save at once, each that reports success is in the file', async () => {
  const file = join(folder({ 'nook.yaml': 'inputs:\n  first: text\n' }), 'nook.yaml');
  const names = [...'abcd'];
  const documents = await Promise.all(names.map(() => EditorDocument.open(file)));
  const saves = await Promise.allSettled(
    documents.map((document, at) => document.apply([set(`inputs.${names[at]}`, 'text')])),
  );

  const saved = names.filter((_, at) => saves[at].status === 'fulfilled');
  expect(read(file).match(/(?<=^ {2})\w(?=:)/gm)).toEqual(saved);
});

test('the lock is kept when the file comes into being, and is free again after a failure', async () => {
  const file = join(folder(), 'todo.md');
  const second = () => withFileLock(file, async () => 'ran', 0);
  const first = withFileLock(file, async () => {
    writeFileSync(file, '');
    return second();
  });

  await expect(first).rejects.toThrow('Another Nook is still changing');
  expect(await second()).toBe('ran');
});
