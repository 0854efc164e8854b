import type { GridApi } from 'ag-grid-community';
import type { RowSet } from '../engine/row-set';
import { textIn } from './criteria';

export const INSTRUMENT_COLUMN = 'symbol';

/** Of the cell's bold type, on the generous side. */
const CHARACTER_PX = 7.2;
const MARGINS_PX = 26;
const WIDEST_PX = 360;

/** An option cut short could be any strike, so its column widens to the longest name. Returns how to stop. */
export function fitInstruments<Row>(api: GridApi<Row>, rows: RowSet<Row>): () => void {
  let longest = 0;
  const widen = (added: readonly Row[]): void => {
    const column = api.isDestroyed() ? null : api.getColumn(INSTRUMENT_COLUMN);
    if (!column) return;
    const before = longest;
    for (const row of added) longest = Math.max(longest, textIn(column, row).length);
    const width = Math.min(WIDEST_PX, Math.ceil(longest * CHARACTER_PX) + MARGINS_PX);
    if (longest > before && width > column.getActualWidth())
      api.applyColumnState({ state: [{ colId: INSTRUMENT_COLUMN, width, flex: null }] });
  };
  widen(rows.all());
  return rows.subscribe(({ add }) => widen(add));
}
