/** Column kinds that every grid shares. Spread one, then add the field and its title. */
import { grouped, isDecimal, toUnits } from '#shared/decimal';
import { formatTimeUs } from '#shared/new-york-time';

type Formatter<Value> = (cell: { value: Value | null | undefined }) => string;

const rightAligned = { cellClass: 'right', headerClass: 'ag-right-aligned-header' };

const formatTime: Formatter<number> = ({ value }) => (value == null ? '' : formatTimeUs(value));
const formatNumber: Formatter<number | string> = ({ value }) => (value == null ? '' : grouped(value));

/** What the grid shows in a cell that has no renderer. */
export function cellText({ value, valueFormatted }: { value?: unknown; valueFormatted?: string | null }): string {
  return valueFormatted ?? String(value ?? '');
}

/**
 * Drawn from more of the row than the column's own value, so always drawn again. Even plain text needs a renderer: without
 * one, a redraw that changes nothing waits in React's queue for the cell's next change, and a busy row piles them up.
 */
export const wholeRow = {
  equals: (): boolean => false,
  cellRenderer: cellText,
};

export const timeColumn = { headerName: 'Time ET', width: 106, cellClass: 'mono', valueFormatter: formatTime };

export const quantityColumn = { ...rightAligned, width: 84, valueFormatter: formatNumber };

/** Prices are decimal strings, and are compared exactly. */
export const priceColumn = {
  ...rightAligned,
  width: 92,
  valueFormatter: formatNumber,
  comparator(a: string | null | undefined, b: string | null | undefined): number {
    // Floats keep the order of any two prices that they tell apart, and a blotter may sort a hundred thousand.
    const rough = Number(a) - Number(b);
    if (rough || a === b) return rough || 0;
    const units = (price: typeof a): bigint => (price && isDecimal(price) ? toUnits(price) : 0n);
    return Math.sign(Number(units(a) - units(b)));
  },
};
