import type { GridApi, IRowNode } from 'ag-grid-community';
import { csvLines } from '#shared/csv';

/** The rows that pass the grid's filters, in its order. */
export function shownNodes<Row>(api: GridApi<Row>): IRowNode<Row>[] {
  const nodes: IRowNode<Row>[] = [];
  api.forEachNodeAfterFilterAndSort((node) => nodes.push(node));
  return nodes;
}

/** The selected rows as they look, with a header, ready to paste into a spreadsheet. */
export function selectionAsText<Row>(api: GridApi<Row>): string {
  const columns = api.getAllDisplayedColumns();
  const cells = (rowNode: IRowNode<Row>): string[] =>
    columns.map((colKey) => String(api.getCellValue({ rowNode, colKey, useFormatter: true }) ?? ''));
  const nodes = api.getSelectedNodes().sort((a, b) => (a.rowIndex ?? 0) - (b.rowIndex ?? 0));
  return csvLines([columns.map((column) => column.getColDef().headerName), ...nodes.map(cells)], '\t');
}
