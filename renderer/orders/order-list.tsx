import type { ReactNode } from 'react';
import { grouped } from '#shared/decimal';
import { shortOrderId } from '#shared/orders/short-order-id';
import { instrumentOf, instrumentSideOf, sideWords } from '#shared/orders/terms';
import { orders, useDesk } from '../engine/desk';
import { sideTone } from '../ui/tone';
import { StatusPill } from './order-cells';
import { priceText } from './order-columns';

const MOST_LISTED = 200;

/** A few orders inside a dialog, kept up to date. */
export function OrderList({ orderKeys, none }: { orderKeys: readonly string[]; none: string }): ReactNode {
  useDesk((desk) => desk.nowMs);
  const rows = orderKeys.slice(0, MOST_LISTED).flatMap((key) => orders.get(key) ?? []);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls has to be reachable by keyboard.
    <section className="order-list" aria-label="Orders affected" tabIndex={0}>
      {rows.length === 0 && <p className="empty">{none}</p>}
      <table className="table">
        <tbody>
          {rows.map((order) => (
            <tr key={order.key}>
              <td className="mono">{shortOrderId(order.clOrdId)}</td>
              <td>
                <span className={`tone-${sideTone(instrumentSideOf(order))}`}>
                  {sideWords[instrumentSideOf(order)].short}
                </span>{' '}
                {grouped(order.leavesQty || order.orderQty)} <b>{instrumentOf(order)}</b>
              </td>
              <td className="right">{priceText(order)}</td>
              <td className="tone-quiet">{order.type}</td>
              <td>
                <StatusPill order={order} />
              </td>
              <td className="tone-quiet">{order.session}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {orderKeys.length > MOST_LISTED && (
        <p className="toolbar tone-quiet">And {grouped(orderKeys.length - MOST_LISTED)} more</p>
      )}
    </section>
  );
}
