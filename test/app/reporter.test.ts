import { expect, test } from 'vitest';
import { failureSentence } from '../../runtime/app/reporter';
import { Refusal } from '../../runtime/base/errors';

test.each(['The last nook cannot be closed.', 'Did you mean "desk"?', '保存できません。'])(
  'a refusal that is a finished sentence is shown as it is: %s',
  (sentence) => expect(failureSentence(new Refusal(sentence))).toBe(sentence),
);

test.each([
  [new Refusal('xdg-open failed with exit code 4'), 'xdg-open failed with exit code 4'],
  [Object.assign(new Error('ENOSPC: no space left'), { code: 'ENOSPC' }), 'the disk is full'],
])('a clause is put into a sentence with its letters unchanged: %s', (error, clause) =>
  expect(failureSentence(error)).toBe(`That did not work: ${clause}.`),
);
