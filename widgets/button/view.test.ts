import { expect, test } from 'vitest';
import { node, show } from '../../test/harness/widget';

test.each([false, true])('names itself by id when pressed (compact: %s)', async (compact) => {
  const { press, sent } = await show(node('button', { label: 'Go' }), { compact });
  await press('Go');
  expect(sent).toEqual([{ name: 'widget', id: 'button-1', intent: 'press', value: undefined }]);
});
