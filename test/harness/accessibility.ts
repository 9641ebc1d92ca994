import { createRequire } from 'node:module';
import { read } from './files';

const AXE = createRequire(import.meta.url).resolve('axe-core/axe.min.js');

/** The rules of axe that a page breaks, each with the elements that break it. */
export async function faultsIn(page, { within, rules = {} } = {}) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(`${read(AXE)}; undefined`);

  // Describing every element that passes, and sending that here, would take longer than the audit.
  return page.evaluate(
    async ([part, options]) => {
      const { violations } = await window.axe.run(part ?? document, options);
      return violations.map(({ id, nodes }) => [id, nodes.map(({ html }) => html)]);
    },
    [within, { rules, resultTypes: ['violations'] }],
  );
}
