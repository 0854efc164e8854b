import './timeline.css';
import { type ReactNode, useEffect, useState } from 'react';
import type { MessageRow } from '#shared/ipc/rows';
import { shortOrderId } from '#shared/orders/short-order-id';
import { useOrder } from '../engine/desk';
import { RowSet } from '../engine/row-set';
import { useQuery } from '../engine/use-query';
import { DataGrid } from '../grid/data-grid';
import { messageColumns } from '../messages/message-columns';
import { selectOrder, useSelection } from '../shell/selection';
import { Empty } from '../ui/notes';
import { OrderHeading } from './order-heading';

const columns = messageColumns('asc').filter(({ field }) => field !== 'session');

/** The selected order's chain of ids, and everything that has happened to it, oldest first. */
export function TimelinePanel(): ReactNode {
  const { orderKey, messageId } = useSelection();
  const order = useOrder(orderKey);
  const detail = useQuery('order', order ? { orderKey: order.key } : null, order?.lastEntryId);
  const [rows] = useState(() => new RowSet<MessageRow>((row) => String(row.id)));
  useEffect(() => rows.replace(detail?.messages ?? []), [rows, detail]);

  if (!order)
    return (
      <Empty title="No order selected" next="Choose an order, a fill or a message to see the order’s whole life." />
    );
  return (
    <div className="panel">
      <div className="timeline-head">
        <OrderHeading order={order} />
        <ol className="chain" aria-label="Replace chain">
          {detail?.chain.map(({ clOrdId, request, outcome }, index) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: a chain only grows at its end, and a cancel may have no id.
            <li key={index}>
              <span className="mono">{shortOrderId(clOrdId)}</span>{' '}
              <span className="tone-quiet">{outcome ? `${request}: ${outcome.toLowerCase()}` : request}</span>
            </li>
          ))}
        </ol>
      </div>
      <DataGrid
        id="timeline"
        label="Order timeline"
        rows={rows}
        columns={columns}
        empty={null}
        selectedKey={detail && messageId !== null ? String(messageId) : null}
        onSelect={([row], byUser) => byUser && row && selectOrder(order.key, row.id)}
      />
    </div>
  );
}
