import { expect, test } from 'vitest';
import { nudgePrice } from '#shared/quick-entry/tick';

test.each([
  ['stock', '214.35', '214.36', '214.34'],
  ['stock', '1', '1.01', '0.9999'],
  ['stock', '0.9999', '1.00', '0.9998'],
  ['stock', '61.004', '61.01', '61.00'],
  ['stock', '$1,234.50', '1234.51', '1234.49'],
  ['stock', '0.0001', '0.0002', undefined],
  ['rpi', '20.001', '20.002', '20.00'],
  ['option', '3.40', '3.45', '3.35'],
  ['option', '3', '3.05', '2.99'],
  ['option', '3.02', '3.05', '3.00'],
  ['penny', '7.15', '7.16', '7.14'],
  ['stock', '', undefined, undefined],
  ['stock', '1,500', undefined, undefined],
] as const)('a %s price of "%s" goes up to %s and down to %s', (schedule, price, up, down) => {
  expect([nudgePrice(price, 1, schedule), nudgePrice(price, -1, schedule)]).toEqual([up, down]);
});
