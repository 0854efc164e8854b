import { expect, test } from 'vitest';
import { openingsAsText, readOpenings } from '#shared/positions/read-openings';

const held = [
  { account: 'A1', instrument: 'BRK A', qty: -1200, price: '1234.50', multiplier: 1 },
  { account: '', instrument: 'MSFT 15 Jan 27 450 C', qty: 10, price: '12.40', multiplier: 100 },
];

test.each([
  ['as it is written out', openingsAsText(held)],
  [
    'under a title, by other names',
    'Positions\n\nTicker,Acct,Net,Avg Cost\nbrk.a,A1,"-1,200","$1,234.50"\n\nMSFT  270115C00450000,,10,12.4\n',
  ],
  [
    'with semicolons and a side',
    'Account;Symbol;L/S;Qty;Price\nA1;BRK A;Short;1200;1234,50\n;msft 15 jan 27 450 c;long;10;12,40',
  ],
])('positions read the same %s', (_, text) => {
  expect(readOpenings(text)).toMatchObject({ positions: held, errors: [] });
});

test('an account that a spreadsheet would run as a formula comes back as it was', () => {
  const odd = [{ ...held[0], account: '=1+1' }];
  expect(readOpenings(openingsAsText(odd)).positions).toEqual(odd);
});

test('each wrong row is named with its column', () => {
  expect(readOpenings('Symbol,Qty,Price\nIBM,ten,5\nGE,10,\nIBÉ,1,1').errors).toEqual([
    expect.stringMatching(/^Row 2, Quantity/),
    'Row 3, Price: it is empty',
    expect.stringMatching(/^Row 4, Symbol: "IBÉ" is not a stock symbol/),
  ]);
});
