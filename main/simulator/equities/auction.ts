/** Finds an auction's one price and who trades at it, and changes nothing. */
import { reaches } from '../book';
import { type BookOrder, hasLimit } from './stock-order';

interface Pairing {
  readonly buyer: BookOrder;
  readonly seller: BookOrder;
  readonly qty: number;
}

export interface Uncrossing {
  readonly price: number;
  readonly pairings: readonly Pairing[];
}

/**
 * The price is the one that trades the most shares, then leaves the least imbalance, then lies nearest the reference.
 * Closing offset orders fill only what imbalance is left, and set the price only if nothing else can trade.
 */
export function uncross(orders: readonly BookOrder[], reference: number | undefined): Uncrossing | undefined {
  const limits = orders.filter(hasLimit).map((order) => order.limit);
  const prices = [...new Set(reference === undefined ? limits : [...limits, reference])].sort((a, b) => a - b);
  const [buys, sells] = [queueOf(orders, true, false), queueOf(orders, false, false)];
  const [offsetBuys, offsetSells] = [queueOf(orders, true, true), queueOf(orders, false, true)];
  const [demand, supply, offsetDemand, offsetSupply] = [buys, sells, offsetBuys, offsetSells].map((queue) =>
    qtyAtEach(prices, queue),
  );

  const [best] = prices
    .map((price) => {
      const excess = (demand?.get(price) ?? 0) - (supply?.get(price) ?? 0);
      const pairedQty = (demand?.get(price) ?? 0) - Math.max(0, excess);
      const offsetQty = Math.min(Math.abs(excess), (excess > 0 ? offsetSupply : offsetDemand)?.get(price) ?? 0);
      const distance = Math.abs(price - (reference ?? price));
      return { price, excess, pairedQty, distance, lastResort: pairedQty > 0 ? 0 : offsetQty };
    })
    .filter(({ pairedQty, lastResort }) => pairedQty + lastResort > 0)
    .sort(
      (a, b) =>
        b.pairedQty - a.pairedQty ||
        b.lastResort - a.lastResort ||
        Math.abs(a.excess) - Math.abs(b.excess) ||
        a.distance - b.distance,
    );
  if (!best) return undefined;
  const { price, excess } = best;
  const willing = (order: BookOrder): boolean => reaches({ buys: order.buys, price: order.limit }, price);
  const buyers = (excess < 0 ? [...buys, ...offsetBuys] : buys).filter(willing);
  const sellers = (excess > 0 ? [...sells, ...offsetSells] : sells).filter(willing);
  return { price, pairings: pair(buyers, sellers) };
}

/** Market orders first, then by price and time. Closing offset orders go by time alone (section 4.3). */
function queueOf(orders: readonly BookOrder[], buys: boolean, offsets: boolean): BookOrder[] {
  return orders
    .filter((order) => order.buys === buys && (order.handling.auction === 'offset') === offsets)
    .sort((a, b) => (offsets ? 0 : byLimit(a, b)) || a.rank - b.rank);
}

function byLimit(a: BookOrder, b: BookOrder): number {
  return a.buys ? b.limit - a.limit : a.limit - b.limit;
}

/** The shares that one side's orders would trade at each of some rising prices. */
function qtyAtEach(prices: readonly number[], orders: readonly BookOrder[]): Map<number, number> {
  const waiting = [...orders].sort(byLimit).reverse();
  const totals = new Map<number, number>();
  let total = 0;
  for (const price of orders[0]?.buys ? [...prices].reverse() : prices) {
    for (let next = waiting.at(-1); next; next = waiting.at(-1)) {
      if (!reaches({ buys: next.buys, price: next.limit }, price)) break;
      total += next.leavesQty;
      waiting.pop();
    }
    totals.set(price, total);
  }
  return totals;
}

function pair(buyers: readonly BookOrder[], sellers: readonly BookOrder[]): Pairing[] {
  const pairings: Pairing[] = [];
  let at = 0;
  let soldQty = 0;
  for (const buyer of buyers) {
    let wantedQty = buyer.leavesQty;
    for (let seller = sellers[at]; seller && wantedQty > 0; seller = sellers[at]) {
      const qty = Math.min(wantedQty, seller.leavesQty - soldQty);
      pairings.push({ buyer, seller, qty });
      wantedQty -= qty;
      soldQty += qty;
      if (soldQty === seller.leavesQty) [at, soldQty] = [at + 1, 0];
    }
  }
  return pairings;
}
