/** The auction that opens a market, and reopens it after a halt: all at the one price that trades the most. */
import { OrderType } from '#shared/protocol/ugw/order-fields';
import { reaches } from '../book';
import type { Floor, Manner } from './floor';
import { type ClientOrder, isIndivisible, isOpeningOnly, type Market } from './market';
import { awayInReach, workOption } from './option-matching';
import { isUnlimited, MOST_PRICE } from './prices';
import { Kill } from './replies';
import { sweepStrategy } from './strategy-matching';

const opening: Manner = { how: 'Opening auction', taker: 'O', maker: 'O' };

/** Ties go to the smaller imbalance, then to the price nearest the last trade or the fair price. */
function clearingPrice(market: Market): number | undefined {
  const [bids, offers] = [[...market.book.side(true)], [...market.book.side(false)]];
  if (!bids[0] || !offers[0] || bids[0].price < offers[0].price) return undefined;
  const reference = Math.min(market.last ?? market.fairPrice, MOST_PRICE);
  const limits = [...bids, ...offers].map((order) => order.price).filter((price) => !isUnlimited(price));
  let [demand, supply] = [bids.reduce((sum, bid) => sum + bid.leavesQty, 0), 0];
  offers.reverse();
  const outcomes = [...new Set([...limits, reference])]
    .sort((a, b) => a - b)
    .map((price) => {
      while ((bids.at(-1)?.price ?? price) < price) demand -= bids.pop()?.leavesQty ?? 0;
      while ((offers.at(-1)?.price ?? price + 1) <= price) supply += offers.pop()?.leavesQty ?? 0;
      return {
        price,
        volume: Math.min(demand, supply),
        imbalance: Math.abs(demand - supply),
        distance: Math.abs(price - reference),
      };
    });
  return outcomes.sort((a, b) => b.volume - a.volume || a.imbalance - b.imbalance || a.distance - b.distance)[0]?.price;
}

/** Returns whether anything traded. */
function uncross(floor: Floor, market: Market, price: number): boolean {
  let traded = false;
  for (;;) {
    const [bid, offer] = [market.book.side(true).best, market.book.side(false).best];
    if (!bid || !offer || !reaches(bid, price) || !reaches(offer, price)) return traded;
    if (!floor.trade(bid, offer, Math.min(bid.leavesQty, offer.leavesQty), price, opening)) return traded;
    floor.enforceRisk();
    traded = true;
  }
}

function takesPart(order: ClientOrder): boolean {
  const isStop = order.kind === 'option' && order.fields.OrderType === OrderType.stop && !order.elected;
  return !isStop && !isIndivisible(order);
}

export function openingAuction(floor: Floor, market: Market): void {
  const joined = [...market.waiting].filter(takesPart);
  for (const order of joined) {
    floor.lift(order);
    floor.rest(order);
  }
  // A risk breach part of the way through takes orders out, and may leave the rest crossed at another price.
  for (let price = clearingPrice(market); price !== undefined && uncross(floor, market, price); ) {
    price = clearingPrice(market);
  }
  for (const order of joined) floor.lift(order);
  for (const order of joined) {
    if (order.kind === 'strategy') sweepStrategy(floor, order, order.price);
    if (order.kind === 'option' && order.leavesQty > 0 && !isOpeningOnly(order)) workOption(floor, order);
    else floor.kill(order, Kill.auctionOver);
  }
  for (const order of [...market.waiting].filter(isOpeningOnly)) floor.kill(order, Kill.auctionOver);
  // An order that came while the series was not trading has yet to be routed, re-priced or canceled.
  for (const order of [...market.book.side(true), ...market.book.side(false)]) {
    if (order.kind === 'option' && order.leavesQty > 0 && awayInReach(order)) workOption(floor, order);
  }
  floor.changed.add(market);
  floor.requoteSoon(market);
}
