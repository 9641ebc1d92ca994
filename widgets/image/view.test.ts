import { expect, test } from 'vitest';
import { node, show } from '../../test/harness/widget';

test('asks for its picture once for each revision, and says if it is damaged', async () => {
  const picture = node('image', { label: 'Logo', fit: 'contain' }, { state: { revision: 'a' } });
  const { wrapper, sent } = await show(picture, { answer: 'data:image/png;base64,AA' });
  await wrapper.setProps({ node: structuredClone(picture) });
  expect([wrapper.get('img').attributes(), sent.length]).toMatchObject([
    { src: 'data:image/png;base64,AA', alt: 'Logo', style: 'object-fit: contain;' },
    1,
  ]);
  await wrapper.get('img').trigger('error');
  expect(wrapper.get('svg').attributes('aria-label')).toMatch(/damaged/);
});
