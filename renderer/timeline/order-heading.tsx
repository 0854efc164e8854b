import './timeline.css';
import type { ReactNode } from 'react';
import { grouped } from '#shared/decimal';
import type { OrderRow } from '#shared/ipc/rows';
import { instrumentOf, instrumentSideOf, sideWords } from '#shared/orders/terms';
import { StatusPill } from '../orders/order-cells';
import { priceText } from '../orders/order-columns';

export function OrderHeading({ order }: { order: OrderRow }): ReactNode {
  const price = priceText(order).toLowerCase();
  return (
    <h2>
      <StatusPill order={order} />
      <b>
        {sideWords[instrumentSideOf(order)].full} {grouped(order.orderQty)} {instrumentOf(order)}{' '}
        {price && `at ${price}`}
      </b>
      <span className="tone-quiet">
        {[order.type, `${grouped(order.cumQty)} filled`, `${grouped(order.leavesQty)} left`, order.note]
          .filter(Boolean)
          .join(' · ')}
      </span>
    </h2>
  );
}
