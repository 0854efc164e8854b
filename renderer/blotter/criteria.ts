/** Sorts and finds by a grid's own columns, for rows that the grid does not hold. */
import type { GridApi } from 'ag-grid-community';
import { readerOf, textIn, valueIn } from '../grid/column-values';
import type { Criteria } from './ranking';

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
