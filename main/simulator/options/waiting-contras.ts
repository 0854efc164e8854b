import { reaches } from '../book';
import { type ClientOrder, isIndivisible, isOpeningOnly } from './market';
import { isUnlimited } from './prices';

export interface WholeContra {
  readonly contra: ClientOrder;
  readonly price: number;
}

/**
 * The all-or-none orders that `qty` of an order could fill, oldest first. They wait outside the book and come after
 * everything in it. `worst` is the worst price at which the order will trade.
 */
export function indivisibleContras(
  { market, buys }: ClientOrder,
  worst: number,
  qty: number,
  allowed: (contra: ClientOrder) => boolean = () => true,
): WholeContra[] {
  const found: WholeContra[] = [];
  let left = qty;
  for (const contra of market.waiting) {
    if (contra.buys === buys || contra.leavesQty > left || !isIndivisible(contra) || isOpeningOnly(contra)) continue;
    const price = isUnlimited(contra.limit) ? worst : contra.limit;
    if (isUnlimited(price) || !reaches({ buys, price: worst }, price) || !allowed(contra)) continue;
    found.push({ contra, price });
    left -= contra.leavesQty;
  }
  return found;
}
