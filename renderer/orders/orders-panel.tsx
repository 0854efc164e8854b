import type { GridApi, GridOptions } from 'ag-grid-community';
import { type ReactNode, useState } from 'react';
import { grouped } from '#shared/decimal';
import type { OrderRow } from '#shared/ipc/rows';
import { dayAt } from '#shared/new-york-time';
import { orders, useDesk, useReadOnly } from '../engine/desk';
import { DataGrid, selectedRows } from '../grid/data-grid';
import { FindBox } from '../grid/find-box';
import { shownNodes } from '../grid/grid-text';
import { selectOrder, useSelection } from '../shell/selection';
import { Button } from '../ui/button';
import { openDialog } from '../ui/dialog';
import type { MenuItem } from '../ui/menu';
import { Empty } from '../ui/notes';
import { BulkDialog } from './bulk-dialog';
import { exportOrders } from './export-orders';
import { heightWithLegs, toggleLegs } from './leg-cells';
import { orderActions, orderMenu } from './order-actions';
import { orderColumns } from './order-columns';

const views = {
  All: undefined,
  Open: (order: OrderRow): boolean => order.open,
  Done: (order: OrderRow): boolean => !order.open,
};

const options: GridOptions<OrderRow> = { getRowHeight: heightWithLegs };

function legItems(api: GridApi<OrderRow> | undefined, [order, ...others]: readonly OrderRow[]): MenuItem[] {
  if (!api || !order?.legs || others.length > 0) return [];
  return [{ label: 'Show or hide legs', shortcut: 'L', run: () => toggleLegs(api, order) }];
}

export function ActionButton({ item }: { item: MenuItem }): ReactNode {
  return (
    <Button shortcut={item.shortcut} disabled={item.disabled} onClick={item.run}>
      {item.label}
    </Button>
  );
}

/** Follows the selected rows as they change, which the rest of the panel need not. */
function SelectionButtons({ api }: { api: GridApi<OrderRow> }): ReactNode {
  useDesk((desk) => desk.nowMs);
  const readOnly = useReadOnly();
  const selected = api.isDestroyed() ? [] : selectedRows(api);
  const { amend, cancel, resend } = orderActions(selected);
  return (
    <>
      {!resend.disabled && <ActionButton item={resend} />}
      <ActionButton item={amend} />
      <ActionButton item={cancel} />
      <Button disabled={readOnly} onClick={() => openDialog(<BulkDialog firstSession={selected[0]?.session ?? ''} />)}>
        Bulk cancel…
      </Button>
      <Button
        onClick={() =>
          exportOrders(
            shownNodes(api).flatMap(({ data }) => data ?? []),
            dayAt(Date.now()),
          )
        }
      >
        Export
      </Button>
    </>
  );
}

function ViewButtons({
  view,
  onChoose,
}: {
  view: keyof typeof views;
  onChoose: (view: keyof typeof views) => void;
}): ReactNode {
  const all = useDesk((desk) => desk.orderCount);
  const open = useDesk((desk) => desk.openCount);
  const counts = [
    ['All', all],
    ['Open', open],
    ['Done', all - open],
  ] as const;
  return counts.map(([name, count]) => (
    <Button key={name} look="quiet" aria-pressed={name === view} onClick={() => onChoose(name)}>
      {name} {grouped(count)}
    </Button>
  ));
}

export function OrdersPanel(): ReactNode {
  const [api, setApi] = useState<GridApi<OrderRow>>();
  const [view, setView] = useState<keyof typeof views>('All');
  const [find, setFind] = useState('');
  const [, setSelected] = useState<OrderRow[]>([]);
  const hasOrders = useDesk((desk) => desk.orderCount > 0);
  const orderKey = useSelection((selection) => selection.orderKey);
  // An order just sent is selected a moment before its row arrives.
  const selectedKey = useDesk(() => (orders.get(orderKey) ? orderKey : null));

  const onSelect = (rows: OrderRow[], byUser: boolean): void => {
    setSelected(rows);
    if (byUser && rows[0] && (rows.length === 1 || !rows.some(({ key }) => key === orderKey))) selectOrder(rows[0].key);
  };
  const empty = hasOrders ? (
    <Empty title="No order matches" next="Choose All, or clear Find." />
  ) : (
    <Empty title="No orders today" next="Fill in the ticket and press Enter." />
  );
  return (
    <div className="panel">
      <div className="toolbar">
        <ViewButtons view={view} onChoose={setView} />
        <FindBox label="Find orders" value={find} onChange={setFind} />
        <span className="spacer" />
        {api && <SelectionButtons api={api} />}
      </div>
      <DataGrid
        id="orders"
        label="Orders"
        rows={orders}
        columns={orderColumns}
        multiple
        find={find}
        filter={views[view]}
        empty={empty}
        selectedKey={selectedKey}
        onSelect={onSelect}
        options={options}
        actions={(rows) => [...legItems(api, rows), ...orderMenu(rows)]}
        onReady={setApi}
      />
    </div>
  );
}
