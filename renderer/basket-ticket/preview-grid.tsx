import type { GridApi, GridOptions } from 'ag-grid-community';
import { type ReactNode, useMemo } from 'react';
import { type BasketKey, basketColumns, isBasketKey } from '#shared/basket/columns';
import { type Entry, hasLeft } from '#shared/basket/entry';
import { keysOf } from '#shared/spreadsheet/header';
import { DataGrid } from '../grid/data-grid';
import type { MenuItem } from '../ui/menu';
import { Empty } from '../ui/notes';
import { previewColumns, problemsShown } from './preview-columns';
import { editCell, entries, type LoadedBasket, leaveOut, putBack, useBasket } from './store';

const LONGEST_STOCK_SYMBOL = 10;
const alwaysShown: readonly BasketKey[] = ['price', 'type', 'tif'];

function focusEntry(api: GridApi<Entry>, entry: Entry | undefined): void {
  const node = entry && api.getRowNode(entries.keyOf(entry));
  if (!entry || node?.rowIndex == null) return;
  const column = problemsShown(entry).find(({ field }) => isBasketKey(field))?.field ?? 'quantity';
  node.setSelected(true, true);
  api.ensureIndexVisible(node.rowIndex, 'middle');
  api.ensureColumnVisible(column);
  api.setFocusedCell(node.rowIndex, column);
}

function needsEyes(entry: Entry): boolean {
  return !hasLeft(entry) && problemsShown(entry).length > 0;
}

/** A filter for the rows that have a problem now. They stay in view as they are fixed. */
export function problemRows(): (entry: Entry) => boolean {
  const numbers = new Set(entries.all().flatMap((entry) => (needsEyes(entry) ? entry.number : [])));
  return ({ number }) => numbers.has(number);
}

/** Goes to the cell at fault in the next row with a problem, errors before warnings, and round again from the top. */
export function focusNextProblem(api: GridApi<Entry>, afterNumber = 0): void {
  const all = entries.all();
  const wrong = all.filter(({ stage }) => stage === 'wrong');
  const wanted = wrong.length > 0 ? wrong : all.filter(needsEyes);
  const first = afterNumber === 0 ? all[0] : undefined;
  focusEntry(api, wanted.find(({ number }) => number > afterNumber) ?? wanted[0] ?? first);
}

const options: GridOptions<Entry> = {
  readOnlyEdit: true,
  stopEditingWhenCellsLoseFocus: true,
  rowClassRules: { struck: ({ data }) => data?.stage === 'left-out' },
  onCellEditRequest({ api, data, column, newValue }) {
    const key = column.getColId();
    if (!isBasketKey(key)) return;
    editCell(data, key, String(newValue ?? ''));
    // Fixing one cell leads to the next, unless the user has already gone somewhere else.
    setTimeout(() => {
      if (api.isDestroyed() || data.stage !== 'wrong' || useBasket.getState().tally.stages.wrong === 0) return;
      const focused = api.getFocusedCell();
      const stayed =
        focused?.column === column && api.getDisplayedRowAtIndex(focused.rowIndex)?.id === entries.keyOf(data);
      if (stayed && document.activeElement?.closest('.ag-cell')) focusNextProblem(api, data.number - 1);
    });
  },
};

function rowActions(rows: Entry[]): MenuItem[] {
  const unsent = rows.filter((row) => !hasLeft(row));
  const allOut = unsent.length > 0 && unsent.every(({ stage }) => stage === 'left-out');
  const refused = unsent.filter(({ stage }) => stage === 'refused');
  return [
    allOut
      ? { label: 'Put back', shortcut: 'Del', run: () => putBack(unsent) }
      : { label: 'Leave out', shortcut: 'Del', disabled: unsent.length === 0, run: () => leaveOut(unsent) },
    { label: 'Make ready to try again', shortcut: 'F9', disabled: refused.length === 0, run: () => putBack(refused) },
  ];
}

/** The sheet's own columns, and any other that a row needs in order to be fixed. */
function keysShown({ keys }: LoadedBasket): string {
  const needed = new Set<string | undefined>([...keys, ...alwaysShown]);
  for (const { problems, edited, cells } of entries.all()) {
    for (const { field } of problems) needed.add(field);
    if (edited) for (const key of Object.keys(cells)) needed.add(key);
  }
  return keysOf(basketColumns)
    .filter((key) => needed.has(key))
    .join();
}

interface PreviewGridProps {
  readonly basket: LoadedBasket;
  readonly filter: ((entry: Entry) => boolean) | undefined;
  readonly onReady: (api: GridApi<Entry>) => void;
  readonly onSelect: (entry: Entry | undefined) => void;
}

export function PreviewGrid({ basket, filter, onReady, onSelect }: PreviewGridProps): ReactNode {
  useBasket(({ tally }) => tally);
  const keys = keysShown(basket);
  const columns = useMemo(() => {
    const wideSymbol = entries.all().some(({ cells }) => (cells.symbol ?? '').length > LONGEST_STOCK_SYMBOL);
    return previewColumns(keys.split(',').filter(isBasketKey), wideSymbol);
  }, [keys]);
  const gridOptions = useMemo(
    (): GridOptions<Entry> => ({
      ...options,
      maintainColumnOrder: false,
      // The grid is given its filter just after its rows.
      onFirstDataRendered: ({ api }) => void setTimeout(() => api.isDestroyed() || focusNextProblem(api)),
      onCellFocused: ({ api, rowIndex }) => onSelect(api.getDisplayedRowAtIndex(rowIndex ?? -1)?.data),
    }),
    [onSelect],
  );
  return (
    <DataGrid
      id="basket"
      label="Basket preview"
      rows={entries}
      columns={columns}
      options={gridOptions}
      filter={filter}
      multiple
      actions={rowActions}
      onReady={onReady}
      empty={filter && <Empty title="No problems" next="Clear “Only problems” to see every row." />}
    />
  );
}
