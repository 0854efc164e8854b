import { expect, test } from 'vitest';
import { fillColumns } from '../../renderer/fills/fill-columns';
import { wholeRow } from '../../renderer/grid/columns';
import { orderColumns } from '../../renderer/orders/order-columns';

test('a blotter cell that is drawn on every change has a renderer, so that its redraws cannot pile up', () => {
  const alwaysDrawn = [...orderColumns, ...fillColumns].filter(
    ({ equals, field, valueGetter }) => equals || !(field || valueGetter),
  );
  expect(alwaysDrawn.map(({ headerName }) => headerName)).toContain('Price');
  expect(alwaysDrawn.filter(({ cellRenderer }) => !cellRenderer)).toEqual([]);
});

test('such a cell shows its formatted text', () => {
  expect(wholeRow.cellRenderer({ valueFormatted: '471.10 → 471.05' })).toBe('471.10 → 471.05');
  expect(wholeRow.cellRenderer({ valueFormatted: null })).toBe('');
  expect(wholeRow.cellRenderer({ value: 0, valueFormatted: null })).toBe('0');
});
