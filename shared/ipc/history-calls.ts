/** The calls about days that have left the blotter. */
import * as z from 'zod';
import { isDay } from '../new-york-time';
import type { FillRow, OrderRow } from './rows';

export const MOST_HISTORY_ORDERS = 20_000;

export const historyQueries = { earlierDay: z.strictObject({ day: z.string().refine(isDay) }) };

export interface EarlierDay {
  /** The day's last orders, up to `MOST_HISTORY_ORDERS`, and their fills. */
  readonly orders: readonly OrderRow[];
  readonly fills: readonly FillRow[];
  readonly orderCount: number;
}

export interface HistoryResults {
  earlierDay: EarlierDay | { readonly error: string };
}
