import { fromScaled, toScaled } from '#shared/decimal';
import type { OrderFields } from '#shared/protocol/utp/order-fields';
import type { Resting } from '../book';
import type { Member } from '../venue';

/** The simulator prices stocks in whole ten-thousandths of a dollar. */
const PRICE_SCALE = 4;
export const CENT = 100;

export function ticksOf(price: string): number {
  return Number(toScaled(price, PRICE_SCALE));
}

/** Four decimals where the field can hold them, as it cannot for BRK A. */
export function wirePrice(ticks: number): { price: string; scale: string } {
  const scale = ticks > 0xffff_ffff ? 2 : PRICE_SCALE;
  return { price: fromScaled(ticks / 10 ** (PRICE_SCALE - scale), scale), scale: String(scale) };
}

export interface BookOrder extends Resting {
  leavesQty: number;
  /** Absent from the house's own orders. */
  readonly entry?: Entry;
}

/** A member's order, as the exchange holds it. */
export interface Entry {
  readonly member: Member;
  fields: OrderFields;
  readonly exchangeOrderId: number;
  cumQty: number;
}

export type StockOrder = BookOrder & { readonly entry: Entry };

export function isMembers(order: BookOrder): order is StockOrder {
  return order.entry !== undefined;
}
