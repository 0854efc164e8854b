import type { OrderRow } from '../ipc/rows';
import { isoTimeUs } from '../new-york-time';
import { sideWords } from './terms';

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
  'series',
  'legs',
] as const;

type Cell = string | number | boolean | null;

export type OrderLine = Record<Exclude<(typeof orderLineKeys)[number], 'series' | 'legs'>, Cell> &
  Pick<OrderRow, 'series' | 'legs'>;

/** Only an option has `series`, and only a strategy `legs`. */
export function orderLineOf(row: OrderRow): OrderLine {
  const whole = { ...row, time: isoTimeUs(row.timeUs) };
  return Object.fromEntries(
    orderLineKeys.filter((key) => whole[key] !== undefined).map((key) => [key, whole[key]]),
  ) as OrderLine;
}

/** The same as a row of a spreadsheet, with a strategy's legs in words. */
export function orderCellsOf(line: OrderLine): Cell[] {
  const legs = line.legs?.map(
    ({ side, ratio, series, symbol }) => `${sideWords[side].full} ${ratio} ${series ?? symbol}`,
  );
  const cells = { ...line, legs: legs?.join('; ') };
  return orderLineKeys.map((key) => cells[key] ?? null);
}
