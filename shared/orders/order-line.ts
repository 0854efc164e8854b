import type { OrderRow } from '../ipc/rows';
import { isoTimeUs } from '../new-york-time';

/** An order as scripts and exports get it. Keys may be added; none may change or go. */
export const orderLineKeys = [
  'session',
  'account',
  'unconfirmed',
  'clOrdId',
  'firstClOrdId',
  'symbol',
  'side',
  'status',
  'orderQty',
  'cumQty',
  'leavesQty',
  'price',
  'avgPx',
  'type',
  'firm',
  'environment',
  'exchangeOrderId',
  'note',
  'time',
] as const;

export type OrderLine = Record<(typeof orderLineKeys)[number], string | number | boolean | null>;

export function orderLineOf(row: OrderRow): OrderLine {
  const whole = { ...row, time: isoTimeUs(row.timeUs) };
  return Object.fromEntries(orderLineKeys.map((key) => [key, whole[key]])) as OrderLine;
}
