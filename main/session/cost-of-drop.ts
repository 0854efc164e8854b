import { shortOrderId } from '#shared/orders/short-order-id';
import { counted, listed } from '#shared/words';
import type { Ledger } from '../ledger/ledger';

const MOST_IDS_NAMED = 8;

/** What losing the line does to the orders now open. Empty when there are none. */
export function costOfDrop(ledger: Ledger): string {
  const open = ledger.orders.open().filter((order) => order.phase !== 'queued');
  if (open.length === 0) return '';
  const doomed = ledger.line.cancelOnDisconnect
    ? open.filter((order) => !ledger.dialect.survivesDisconnect(order))
    : [];
  const staying = open.length - doomed.length;
  const ids = doomed.slice(0, MOST_IDS_NAMED).map((order) => shortOrderId(order.clOrdId));
  if (doomed.length > ids.length) ids.push(`${doomed.length - ids.length} more`);
  return [
    doomed.length > 0 &&
      `The exchange cancels ${counted(doomed.length, 'order')} when the line drops (${doomed.length > 1 ? 'ids' : 'id'} ${listed(ids, 'and')}).`,
    staying > 0 && `${counted(staying, 'order')} can still trade while the line is down.`,
  ]
    .filter(Boolean)
    .join(' ');
}
