import { expect, test } from 'vitest';
import { decodeSheet } from '#shared/spreadsheet/decode';
import { readSheet } from '#shared/spreadsheet/sheet';

const columns = {
  symbol: { title: 'Symbol', aliases: ['Ticker'], required: true },
  quantity: { title: 'Quantity', aliases: ['Qty', 'Shares'], required: true },
  price: { title: 'Price', aliases: ['Limit price'], holds: 'amounts' },
  account: { title: 'Account', aliases: [] },
} as const;

const read = (file: string | Buffer) => readSheet(decodeSheet(Buffer.from(file)), columns);
const clean = 'Symbol,Quantity,Price\nIBM,500,214.35\nKO,100,61\n';

test.each<[string, string | Buffer]>([
  ['a byte-order mark', `\uFEFF${clean}`],
  ['UTF-16 and tabs', Buffer.from(`\uFEFF${clean.replaceAll(',', '\t')}`, 'utf16le')],
  ['big-endian UTF-16 without a mark', Buffer.from(clean, 'utf16le').swap16()],
  ['a Windows code page', Buffer.from(`Société\n${clean.replace('IBM', 'IBM\u00a0')}`, 'latin1')],
  ['mixed line ends', 'Symbol,Quantity,Price\r\nIBM,500,214.35\rKO,100,61'],
  ['a separator hint', `sep=;\n${clean.replaceAll(',', ';')}`],
  ['a title with commas above semicolons', `Rebalance, Monday, by symbol\n\n${clean.replaceAll(',', ';')}`],
  ['other names in another order', 'LIMIT_PRICE ($),qty.,Ticker \n214.35,500,IBM\n61,100,KO'],
  ['spaces around quotes', '"Symbol", "Quantity", "Price" \n "IBM", "500", "214.35" \n"KO", "100", "61" '],
  ['blank rows and bare separators', 'Symbol,Quantity,Price,\n\nIBM,500,214.35,\n  \nKO,100,61,\n,,,\n'],
  ['the header twice', clean.replace('KO', 'Symbol,Quantity,Price\nKO')],
  ['a Markdown table', '```\n|Symbol|Quantity|Price|\n|---|--:|--:|\n|IBM|500|214.35|\n|KO|100|61|\n```'],
  ['full-width and invisible characters', clean.replace('IBM', '\u200bＩＢＭ').replace('500', '="500"')],
])('a file with %s reads like a clean one', (_, file) => {
  expect(read(file).rows.map(({ cells, fault }) => fault ?? cells)).toEqual([
    { symbol: 'IBM', quantity: '500', price: '214.35' },
    { symbol: 'KO', quantity: '100', price: '61' },
  ]);
});

test('rows keep the numbers that a spreadsheet shows, and what is passed over is said', () => {
  const { rows, notes } = read('Title\n\nSymbol,Qty,Note\nIBM,5,"two\nlines"\n\nKO,1\nTotal,6\n#N/A,2');
  expect(rows.map(({ number }) => number)).toEqual([4, 6, 8]);
  expect(notes).toEqual(['Columns not used: "Note"', 'Rows taken for totals or comments: 7']);
});

test('a number split by an unquoted comma is a fault, even when only an empty cell overflows', () => {
  const { rows } = read('Symbol,Qty,Price,Account\nIBM,1,500,214.35,A1\nIBM,1,500,214.35,\nIBM,100,214,35,');
  expect(rows.map(({ fault }) => fault)).toEqual(Array(3).fill(expect.stringContaining('needs quotes')));
});

test.each<[string | Buffer, string]>([
  [' \n', 'nothing in it'],
  ['IBM,500,214.35', 'names the columns Symbol and Quantity'],
  ['Symbol,Amount,Price\nIBM,1,2', 'row 1 has no column for Quantity (or Qty or Shares)'],
  ['Symbol,Qty,Price,Limit Price\nIBM,1,2,3', '"Price" and "Limit Price" could each be the Price column'],
  ['Symbol,Qty\n', 'no rows under the header'],
  ['Symbol,Qty\nIBM,1\n"KO,2\nGE,3', 'Row 3 has a quotation mark'],
  [Buffer.from('PK\x03\x04rest'), 'Save it as CSV'],
  [Buffer.from([1, 0, 0, 0, 2]), 'not a text file'],
])('%j is refused with its cause', (file, cause) => {
  expect(() => read(file)).toThrow(cause);
});

test('50,000 rows are read, and one more is refused', () => {
  const file = `Symbol,Qty\n${'IBM,1\n'.repeat(50_000)}`;
  expect(read(`${file}Total,50000`).rows).toHaveLength(50_000);
  expect(() => read(`${file}KO,1`)).toThrow('more than 50,000 rows');
});
