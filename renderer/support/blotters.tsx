/** A trace's orders and fills, in the Trade workspace's blotters with nothing that could send. */
import type { GridApi, GridOptions } from 'ag-grid-community';
import { type ReactNode, useMemo, useState } from 'react';
import { grouped } from '#shared/decimal';
import type { FillRow, OrderRow } from '#shared/ipc/rows';
import { dayAt } from '#shared/new-york-time';
import { counted } from '#shared/words';
import { Blotter, type QuickFilter } from '../blotter/blotter';
import { exportFills } from '../fills/export-fills';
import { fillColumns } from '../fills/fill-columns';
import { useRelated } from '../grid/use-related';
import { useTrace } from '../messages/trace';
import { exportOrders } from '../orders/export-orders';
import { heightWithLegs } from '../orders/leg-cells';
import { orderColumns } from '../orders/order-columns';
import { showPanel } from '../shell/navigation';
import { Empty } from '../ui/notes';

const orderFilters: readonly QuickFilter<OrderRow>[] = [
  { name: 'All' },
  { name: 'Open', passes: ({ open }) => open },
  { name: 'Unanswered', passes: ({ status }) => status.startsWith('pending') || status === 'not-delivered' },
  { name: 'Rejected', passes: ({ status }) => status === 'rejected' },
];
const fillFilters: readonly QuickFilter<FillRow>[] = [
  { name: 'All' },
  { name: 'Busted or corrected', passes: ({ state }) => state !== 'good' },
];
const orderOptions: GridOptions<OrderRow> = { getRowHeight: heightWithLegs };
const WHAT_NEXT = 'Drop a capture here, or choose other traffic on the left.';

function dayOf([row]: readonly { readonly timeUs: number }[]): string {
  return dayAt(row?.timeUs ? row.timeUs / 1000 : Date.now());
}

function OrderCount(): ReactNode {
  const { orders, useProgress } = useTrace();
  const count = useProgress(() => orders.size);
  const unlisted = useProgress((progress) => progress.unlistedOrders);
  return unlisted === 0 ? (
    <span className="tone-quiet">{counted(count, 'order')}</span>
  ) : (
    <span className="tone-warning" title="Filter the messages by order or symbol to reach the rest">
      The first {grouped(count)} of {grouped(count + unlisted)}
    </span>
  );
}

export function TraceOrdersPanel(): ReactNode {
  const { orders, useSelection } = useTrace();
  const orderKey = useSelection((selection) => selection.orderKey);
  return (
    <Blotter
      id="trace-orders"
      label="Orders"
      noun="order"
      rows={orders}
      columns={orderColumns}
      options={orderOptions}
      filters={orderFilters}
      tools={<OrderCount />}
      empty={<Empty title="No orders" next={WHAT_NEXT} />}
      selectedKey={orderKey}
      onSelect={([order, ...others], byUser) => {
        if (!byUser || !order || others.length > 0) return;
        useSelection.setState({ orderKey: order.key, messageId: order.lastEntryId });
        showPanel('ladder');
      }}
      onExport={(rows) => exportOrders(rows, dayOf(rows))}
    />
  );
}

export function TraceFillsPanel(): ReactNode {
  const trace = useTrace();
  const [api, setApi] = useState<GridApi<FillRow>>();
  const count = trace.useProgress(() => trace.fills.size);
  const related = useRelated(api, trace.useSelection);
  const options = useMemo(
    (): GridOptions<FillRow> => ({ rowClassRules: { related, struck: ({ data }) => data?.state === 'busted' } }),
    [related],
  );
  return (
    <Blotter
      id="trace-fills"
      label="Fills"
      noun="fill"
      rows={trace.fills}
      columns={fillColumns}
      options={options}
      filters={fillFilters}
      tools={<span className="tone-quiet">{counted(count, 'fill')}</span>}
      empty={<Empty title="No fills" next={WHAT_NEXT} />}
      onSelect={([fill, ...others], byUser) => {
        if (!byUser || !fill || others.length > 0) return;
        trace.useSelection.setState({ orderKey: fill.orderKey, messageId: fill.entryId });
        showPanel('ladder');
      }}
      onExport={(rows) => exportFills(rows, dayOf(rows))}
      onReady={setApi}
    />
  );
}
