import type { OrderRow } from '#shared/ipc/rows';
import { netWords } from '#shared/orders/terms';
import { negated } from '#shared/protocol/ugw/order-fields';

/** A strategy's price for the blotters: in words, and as its legs trade, whichever way round its symbol is. */
export function netPriceText({ side }: Pick<OrderRow, 'side'>, price: string): string {
  return netWords(side === 'sell' ? negated(price) : price);
}
