import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Gate } from '../../runtime/approval/gate';
import { loadGood } from '../../runtime/check/load';
import { folder, read, root, write } from '../harness/files';
import { storesIn } from '../harness/in-process';

const FILING = join(root, 'configs/filing.yaml');
const RECORD = 'home/state/approvals.json';

/** A bundled config is revoked, and the record is then damaged. Each step is a new start. */
async function revokedThen(damage) {
  const place = folder({ 'other.yaml': 'drop: [do: [trash]]' });
  const approve = (manifest, allow) => storesIn(place).requests.approve({ manifest, allow });
  await approve(FILING, false);
  write(place, { [RECORD]: damage(read(place, RECORD)) });

  async function isApproved() {
    const { abilities } = new Gate(await loadGood(FILING, ''), storesIn(place).stores.approvals).ask();
    return abilities.some(({ approved }) => approved);
  }
  return { approve, isApproved, other: join(place, 'other.yaml') };
}

describe.each([
  ['is cut short', (text) => text.slice(0, 40)],
  ['is empty', () => ''],
  ['has lost its list', (text) => text.replace('manifests', 'manifesXs')],
  ['has lost the entry', (text) => text.replace('{"grants":[]}', 'null')],
  ['has another version number', (text) => text.replace('"version":2', '"version":1')],
])('when the record %s, a revoked bundled config', (_, damage) => {
  test('stays revoked, also once the record has been written again', async () => {
    const { approve, isApproved, other } = await revokedThen(damage);
    expect([await isApproved(), await isApproved()]).toEqual([false, false]);
    await approve(other, true);
    expect(await isApproved()).toBe(false);
  });

  test('can be approved again', async () => {
    const { approve, isApproved } = await revokedThen(damage);
    await approve(FILING, true);
    expect(await isApproved()).toBe(true);
  });
});

test("a record that a newer Nook saved does not bring back a bundled config's approval", async () => {
  const { isApproved } = await revokedThen((text) => text.replace('"version":2', '"version":9'));
  expect(await isApproved()).toBe(false);
});
