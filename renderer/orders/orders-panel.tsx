import type { GridApi, GridOptions } from 'ag-grid-community';
import { type ReactNode, useState } from 'react';
import { grouped } from '#shared/decimal';
import type { OrderRow } from '#shared/ipc/rows';
import { dayAt } from '#shared/new-york-time';
import { Blotter, type QuickFilter } from '../blotter/blotter';
import { type DeskState, orders, useDesk, useReadOnly } from '../engine/desk';
import { selectedRows } from '../grid/data-grid';
import { selectOrder, useSelection } from '../shell/selection';
import { Button } from '../ui/button';
import { ActionButton, type MenuItem } from '../ui/menu';
import { Empty } from '../ui/notes';
import { openBulkDialog } from './bulk-dialog';
import { exportOrders } from './export-orders';
import { heightWithLegs, toggleLegs } from './leg-cells';
import { orderActions, orderMenu } from './order-actions';
import { orderColumns } from './order-columns';

function Count({ of }: { of: (desk: DeskState) => number }): ReactNode {
  return grouped(useDesk(of));
}

const filters: readonly QuickFilter<OrderRow>[] = [
  { name: 'All', count: <Count of={(desk) => desk.orderCount} /> },
  { name: 'Open', count: <Count of={(desk) => desk.openCount} />, passes: ({ open }) => open },
  { name: 'Done', count: <Count of={(desk) => desk.orderCount - desk.openCount} />, passes: ({ open }) => !open },
];

const options: GridOptions<OrderRow> = { getRowHeight: heightWithLegs };

function legItems(api: GridApi<OrderRow> | undefined, [order, ...others]: readonly OrderRow[]): MenuItem[] {
  if (!api || !order?.legs || others.length > 0) return [];
  return [{ label: 'Show or hide legs', shortcut: 'L', run: () => toggleLegs(api, order) }];
}

/** Follows the selected rows as they change, which the rest of the panel need not. */
function SelectionButtons({ api }: { api: GridApi<OrderRow> }): ReactNode {
  useDesk((desk) => desk.nowMs);
  const readOnly = useReadOnly();
  const selected = api.isDestroyed() ? [] : selectedRows(api).flatMap(({ key }) => orders.get(key) ?? []);
  const { amend, cancel, resend } = orderActions(selected);
  return (
    <>
      {!resend.disabled && <ActionButton item={resend} />}
      <ActionButton item={amend} />
      <ActionButton item={cancel} />
      <Button disabled={readOnly} onClick={() => openBulkDialog(selected[0]?.session)}>
        Bulk cancel…
      </Button>
    </>
  );
}

export function OrdersPanel(): ReactNode {
  const [api, setApi] = useState<GridApi<OrderRow>>();
  const [, setSelected] = useState<OrderRow[]>([]);
  const orderKey = useSelection((selection) => selection.orderKey);
  // An order just sent is selected a moment before its row arrives.
  const selectedKey = useDesk(() => (orders.get(orderKey) ? orderKey : null));

  const onSelect = (rows: OrderRow[], byUser: boolean): void => {
    setSelected(rows);
    if (byUser && rows[0] && (rows.length === 1 || !rows.some(({ key }) => key === orderKey))) selectOrder(rows[0].key);
  };
  return (
    <Blotter
      id="orders"
      label="Orders"
      noun="order"
      rows={orders}
      columns={orderColumns}
      options={options}
      filters={filters}
      tools={api && <SelectionButtons api={api} />}
      empty={<Empty title="No orders today" next="Fill in the ticket and press Enter." />}
      selectedKey={selectedKey}
      onSelect={onSelect}
      actions={(rows) => [...legItems(api, rows), ...orderMenu(rows)]}
      onExport={(rows) => exportOrders(rows, dayAt(Date.now()))}
      onReady={setApi}
    />
  );
}
