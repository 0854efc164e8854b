import { dayAt } from '#shared/new-york-time';
import type { Order } from '../orders/order';
import { notionalOf, type Part, partsOf } from './parts';

export interface Trade {
  readonly entryId: number;
  /** Negative for a sale. */
  readonly qty: number;
  readonly price: string;
  readonly multiplier: number;
}

/** All that the limits need to know of some closed orders. It is stored, so it holds only JSON. */
export interface Traded {
  /** In price units. */
  readonly notional: string;
  readonly instruments: readonly { readonly name: string; readonly netQty: number; readonly lastTrade: Trade }[];
}

/** An order carried over brings yesterday's fills with it, and those belong to the opening position. */
export function tradesOf(order: Order, { ref, perUnit, multiplier }: Part, day: string): Trade[] {
  return order.fills
    .filter(
      ({ state, legRef, timeUs }) =>
        state !== 'busted' &&
        (ref === undefined || legRef === ref) &&
        (order.day === day || dayAt(timeUs / 1000) === day),
    )
    .map(({ entryId, qty, price }) => ({ entryId, qty: Math.sign(perUnit) * qty, price, multiplier }));
}

export function later(a: Trade | undefined, b: Trade): Trade {
  return a && a.entryId > b.entryId ? a : b;
}

export function tradedBy(orders: readonly Order[], day: string): Traded {
  let notional = 0n;
  const instruments = new Map<string, Traded['instruments'][number]>();
  for (const order of orders) {
    for (const part of partsOf(order.terms)) {
      for (const trade of tradesOf(order, part, day)) {
        const name = part.instrument;
        const { netQty = 0, lastTrade } = instruments.get(name) ?? {};
        notional += notionalOf(trade.qty, trade.price, trade.multiplier);
        if (name !== '')
          instruments.set(name, { name, netQty: netQty + trade.qty, lastTrade: later(lastTrade, trade) });
      }
    }
  }
  return { notional: String(notional), instruments: [...instruments.values()] };
}
