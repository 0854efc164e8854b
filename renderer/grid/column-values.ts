/** Reads a column's value from a row that the grid need not hold. The column must use nothing but the row's data. */
import type { ColDef, Column } from 'ag-grid-community';

interface RowReader<Row> {
  readonly field?: keyof Row;
  readonly valueGetter?: (cell: { data: Row }) => unknown;
  readonly valueFormatter?: (cell: { data: Row; value: unknown }) => string;
  readonly getQuickFilterText?: (cell: { data: Row }) => string;
  readonly comparator?: (a: unknown, b: unknown, first: { data: Row }, second: { data: Row }) => number;
}

export function readerOf<Row>(column: Column): RowReader<Row> {
  // AG Grid's types let these functions ask for the grid's own nodes too, which the columns read here never do.
  return column.getColDef() satisfies ColDef as RowReader<Row>;
}

export function valueIn<Row>({ field, valueGetter }: RowReader<Row>, data: Row): unknown {
  return valueGetter ? valueGetter({ data }) : field && data[field];
}

export function textIn<Row>(column: Column, data: Row): string {
  const reader = readerOf<Row>(column);
  const value = valueIn(reader, data);
  return reader.getQuickFilterText?.({ data }) ?? reader.valueFormatter?.({ data, value }) ?? String(value ?? '');
}
