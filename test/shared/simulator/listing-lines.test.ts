import { expect, test } from 'vitest';
import { listingLines, readListings } from '#shared/simulator/listing-lines';

test('the house’s symbols are read back as they were written, in any case and spacing', () => {
  const listings = readListings(' brk a\t706500.00\r\n\nmsft 452.10 c ');
  expect(listings).toEqual([
    { symbol: 'BRK A', price: '706500.00', tape: 'A' },
    { symbol: 'MSFT', price: '452.10', tape: 'C' },
  ]);
  expect(readListings(listingLines(listings))).toEqual(listings);
});

test.each([
  ['IBM 214.35\n\nGE', 'Line 3: write a symbol, a price and a tape'],
  ['IBM 214.355', 'Line 1: give a price'],
  ['IBM 214.35\nGE 188 D', 'Line 2: the tape is A, B or C'],
  ['IBM 1\nIBM 2', 'a symbol is listed twice'],
])('%j is refused: %s', (text, reason) => {
  expect(() => readListings(text)).toThrow(reason);
});
