import { expect, test } from 'vitest';
import { node, show } from '../../test/harness/widget';

test.each([
  [null, 'idle'],
  [{ zone: 'another', taken: true }, 'idle'],
  [{ zone: 'dropzone-1', taken: true }, 'over'],
  [{ zone: 'dropzone-1', taken: false }, 'refusing'],
])('under the drag %j it is %s', async (drag, state) => {
  const zone = (await show(node('dropzone', { label: 'Zip' }), { view: { drag } })).wrapper.get(
    '[data-zone="dropzone-1"]',
  );
  expect([zone.text(), zone.attributes('data-state')]).toEqual(['Zip', state]);
});
