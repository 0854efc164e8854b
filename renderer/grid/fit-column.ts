import type { GridApi } from 'ag-grid-community';
import type { RowSet } from '../engine/row-set';
import { textIn } from './column-values';

const FITTED = 'fitted';

/** Spread it into the one column whose text must never be cut short. */
export const fitted = { context: FITTED };

/** Of bold type, on the generous side. */
const CHARACTER_PX = 7.2;
const MARGINS_PX = 26;
const WIDEST_PX = 360;

/** Widens a grid's `fitted` column each time a longer text arrives. Returns how to stop. */
export function fitColumn<Row>(api: GridApi<Row>, rows: RowSet<Row>): (() => void) | undefined {
  const column = api.getColumns()?.find((each) => each.getColDef().context === FITTED);
  if (!column) return undefined;
  let longest = 0;
  const widen = (added: readonly Row[]): void => {
    const before = longest;
    for (const row of added) longest = Math.max(longest, textIn(column, row).length);
    const width = Math.min(WIDEST_PX, Math.ceil(longest * CHARACTER_PX) + MARGINS_PX);
    if (longest > before && width > column.getActualWidth() && !api.isDestroyed())
      api.applyColumnState({ state: [{ colId: column.getColId(), width, flex: null }] });
  };
  widen(rows.all());
  return rows.subscribe(({ add }) => widen(add));
}
