/** Quantities and average prices. A strategy's fills come leg by leg, and count only as whole strategies. */
import { divideRounded, fromUnits, toUnits } from '#shared/decimal';
import { isBuy, type OrderLeg } from '#shared/orders/terms';
import type { Fill, Order } from './order';

/** A net price is for one share of each option's hundred, so a stock leg counts by its hundreds. */
const SHARES_PER_CONTRACT = 100n;

export function standingFills({ fills }: Order, leg?: OrderLeg): Fill[] {
  return fills.filter(({ state, legRef }) => state !== 'busted' && legRef === leg?.ref);
}

export function qtyOf(fills: readonly Fill[]): number {
  return fills.reduce((sum, { qty }) => sum + qty, 0);
}

function costOf(fills: readonly Fill[]): bigint {
  return fills.reduce((sum, { price, qty }) => sum + toUnits(price) * BigInt(qty), 0n);
}

/** Rounded half up at the eighth decimal. */
export function averageOf(fills: readonly Fill[]): string | null {
  const qty = qtyOf(fills);
  return qty === 0 ? null : fromUnits(divideRounded(costOf(fills), BigInt(qty)));
}

/** A fill that names no leg is for the strategy as a whole, and tells of the same trade as its legs' fills. */
function wholeQtyOf({ terms }: Order, fills: readonly Fill[]): number {
  const qtyUnder = (ref?: string): number => qtyOf(fills.filter(({ legRef }) => legRef === ref));
  if (!terms.legs?.length) return qtyOf(fills);
  return Math.max(
    qtyUnder(),
    Math.min(...terms.legs.map(({ ref, ratio }) => Math.floor(qtyUnder(ref) / (ratio || 1)))),
  );
}

export function recount(order: Order): void {
  order.cumQty = wholeQtyOf(
    order,
    order.fills.filter(({ state }) => state !== 'busted'),
  );
  order.bustedQty = wholeQtyOf(order, order.fills) - order.cumQty;
}

/** For a strategy, the net of its legs' averages: what a buyer of the strategy paid. */
export function averagePriceOf(order: Order): string | null {
  const { legs, side } = order.terms;
  if (order.cumQty === 0) return null;
  if (!legs?.length) return averageOf(order.fills.filter(({ state }) => state !== 'busted'));
  const whole = averageOf(standingFills(order));
  if (whole !== null) return whole;
  if (legs.some((leg) => leg.side === 'unknown')) return null;
  // One fraction for all the legs, so that only the sum is rounded.
  let [net, divisor] = [0n, 1n];
  for (const leg of legs) {
    const fills = standingFills(order, leg);
    const per = BigInt(qtyOf(fills)) * (leg.series === null ? SHARES_PER_CONTRACT : 1n);
    const ratio = BigInt(isBuy(leg.side) === isBuy(side) ? leg.ratio : -leg.ratio);
    net = net * per + costOf(fills) * ratio * divisor;
    divisor *= per;
  }
  return fromUnits(divideRounded(net, divisor));
}
