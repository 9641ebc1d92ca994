import { expect, test } from 'vitest';
import { node, show } from '../../test/harness/widget';

test('markup stays text', async () => {
  const text = '<img src=x onerror=alert(1)> {{ 1 + 1 }}';
  const { wrapper } = await show(node('text', { text }));
  expect([wrapper.text(), wrapper.find('img').exists()]).toEqual([text, false]);
});

test('draws its icon, style and alignment', async () => {
  const { wrapper } = await show(node('text', { text: 'Hi', icon: 'dot', style: 'title', align: 'end' }), {
    view: { icons: { dot: [['circle', { r: 1 }]] } },
  });
  expect([
    wrapper.get('svg circle').attributes('r'),
    wrapper.get('.title').element.style.justifyContent,
  ]).toEqual(['1', 'end']);
});

test('says when it is loading, out of date or failed', async () => {
  expect((await show(node('text', {}, { loading: true }))).wrapper.text()).toBe('…');
  expect((await show(node('text', { text: 'old' }, { stale: 'down' }))).wrapper.html()).toContain(
    'Out of date: down',
  );
  expect(
    (await show(node('text', {}, { error: 'it broke' }))).wrapper.get('[role="alert"]').text(),
  ).toContain('it broke');
});

test.each([false, true])('waiting for approval is no failure (compact: %s)', async (compact) => {
  const { wrapper } = await show(node('text', {}, { error: 'in any words', waitsForApproval: true }), {
    compact,
  });
  const found = ['.warning', '.danger', '[role="alert"]'].map((part) => wrapper.find(part).exists());
  expect(found).toEqual([true, false, false]);
});
