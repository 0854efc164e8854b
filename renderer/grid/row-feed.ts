import type { GridApi } from 'ag-grid-community';
import { restFromFlood } from '../engine/rest';
import type { RowChange, RowSet } from '../engine/row-set';

/** A grid rests this long for each row that it has just taken, so a lone order shows at once and a flood is paced. */
const REST_MS_PER_ROW = 10;
const LONGEST_REST_MS = 300;

/** Takes a set's changes to a grid, no faster than they can be read, and not at all while the grid is out of sight. */
export class RowFeed<Row> {
  private readonly changedKeys = new Set<string>();
  private stopResting: (() => void) | undefined;
  private shown = true;

  constructor(
    private readonly api: GridApi<Row>,
    private readonly rows: RowSet<Row>,
  ) {}

  /** Returns how to stop. */
  start(): () => void {
    this.api.setGridOption('rowData', this.rows.all());
    const stop = this.rows.subscribe((change) => this.note(change));
    return () => {
      stop();
      this.stopResting?.();
    };
  }

  show(shown: boolean): void {
    this.shown = shown;
    if (shown) this.catchUp();
  }

  /** Call it before anything that reads the grid's rows on the user's behalf. */
  catchUp(): void {
    const { api, changedKeys } = this;
    if (changedKeys.size === 0 || api.isDestroyed()) return;
    const change: RowChange<Row> = { add: [], update: [], remove: [] };
    for (const key of changedKeys) {
      const [row, held] = [this.rows.get(key), api.getRowNode(key)?.data];
      if (row) (held ? change.update : change.add).push(row);
      else if (held) change.remove.push(held);
    }
    this.rest(changedKeys.size * REST_MS_PER_ROW);
    changedKeys.clear();
    applyInPlace(api, change);
  }

  private note({ add, update, remove }: RowChange<Row>): void {
    const { api, changedKeys, rows } = this;
    if (api.isDestroyed()) return;
    for (const key of remove.map(rows.keyOf)) {
      if (api.getRowNode(key)) changedKeys.add(key);
      else changedKeys.delete(key);
    }
    for (const row of [...add, ...update]) changedKeys.add(rows.keyOf(row));
    if (!this.stopResting) this.wake();
  }

  private rest(restMs: number): void {
    this.stopResting?.();
    if (restMs >= LONGEST_REST_MS) this.stopResting = restFromFlood(LONGEST_REST_MS, () => this.wake());
    else {
      const timer = setTimeout(() => this.wake(), restMs);
      this.stopResting = () => clearTimeout(timer);
    }
  }

  private wake(): void {
    this.stopResting = undefined;
    if (this.shown) this.catchUp();
  }
}

/** Rows that arrive above the view do not push what the user is reading out of it. */
function applyInPlace<Row>(api: GridApi<Row>, change: RowChange<Row>): void {
  const { top } = api.getVerticalPixelRange();
  const inView = top > 0 ? api.getRenderedNodes() : [];
  const anchor = inView.find(({ rowTop, rowHeight }) => (rowTop ?? 0) + (rowHeight ?? 0) / 2 >= top);
  const index = anchor?.rowIndex;
  api.applyTransaction(change);
  if (anchor?.displayed && anchor.rowIndex !== index) api.ensureNodeVisible(anchor, 'top');
}
