/** Between a strategy's net price and the prices of its legs. */
import { reaches } from '../book';
import type { Market, MarketLeg } from './market';
import { MOST_PRICE, PENNY } from './prices';

function signedWeight(leg: MarketLeg): number {
  return leg.buys ? leg.weight : -leg.weight;
}

function pennies(price: number): number {
  return Math.min(Math.max(PENNY, Math.round(price / PENNY) * PENNY), MOST_PRICE - (MOST_PRICE % PENNY));
}

/**
 * Prices for the legs that come to the net price exactly, each above zero and near its own market, in pennies where
 * that can be done. There are none for, say, a straddle bought for a credit.
 */
export function legPricesFor({ legs }: Market, net: number): number[] | undefined {
  const priced = legs.map((leg) => ({ weight: signedWeight(leg), price: pennies(leg.market.referencePrice()) }));
  const gap = (): number => net - Math.round(priced.reduce((sum, leg) => sum + leg.weight * leg.price, 0));
  const fits = (price: number): boolean => price > 0 && price <= MOST_PRICE;
  // An odd lot of stock stays at its own price, since moving it would leave fractions of a price unit.
  const movable = priced.filter((leg) => Number.isInteger(leg.weight));
  const move = (leg: (typeof priced)[number], share: number, step: number): void => {
    const wanted = leg.price + Math.trunc(share / leg.weight / step) * step;
    leg.price = Math.min(Math.max(wanted, Math.min(leg.price, step)), MOST_PRICE);
  };
  for (const [index, leg] of movable.entries()) move(leg, gap() / (movable.length - index), PENNY);
  for (const step of [PENNY, 1]) for (const leg of movable) move(leg, gap(), step);

  // With no ratio of one, as in 2:3, the last of the gap takes two legs to close.
  const left = gap();
  for (const first of movable) {
    for (const second of movable.filter((leg) => leg !== first)) {
      for (let by = -Math.abs(second.weight); left !== 0 && by <= Math.abs(second.weight); by++) {
        const rest = (left - by * first.weight) / second.weight;
        if (!Number.isInteger(rest) || !fits(first.price + by) || !fits(second.price + rest)) continue;
        first.price += by;
        second.price += rest;
        return priced.map((leg) => leg.price);
      }
    }
  }
  return left === 0 ? priced.map((leg) => leg.price) : undefined;
}

export interface LegQuote {
  readonly price: number;
  /** Whole strategies. */
  readonly qty: number;
}

/** What a leg costs for one strategy once `taken` strategies have traded, and for how many that cost holds. */
function legCost({ market, ratio }: MarketLeg, buys: boolean, taken: number): LegQuote | undefined {
  const away = market.awayFor(buys);
  let [toSkip, toTake, cost, atFirstPrice] = [taken * ratio, ratio, 0, 0];
  let firstPrice: number | undefined;
  for (const { price, leavesQty } of market.book.side(!buys)) {
    if (away && !reaches({ buys, price: away.price }, price)) break;
    const qty = Math.max(0, leavesQty - toSkip);
    toSkip -= leavesQty - qty;
    if (qty === 0) continue;
    firstPrice ??= price;
    if (price === firstPrice) atFirstPrice += qty;
    else if (toTake === 0) break;
    cost += Math.min(qty, toTake) * price;
    toTake -= Math.min(qty, toTake);
  }
  return toTake > 0 ? undefined : { price: cost, qty: Math.max(1, Math.floor(atFirstPrice / ratio)) };
}

/** The net price at which the legs' own books would fill a buyer, or a seller, of the strategy. */
export function legQuote({ legs }: Market, buys: boolean, taken = 0): LegQuote | undefined {
  let [price, qty] = [0, Number.POSITIVE_INFINITY];
  for (const leg of legs) {
    const cost = legCost(leg, leg.buys === buys, taken);
    if (!cost) return undefined;
    price += (cost.price * signedWeight(leg)) / leg.ratio;
    qty = Math.min(qty, cost.qty);
  }
  return { price: Math.round(price), qty };
}
