import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import search from '../../runtime/files/contents/search.job';
import { pdfOf, RED, textPdfOf } from '../harness/documents';
import { read, root } from '../harness/files';
import { dropping, startInProcess } from '../harness/in-process';

const sample = (name) => readFileSync(join(root, 'test/rules/samples', name));
const hex = (digits) => Buffer.from(digits, 'hex');
const utf16 = (text) => Buffer.from(text, 'utf16le');
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (one) => one.codePointAt(0)).buffer);

const billsOrTrash = (phrase = 'amount due') => `drop:
  - { name: Bills, when: { contains: ${JSON.stringify(phrase)} }, do: [{ move: bills }] }
  - { name: Rest, do: [trash] }`;

async function planFor(name, bytes, phrase) {
  const { drop } = dropping(billsOrTrash(phrase), { [name]: bytes });
  return (await drop([name], { dryRun: true })).items[0];
}

describe('words are found', () => {
  test.each([
    ['in other case and spacing', 'AMOUNT\u00a0\r\n  Due'],
    ['in UTF-16', utf16('\ufeffAmount due')],
    ['in big-endian UTF-16 with no mark', utf16('Счёт на оплату 5').swap16(), 'счёт на'],
    ['in UTF-32', utf32('\ufeff😀 Amount due')],
    ['in Windows-1252', Buffer.from('F\xe4lliger Betrag: 5 \x80', 'latin1'), 'FÄLLIGER betrag: 5 €'],
    ['in Windows-1250', hex('4e616c65bf6e6f9ce6'), 'należność'],
    ['in Windows-1251', hex('d1f7b8f220b931'), 'счёт'],
    ['in KOI8-R', hex('f3dea3d4'), 'счёт'],
    ['in Shift_JIS', hex('90bf8b818f91'), '請求書'],
    ['across a line of Japanese', '請求\n書', '請求書'],
    ['with loose accents', 'Re\u0301sume\u0301', 'résumé'],
    ['with ß in capitals', 'HAUPTSTRASSE', 'Hauptstraße'],
    ['with curly quotes and ligatures', 'the ﬁrm’s oﬃce', "firm's office"],
    ['with a soft hyphen', 'amo\u00adunt due'],
    ['beside a stray zero', 'Bill\0 amount due'],
    ['that look like an expression', 'a-\nb (c) [d]+', 'ab (c) [d]+'],
  ])('%s', async (_, bytes, phrase = undefined) => {
    expect((await planFor('a.txt', bytes, phrase)).handler).toBe('Bills');
  });

  test.each([
    ['across lines', textPdfOf(['The Amount', 'due is 5'])],
    ['across pages', textPdfOf(['one'], ['the amount'], ['due'])],
    ['hyphenated', textPdfOf(['The total amo-', 'unt due is 5'])],
    ['split at their own hyphen', textPdfOf(['Send an e-', 'mail now']), 'e-mail'],
    ['with a ligature', textPdfOf(['\x01nal notice']), 'final notice'],
    ['with accents', textPdfOf(['F\xe4llig']), 'fällig'],
    ['that is compact', sample('compact.pdf')],
    ['that opens with no password but may not be printed', sample('restricted.pdf')],
  ])('in a PDF, %s', async (_, bytes, phrase = undefined) => {
    expect((await planFor('a.pdf', bytes, phrase)).handler).toBe('Bills');
  });

  test('in a PDF with no ending, behind a link, and in dragged text', async () => {
    const { drop, path } = dropping(billsOrTrash(), { scan: textPdfOf(['amount due']) });
    symlinkSync('scan', path('link'));
    const { items } = await drop(['scan', 'link'], { dryRun: true });
    expect(items.map(({ handler }) => handler)).toEqual(['Bills', 'Bills']);

    const running = await startInProcess({ 'nook.yaml': billsOrTrash() }, { allow: true });
    await running.dropOn({ text: 'Amount due' });
    expect(existsSync(running.path('bills/Amount due.txt'))).toBe(true);
  });
});

test.each([
  ['other words', 'a.txt', 'due amount', 'it does not contain "amount due"'],
  ['a PDF with other words', 'a.pdf', textPdfOf(['amount'], ['paid']), 'it does not contain "amount due"'],
  ['a compact PDF', 'a.pdf', sample('compact.pdf'), 'it does not contain "paid"', 'paid'],
  ['a restricted PDF', 'a.pdf', sample('restricted.pdf'), 'it does not contain "paid"', 'paid'],
  ['a PDF of pictures', 'a.pdf', pdfOf(RED), 'it has no text that Nook can search'],
  [
    'a program',
    'a.bin',
    `${'\0\x01\x02\x03\0\0'.repeat(50)}amount due`,
    'it has no text that Nook can search',
  ],
  ['a folder', 'a/', '', 'it has no text that Nook can search'],
])('%s goes on to the next handler', async (_, name, bytes, reason, phrase = undefined) => {
  expect(await planFor(name, bytes, phrase)).toMatchObject({
    handler: 'Rest',
    passedOver: [{ handler: 'Bills', condition: 'contains', reason }],
  });
});

test('a pipe is not waited for', async () => {
  const { drop, path } = dropping(billsOrTrash());
  execFileSync('mkfifo', [path('pipe')]);
  expect((await drop(['pipe'], { dryRun: true })).items[0].handler).toBe('Rest');
});

describe('what cannot be searched goes to no later handler', () => {
  const bill = textPdfOf(['Dear customer'], ['amount due']);
  const second = bill.lastIndexOf('>>\nstream\n') + 10;

  test.each([
    ['a locked PDF', 'a.pdf', sample('locked.pdf'), 'it is locked with a password'],
    ['an error page', 'a.pdf', '<html>Not found</html>', 'it is not a PDF that Nook can read'],
    ['an empty PDF', 'a.pdf', '', 'it is not a PDF that Nook can read'],
    ['half a PDF', 'a.pdf', bill.subarray(0, second), /damaged|not a PDF/],
    ['a PDF with a spoilt page', 'a.pdf', Buffer.from(bill).fill(255, second + 2, second + 30), 'damaged'],
    [
      'a PDF that unpacks to too much',
      'a.pdf',
      textPdfOf(['a'.repeat(51e6)]),
      'unpacks to more than the limit',
    ],
    ['a huge PDF', 'a.pdf', bill, 'larger than the limit of 100 MB', 3e9],
    ['a huge text', 'a.txt', 'words '.repeat(2000), 'longer than the limit of 20 MB', 3e9],
  ])('%s', async (_, name, bytes, reason, size = 0) => {
    const { drop, path } = dropping(billsOrTrash(), { [name]: bytes, 'b.txt': 'amount due' });
    if (size) truncateSync(path(name), size);

    const { ok, items } = await drop([name, 'b.txt']);
    expect([ok, ...items.map(({ status }) => status)]).toEqual([false, 'failed', 'done']);
    expect(items[0].reason).toMatch('Bills could not test "contains", because');
    expect(items[0].reason).toMatch(reason);
    expect(existsSync(path(name))).toBe(true);
  });

  test('a PDF that takes too long keeps what was found in time', async () => {
    const phrases = ['dear', 'amount due'];
    expect(await search({ source: bill, namedPdf: true, phrases, timeLimit: 0 })).toMatchObject({
      found: ['dear'],
      trouble: expect.stringContaining('takes longer'),
    });
  });

  test.each([
    ['not: { contains: keep }', 'a.pdf', 'failed'],
    ['any: [{ contains: x }, { name: "*invoice*" }]', 'a.pdf', 'failed'],
    ['any: [{ contains: x }, { name: "*invoice*" }]', 'invoice.pdf', 'planned'],
    ['contains: x, extension: txt', 'a.pdf', 'refused'],
  ])('under %s, a locked %s is %s', async (when, name, status) => {
    const { drop } = dropping(`home: [clock]\ndrop: [{ when: { ${when} }, do: [trash] }]`, {
      [name]: sample('locked.pdf'),
    });
    expect((await drop([name], { dryRun: true })).items[0].status).toBe(status);
  });
});

test('while a file is dragged it is not read, and the hint names each way that it may go', async () => {
  let dragged = [];
  const { view, path, intend } = await startInProcess(
    { 'nook.yaml': billsOrTrash(), 'a.pdf': sample('locked.pdf') },
    { desktop: { draggedFiles: async () => dragged } },
  );
  dragged = [path('a.pdf')];
  await intend('dragOver', { zone: '' });
  await expect.poll(() => view.drag?.text).toBe('a.pdf → Bills or Rest');
});

test('the recipes for photos and invoices do what they say', async () => {
  const recipe = (title) =>
    read(root, 'docs/recipes.md')
      .split(`## ${title}`)[1]
      .split(/```(?:yaml)?\n/)[1];
  const manifest = recipe('File photos by') + recipe('File invoices by').replace('drop:\n', '');
  const files = {
    'a.heic': sample('dated.heic'),
    'b.pdf': textPdfOf(['See mobile.example.com']),
    'Invoice Acme Tools 1042.pdf': textPdfOf(['Thank you']),
  };
  const { drop, path } = dropping(manifest.replaceAll('~/', './'), files);
  expect((await drop(Object.keys(files))).items.map(({ result }) => result)).toEqual([
    path('Pictures/2019/12/a.heic'),
    path('Documents/Invoices/Example Mobile/b.pdf'),
    path('Documents/Invoices/Acme Tools/Invoice Acme Tools 1042.pdf'),
  ]);
});
