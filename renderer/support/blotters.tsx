/** A trace's orders and fills, with the Trade workspace's columns and nothing that could send. */
import type { GridApi, GridOptions } from 'ag-grid-community';
import { type ReactNode, useMemo, useState } from 'react';
import { grouped } from '#shared/decimal';
import type { FillRow } from '#shared/ipc/rows';
import { counted } from '#shared/words';
import { fillColumns } from '../fills/fill-columns';
import { DataGrid } from '../grid/data-grid';
import { FindBox } from '../grid/find-box';
import { useRelated } from '../grid/use-related';
import { useTrace } from '../messages/trace';
import { orderColumns } from '../orders/order-columns';
import { showPanel } from '../shell/navigation';
import { Empty } from '../ui/notes';

function Nothing({ noun, find }: { noun: string; find: string }): ReactNode {
  if (find) return <Empty title={`No ${noun} matches`} next="Clear Find." />;
  return <Empty title={`No ${noun}s`} next="Drop a capture here, or choose other traffic on the left." />;
}

export function TraceOrdersPanel(): ReactNode {
  const { orders, useSelection, useProgress } = useTrace();
  const [find, setFind] = useState('');
  const orderKey = useSelection((selection) => selection.orderKey);
  const count = useProgress(() => orders.size);
  const unlisted = useProgress((progress) => progress.unlistedOrders);
  return (
    <div className="panel">
      <div className="toolbar">
        <FindBox label="Find orders" value={find} onChange={setFind} />
        <span className="spacer" />
        <span className="tone-quiet">
          {unlisted === 0
            ? counted(count, 'order')
            : `The first ${grouped(count)} of ${grouped(count + unlisted)} orders. Filter the messages to reach the rest.`}
        </span>
      </div>
      <DataGrid
        id="trace-orders"
        label="Orders"
        rows={orders}
        columns={orderColumns}
        find={find}
        empty={<Nothing noun="order" find={find} />}
        selectedKey={orderKey}
        onSelect={([order], byUser) => {
          if (!byUser || !order) return;
          useSelection.setState({ orderKey: order.key, messageId: order.lastEntryId });
          showPanel('ladder');
        }}
      />
    </div>
  );
}

export function TraceFillsPanel(): ReactNode {
  const trace = useTrace();
  const [api, setApi] = useState<GridApi<FillRow>>();
  const [find, setFind] = useState('');
  const count = trace.useProgress(() => trace.fills.size);
  const related = useRelated(api, trace.useSelection);
  const options = useMemo(
    (): GridOptions<FillRow> => ({ rowClassRules: { related, struck: ({ data }) => data?.state === 'busted' } }),
    [related],
  );
  return (
    <div className="panel">
      <div className="toolbar">
        <FindBox label="Find fills" value={find} onChange={setFind} />
        <span className="spacer" />
        <span className="tone-quiet">{counted(count, 'fill')}</span>
      </div>
      <DataGrid
        id="trace-fills"
        label="Fills"
        rows={trace.fills}
        columns={fillColumns}
        options={options}
        find={find}
        empty={<Nothing noun="fill" find={find} />}
        onSelect={([fill], byUser) => {
          if (!byUser || !fill) return;
          trace.useSelection.setState({ orderKey: fill.orderKey, messageId: fill.entryId });
          showPanel('ladder');
        }}
        onReady={setApi}
      />
    </div>
  );
}
