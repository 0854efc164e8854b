/** A strategy's prices for the blotters: in words, and as its legs trade, whichever way round its symbol is. */
import type { OrderRow } from '#shared/ipc/rows';
import { negated } from '#shared/protocol/ugw/order-fields';
import { netWords } from '#shared/protocol/ugw/strategy';
import { creditSignOf } from './option-session';

function asTraded({ side }: Pick<OrderRow, 'side'>, price: string): string {
  return side === 'sell' ? negated(price) : price;
}

export function netPriceText(order: Pick<OrderRow, 'side' | 'session'>, price: string): string {
  return netWords(asTraded(order, price), creditSignOf(order.session));
}

/** An average is summed from the legs' fills, so its sign does not depend on the session's reading. */
export function netAverageText(order: Pick<OrderRow, 'side'>, average: string): string {
  return netWords(asTraded(order, average), 'negative');
}
