import { appendFileSync, readFileSync, rmSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { textPdfOf } from '../harness/documents';
import { later } from '../harness/files';
import { age, approved, DAY, watches } from '../harness/watching';

const MOVE = watches('folder: in, do: [move: ./out]');
const SCAN = Buffer.from(textPdfOf(['Page one'], ['Page two']));

describe.each([
  ['an empty file', 0, 'it is empty'],
  ['a PDF that is cut short', 300, 'its end is missing'],
])('%s', (_, written, reason) => {
  async function begun() {
    const world = await approved(MOVE);
    world.put({ 'in/scan.pdf': SCAN.subarray(0, written) });
    return world;
  }

  test('waits for the rest', async () => {
    const world = await begun();
    expect((await world.settle()).items).toEqual([]);

    appendFileSync(world.path('in/scan.pdf'), SCAN.subarray(written));
    age(world.path('in/scan.pdf'), 5000);
    await world.settle();
    expect(readFileSync(world.path('out/scan.pdf'))).toEqual(SCAN);
  });

  test('is told of once if it stays that way', async () => {
    const world = await begun();
    await world.settle();
    world.clock.elapsed += 60_000;
    expect((await world.settle()).items).toMatchObject([
      { name: 'scan.pdf', status: 'skipped', reason: expect.stringContaining(reason) },
    ]);

    world.restart();
    await world.settle();
    world.clock.elapsed += 60_000;
    expect((await world.settle()).items).toEqual([]);
  });

  test('is left by a tidy, until it has not changed for a day', async () => {
    const world = await begun();
    expect((await world.tidy()).items).toMatchObject([
      { status: 'skipped', reason: expect.stringContaining(reason) },
    ]);

    later(() => vi.useRealTimers());
    vi.setSystemTime(Date.now() + 2 * DAY);
    expect((await world.tidy()).items).toMatchObject([{ status: 'done' }]);
  });
});

test.each([
  ['Budget.xlsx', '~$Budget.xlsx'],
  ['Quarterly report.docx', '~$arterly report.docx'],
  ['Letters.docx', '~$etters.docx'],
  ['Plan.odt', '.~lock.Plan.odt#'],
])('%s waits while %s lies beside it', async (name, lock) => {
  const world = await approved(MOVE);
  world.put({ [`in/${name}`]: 'x', [`in/${lock}`]: 'x', 'in/Other.docx': 'x' });
  await world.settle();
  expect(world.names('out')).toEqual(['Other.docx']);

  rmSync(world.path('in', lock));
  expect((await world.settle()).items).toMatchObject([{ name, status: 'done' }]);
});

describe('settle', () => {
  test('is how long a file must be quiet, for its own rule only', async () => {
    const world = await approved(
      watches(
        'folder: in, settle: 30s, when: { name: scan* }, do: [move: ./out]',
        'folder: in, do: [move: ./rest]',
      ),
    );
    world.put({ 'in/scan.txt': 'a', 'in/other.txt': 'b' });
    expect((await world.settle()).items).toMatchObject([{ name: 'other.txt' }]);

    world.clock.elapsed = 29_000;
    expect((await world.round()).againIn).toBe(1000);
    expect((await world.settle()).items).toMatchObject([{ name: 'scan.txt' }]);
  });

  test('can be shorter than usual', async () => {
    const world = await approved(watches('folder: in, settle: 1s, do: [move: ./out]'));
    world.put({ 'in/a.txt': 'a' });
    expect((await world.round()).againIn).toBe(1000);
  });

  test('keeps a file from a later rule while its contents may yet match', async () => {
    const world = await approved(
      watches(
        'folder: in, settle: 30s, when: { contains: total }, do: [move: ./out]',
        'folder: in, do: [trash]',
      ),
    );
    world.put({ 'in/bill.txt': 'Dear customer' });
    expect((await world.settle()).items).toEqual([]);
  });

  test('holds for a tidy too', async () => {
    const world = await approved(watches('folder: in, settle: 5m, do: [move: ./out]'), { 'in/a.txt': 'a' });
    expect((await world.tidy()).items).toMatchObject([{ status: 'skipped' }]);
    age(world.path('in/a.txt'), DAY);
    expect((await world.tidy()).items).toMatchObject([{ status: 'done' }]);
  });
});
