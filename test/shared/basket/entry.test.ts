import { expect, test } from 'vitest';
import { answered, entryOf, tallyOf } from '#shared/basket/entry';
import { readBasket } from '#shared/basket/read-basket';
import { refusal } from '#shared/problem';
import { protocols } from '#shared/protocol/protocols';

const to = { stock: { protocol: protocols['utp-1.4'], msOfDay: 0 } };
const { rows, notation } = readBasket(
  'Side,Qty,Symbol,Price\nB,100,IBM,214.35\nSS,10,KO,MKT\nB,1,500,GE,188\nB,3,GE,0.1',
);
const entries = rows.map((row) => entryOf(row, notation, to));

test('a row whose cells may have slipped keeps none of its numbers, and stays wrong until they are typed', () => {
  const slipped = entries[2];
  const edit = (cells) => entryOf({ ...slipped, cells: { ...slipped.cells, ...cells }, edited: true }, notation, to);
  expect([slipped.stage, edit({ symbol: 'GE' }).stage]).toEqual(['wrong', 'wrong']);
  expect(edit({ symbol: 'GE', quantity: '1500', price: '188' })).toMatchObject({
    stage: 'ready',
    problems: [{ severity: 'warning', message: expect.stringContaining('B,1,500,GE,188') }],
  });
});

test('the engine’s answer sends, holds or refuses a row', () => {
  const warning = { code: 'limit-price-collar', message: 'far', field: 'Price', severity: 'warning' } as const;
  const after = (...problems) => answered(entries[0], { problems });
  expect(after(warning).stage).toBe('sent');
  expect(after(refusal('limit-restricted', 'no')).stage).toBe('refused');
  expect(after(warning, refusal('needs-confirmation', 'confirm'))).toMatchObject({
    stage: 'held',
    problems: [{ message: 'far', field: 'price' }],
  });
});

test('totals are exact, and count market orders apart', () => {
  expect(tallyOf(entries)).toMatchObject({
    stages: { ready: 3, wrong: 1 },
    buys: { count: 2, units: 21_435_30_000_000n, unpriced: 0 },
    sells: { count: 1, units: 0n, unpriced: 1 },
  });
});
