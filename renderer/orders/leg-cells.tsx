/** A strategy is one row, which grows to list its legs. They then sort, filter and scroll with their order. */
import type { CellRendererSelectorFunc, GridApi, RowHeightParams } from 'ag-grid-community';
import { ChevronDown, ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import type { LegRow, OrderRow } from '#shared/ipc/rows';
import { cellText } from '../grid/columns';

const LEG_HEIGHT = 22;

/** The keys of the orders that are open to their legs, in each grid. */
const opened = new WeakMap<GridApi<OrderRow>, Set<string>>();

function showsLegs(api: GridApi<OrderRow>, order: OrderRow | undefined): boolean {
  return order !== undefined && opened.get(api)?.has(order.key) === true;
}

export function heightWithLegs({ api, data }: Pick<RowHeightParams<OrderRow>, 'api' | 'data'>): number {
  const legCount = showsLegs(api, data) ? (data?.legs?.length ?? 0) : 0;
  return api.getSizesForCurrentTheme().rowHeight + legCount * LEG_HEIGHT;
}

export function toggleLegs(api: GridApi<OrderRow>, order: OrderRow): void {
  const keys = opened.get(api) ?? new Set();
  opened.set(api, keys);
  if (!keys.delete(order.key)) keys.add(order.key);
  const node = api.getRowNode(order.key);
  if (!node) return;
  node.setRowHeight(heightWithLegs({ api, data: order }));
  api.onRowHeightChanged();
  api.refreshCells({ rowNodes: [node], force: true });
}

interface CellProps {
  readonly api: GridApi<OrderRow>;
  readonly data: OrderRow;
  readonly value: unknown;
  readonly valueFormatted?: string | null;
}

/** A column's cell for a strategy: the order's own value, and under it each leg's. Other orders draw as usual. */
export function withLegs(
  ofLeg: (leg: LegRow, order: OrderRow) => ReactNode,
  ofOrder: (cell: CellProps) => ReactNode = cellText,
): CellRendererSelectorFunc<OrderRow> {
  const component = (cell: CellProps): ReactNode => (
    <>
      <div className="order-line">{ofOrder(cell)}</div>
      {showsLegs(cell.api, cell.data) &&
        cell.data.legs?.map((leg) => (
          <div key={leg.ref} className="leg-line" style={{ height: LEG_HEIGHT }}>
            {ofLeg(leg, cell.data)}
          </div>
        ))}
    </>
  );
  return ({ data }) => (data?.legs ? { component } : undefined);
}

export function strategyCell({ api, data, value }: CellProps): ReactNode {
  const open = showsLegs(api, data);
  const Chevron = open ? ChevronDown : ChevronRight;
  return (
    <>
      <button
        type="button"
        className="legs-toggle"
        tabIndex={-1}
        aria-label="Legs"
        aria-expanded={open}
        onClick={() => toggleLegs(api, data)}
      >
        <Chevron aria-hidden />
      </button>
      {String(value)}
    </>
  );
}
