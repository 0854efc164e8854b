import { expect, test } from 'vitest';
import { netQuote } from '#shared/simulator/net-quote';

const leg = (ratio: number, bid: string | null, offer: string, qty: number, per = 1) => ({
  instrument: '',
  ratio,
  per,
  bid: bid === null ? null : { price: bid, qty },
  offer: { price: offer, qty },
});

test('a strategy is offered at the offers of the legs it buys, less the bids of those it sells', () => {
  expect(netQuote([leg(1, '12.30', '12.40', 50), leg(-2, '7.00', '7.10', 30)])).toEqual({
    bid: { price: '-1.90', qty: 15 },
    offer: { price: '-1.60', qty: 15 },
  });
});

test('a hundred shares count as one contract, and a leg without a bid leaves one side unquoted', () => {
  expect(netQuote([leg(100, '452.08', '452.10', 1000, 100), leg(-1, null, '0.05', 50)])).toEqual({
    bid: { price: '452.03', qty: 10 },
    offer: null,
  });
});
