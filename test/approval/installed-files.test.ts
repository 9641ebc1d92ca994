import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { abilitiesOf, listing } from '../../runtime/approval/abilities';
import { hashOf } from '../../runtime/approval/canonical';
import { Gate } from '../../runtime/approval/gate';
import { asItIs } from '../../runtime/approval/scripts';
import { loadGood } from '../../runtime/check/load';
import { examine } from '../../runtime/share/install';
import { folder, read, write } from '../harness/files';
import { storesIn } from '../harness/in-process';
import { packOf } from '../harness/packs';

const MANIFEST = `drop:
  - { when: { extension: a }, do: [{ run: ./go.sh }] }
  - { when: { extension: b }, do: [{ run: [echo, hello] }] }`;

const nookWith = (script, files) => ({ 'n.yaml': MANIFEST, 'go.sh': `#!/bin/sh\n${script}`, ...files });

/** Installed and approved. Each step has stores of its own, as each command has. */
async function installed(files) {
  const place = folder({ 'x.a': '', 'x.b': '' });
  const stores = () => storesIn(place).stores;
  const ask = (request, payload) => storesIn(place).requests[request](payload, {});
  const manifest = await (await examine(await packOf(files), stores().home)).install();
  await ask('approve', { manifest, allow: true });
  const drop = async (name) => (await ask('drop', { manifest, paths: [join(place, name)] })).items[0].status;
  return {
    manifest,
    stores,
    folder: dirname(manifest),
    update: async (next) => ask('updateNook', { name: 'n', source: await packOf(next) }),
    dropBoth: async () => [await drop('x.a'), await drop('x.b')],
  };
}

const [RUN, ASK] = [
  ['done', 'done'],
  ['needsApproval', 'needsApproval'],
];

test.each([
  ['chart.png', 'name=chart; echo $$ > $name.png'],
  ['art/chart.svg', 'echo "<svg id=\'$$\'/>" > art/chart.svg'],
  ['cache.json', 'echo $$ > new; mv new cache.json'],
  ['count', 'echo $$ >> "$(dirname "$0")/count"'],
  ['state', 'FILE="$PWD/state"\necho $$ >"$FILE"'],
  ['last run', 'echo $$ | tee "last run"'],
  ['my.totals', `${process.execPath} -e "fs.writeFileSync('my.totals', '$$')"`],
])('a script that rewrites its own %s keeps the approval of every command', async (name, script) => {
  const me = await installed(nookWith(script, { [name]: 'as it came' }));
  expect([await me.dropBoth(), await me.dropBoth()]).toEqual([RUN, RUN]);
  expect(read(me.folder, name)).not.toBe('as it came');
});

test('a command in the manifest may rewrite a file too', async () => {
  const manifest = MANIFEST.replace('./go.sh', '[sh, -c, "echo $$ > last"]');
  const me = await installed({ 'n.yaml': manifest, last: '' });
  expect(await me.dropBoth()).toEqual(RUN);
});

test('a picture may be deleted', async () => {
  const me = await installed(nookWith('rm -f chart.png', { 'chart.png': 'a' }));
  expect(await me.dropBoth()).toEqual(RUN);
});

test.each([
  ['the script', 'go.sh', '#!/bin/sh\necho changed'],
  ['a script that nothing names', 'lib/x.py', 'print(2)'],
  ['a file that may be a script', 'steps', 'echo changed'],
  ['a picture that has become a script', 'chart.png', '#!/bin/sh'],
])('a change to %s asks again', async (_, name, content) => {
  const me = await installed(nookWith('true', { 'lib/x.py': '', steps: '', 'chart.png': '' }));
  write(me.folder, { [name]: content });
  expect(await me.dropBoth()).toEqual(ASK);
});

test('a file that the script is seen to run is no data, whatever its ending', async () => {
  const me = await installed(nookWith('sh steps.txt', { 'steps.txt': 'true' }));
  write(me.folder, { 'steps.txt': 'echo changed' });
  expect((await me.dropBoth())[0]).toBe('needsApproval');
});

test('data that its author changes asks again, since a script may run it unseen', async () => {
  const script = 'cat *.txt | sh';
  const me = await installed(nookWith(script, { 'steps.txt': 'true' }));
  await me.update(nookWith(script, { 'steps.txt': 'echo changed' }));
  expect(await me.dropBoth()).toEqual(ASK);
});

test('an update that leaves the rewritten picture alone asks nothing', async () => {
  const files = nookWith('echo $$ > chart.png', { 'chart.png': 'a' });
  const me = await installed(files);
  await me.dropBoth();
  await me.update({ ...files, 'n.yaml': `name: Newer\n${MANIFEST}` });
  expect(await me.dropBoth()).toEqual(RUN);
});

test('the approval names the scripts that it covers, and no data', async () => {
  const me = await installed(nookWith('true', { 'chart.png': 'a' }));
  const [ability] = new Gate(await loadGood(me.manifest, ''), me.stores().approvals).ask().abilities;
  expect(ability).toMatchObject({
    files: ['go.sh'],
    sentence: expect.stringContaining('(with go.sh as now'),
  });
});

test('an approval that an earlier Nook stored for the rewritten picture holds, and goes on holding', async () => {
  const me = await installed(nookWith('echo $$ > chart.png', { 'chart.png': 'a' }));
  write(me.folder, { 'chart.png': 'rewritten' });

  const files = ['chart.png', 'go.sh'].flatMap((name) => asItIs(join(me.folder, name)));
  const grants = abilitiesOf(await loadGood(me.manifest, '')).map(({ identity, sentence, safeguards }) => ({
    key: hashOf([identity, listing(files, me.folder)]),
    sentence,
    ...safeguards(),
  }));
  me.stores().approvals.grant(me.manifest, grants);
  expect([await me.dropBoth(), await me.dropBoth()]).toEqual([RUN, RUN]);
});
