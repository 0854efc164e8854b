import type { ColDef } from 'ag-grid-community';
import type { ReactNode } from 'react';
import { grouped } from '#shared/decimal';
import { shortOrderId } from '#shared/orders/short-order-id';
import { MOST_ORDERS_SHOWN } from '#shared/simulator/snapshot';
import type { OrderView } from '#shared/simulator/views';
import { priceColumn, quantityColumn } from '../grid/columns';
import { DataGrid } from '../grid/data-grid';
import { sideColumn } from '../orders/order-columns';
import { Button } from '../ui/button';
import { openDialog } from '../ui/dialog';
import type { MenuItem } from '../ui/menu';
import { Empty } from '../ui/notes';
import { instrumentColumn } from './columns';
import { ExtrasMenu, extraItems } from './extras-menu';
import { SendDialog } from './send-dialog';
import { useFillTerms } from './small-input';
import { steer } from './steer';
import { openOrders, showInstrument } from './store';
import { useTarget } from './use-target';
import type { Watched } from './watching';

const columns: ColDef<OrderView>[] = [
  {
    field: 'id',
    headerName: 'Exchange id',
    width: 100,
    cellClass: 'mono',
    initialHide: true,
    initialSort: 'desc',
    comparator: (a: string, b: string) => a.length - b.length || a.localeCompare(b),
  },
  { field: 'login', headerName: 'Login', width: 80 },
  { field: 'firm', headerName: 'Firm', width: 64, initialHide: true },
  {
    field: 'clOrdId',
    headerName: 'Order',
    width: 84,
    cellClass: 'mono',
    valueFormatter: ({ value }) => shortOrderId(value),
  },
  sideColumn,
  instrumentColumn,
  { ...quantityColumn, field: 'orderQty', headerName: 'Quantity', initialHide: true },
  { ...quantityColumn, field: 'leavesQty', headerName: 'Leaves', width: 70 },
  {
    ...priceColumn,
    field: 'price',
    headerName: 'Price',
    width: 100,
    valueFormatter: ({ value }) => grouped(value ?? 'Market'),
  },
  { field: 'type', headerName: 'Type', initialFlex: 2, minWidth: 90, tooltipField: 'type' },
];

export function OpenOrdersPanel({ snapshot: { orders, extras } }: Watched): ReactNode {
  const [order, grid] = useTarget(openOrders, orders.at(-1), ({ instrument }) => showInstrument(instrument));
  const [readTerms, termInputs] = useFillTerms();
  const fill = ({ id }: OrderView): unknown => steer(() => ({ kind: 'fill', orderId: id, ...readTerms() }));
  const cancel = ({ id }: OrderView): unknown => steer({ kind: 'cancel', orderId: id });
  const actions = (selected: OrderView[]): MenuItem[] =>
    selected.flatMap((each) => [
      { label: 'Fill', shortcut: 'Enter', run: () => fill(each) },
      { label: 'Cancel unsolicited', shortcut: 'Del', run: () => cancel(each) },
      ...extraItems(extras, 'order', { orderId: each.id }),
      { label: 'Send a message…', run: () => openDialog(<SendDialog login={each.login} orderId={each.id} />) },
    ]);
  return (
    <div className="panel">
      <div className="toolbar">
        <span className="joined">
          <Button disabled={!order} onClick={() => order && fill(order)}>
            Fill
          </Button>
          {termInputs}
        </span>
        <Button disabled={!order} onClick={() => order && cancel(order)}>
          Cancel unsolicited
        </Button>
        <ExtrasMenu extras={extras} on="order" target={order && { orderId: order.id }} />
        <span className="spacer" />
        {orders.length === MOST_ORDERS_SHOWN && (
          <span className="tone-quiet">The oldest {grouped(MOST_ORDERS_SHOWN)} are shown</span>
        )}
      </div>
      <DataGrid
        {...grid}
        id="simulator-orders"
        label="Open orders"
        columns={columns}
        actions={actions}
        empty={<Empty title="No client has an open order" next="Send one from Trade, then fill or cancel it here." />}
      />
    </div>
  );
}
