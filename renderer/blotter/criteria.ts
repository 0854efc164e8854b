/** Sorts and finds by a grid's own columns, for rows that the grid does not hold. Such a column reads only its row. */
import type { ColDef, Column, GridApi } from 'ag-grid-community';
import type { Criteria } from './ranking';

interface RowReader<Row> {
  readonly field?: keyof Row;
  readonly valueGetter?: (cell: { data: Row }) => unknown;
  readonly valueFormatter?: (cell: { data: Row; value: unknown }) => string;
  readonly getQuickFilterText?: (cell: { data: Row }) => string;
  readonly comparator?: (a: unknown, b: unknown, first: { data: Row }, second: { data: Row }) => number;
}

function readerOf<Row>(column: Column): RowReader<Row> {
  // AG Grid's types let these functions ask for the grid's own nodes too, which a blotter's columns never do.
  return column.getColDef() satisfies ColDef as RowReader<Row>;
}

function valueIn<Row>({ field, valueGetter }: RowReader<Row>, data: Row): unknown {
  return valueGetter ? valueGetter({ data }) : field && data[field];
}

export function textIn<Row>(column: Column, data: Row): string {
  const reader = readerOf<Row>(column);
  const value = valueIn(reader, data);
  return reader.getQuickFilterText?.({ data }) ?? reader.valueFormatter?.({ data, value }) ?? String(value ?? '');
}

/** As AG Grid does it: nothing comes before anything. */
function compareValues(a: unknown, b: unknown): number {
  if (a == null || b == null) return Number(a != null) - Number(b != null);
  return a < b ? -1 : Number(a > b);
}

function orderOf<Row>(api: GridApi<Row>, keyOf: (row: Row) => string): Criteria<Row>['compare'] {
  const sorts = (api.getColumns() ?? [])
    .filter((column) => column.getSort())
    .sort((a, b) => (a.getSortIndex() ?? 0) - (b.getSortIndex() ?? 0))
    .map((column) => ({ reader: readerOf<Row>(column), sign: column.getSort() === 'desc' ? -1 : 1 }));
  return (first, second) => {
    for (const { reader, sign } of sorts) {
      const compare = reader.comparator ?? compareValues;
      const order = compare(valueIn(reader, first), valueIn(reader, second), { data: first }, { data: second });
      if (order !== 0) return sign * order;
    }
    return compareValues(keyOf(first), keyOf(second));
  };
}

/** "1500" finds "1,500". */
function folded(text: string): string {
  return text.toLowerCase().replaceAll(',', '');
}

/** A row matches if it passes the filter, and each word of `find` is in one of the columns on show. */
export function criteriaOf<Row>(
  api: GridApi<Row>,
  keyOf: (row: Row) => string,
  find: string,
  filter: (row: Row) => boolean = () => true,
): Criteria<Row> {
  const words = folded(find).split(/\s+/).filter(Boolean);
  const columns = api.getAllDisplayedColumns();
  const hasWords = (row: Row): boolean => {
    const text = folded(columns.map((column) => textIn(column, row)).join('\n'));
    return words.every((word) => text.includes(word));
  };
  return { matches: (row) => filter(row) && (words.length === 0 || hasWords(row)), compare: orderOf(api, keyOf) };
}
