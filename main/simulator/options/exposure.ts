/** The two auctions that expose one order to responses: CUBE, and the complex order auction. */
import { ALL_OR_NONE_CUBE } from '#shared/protocol/ugw/cross-rules';
import { OrderType } from '#shared/protocol/ugw/order-fields';
import { reaches } from '../book';
import { continuous, type Floor, type Manner } from './floor';
import {
  type Auction,
  type ClientOrder,
  type CrossOrder,
  isIndivisible,
  type Market,
  type StrategyOrder,
  totalLeaves,
} from './market';
import { Kill } from './replies';
import { sweepStrategy, workStrategy } from './strategy-matching';

const SHORTEST_CUBE_MS = 500;
const LONGEST_CUBE_MS = 750;
const COMPLEX_AUCTION_MS = 500;
/** The contra's share at the last price, against one response and against several. */
const GUARANTEE = { one: 0.5, several: 0.4 };

const cube: Manner = { ...continuous, how: 'CUBE' };
const complexAuction: Manner = { ...continuous, how: 'Complex auction' };

/** A market runs one auction at a time, so a new one ends the old one early. */
export function startAuction(floor: Floor, initiating: ClientOrder, contra?: CrossOrder): void {
  const { market } = initiating;
  concludeAuction(floor, market);
  const auction: Auction = { initiating, contra, responses: [] };
  market.auction = auction;
  const lastsMs = contra
    ? SHORTEST_CUBE_MS + floor.random.below(LONGEST_CUBE_MS - SHORTEST_CUBE_MS + 1)
    : COMPLEX_AUCTION_MS;
  floor.agenda.after(lastsMs, () => {
    if (market.auction === auction) concludeAuction(floor, market);
  });
}

/** Risk is judged once it is over, since an auction is one event. */
export function concludeAuction(floor: Floor, market: Market): void {
  if (!market.auction) return;
  const { initiating, contra, responses } = market.auction;
  market.auction = undefined;
  if (initiating.kind === 'strategy') fillComplexAuction(floor, initiating, responses);
  else if (contra) fillCube(floor, initiating, contra, responses);
  for (const order of contra ? [initiating, contra, ...responses] : responses) floor.kill(order, Kill.auctionOver);
  floor.enforceRisk();
}

/** The orders that the initiating side would trade with at `worst` or better, by price and best first. */
function levelsWithin(orders: readonly ClientOrder[], buys: boolean, worst: number): [number, ClientOrder[]][] {
  const levels = new Map<number, ClientOrder[]>();
  for (const order of orders.filter(
    ({ leavesQty, price }) => leavesQty > 0 && reaches({ buys, price: worst }, price),
  )) {
    levels.set(order.price, [...(levels.get(order.price) ?? []), order]);
  }
  return [...levels].sort(([a], [b]) => (buys ? a - b : b - a));
}

/** Shares up to `most` of an order among others by their size. What rounding leaves goes to the earliest. */
function fillProRata(
  floor: Floor,
  order: ClientOrder,
  among: readonly ClientOrder[],
  most: number,
  price: number,
  manner: Manner,
): void {
  const open = among.filter((each) => each.leavesQty > 0);
  const total = totalLeaves(open);
  const qty = Math.min(most, total);
  const shares = open.map((each) => Number((BigInt(qty) * BigInt(each.leavesQty)) / BigInt(total)));
  const spare = shares.reduce((left, share) => left - share, qty);
  for (const [index, response] of open.entries()) {
    const share = (shares[index] ?? 0) + (index < spare ? 1 : 0);
    if (share > 0) floor.trade(order, response, share, price, manner);
  }
}

function fillComplexAuction(floor: Floor, order: StrategyOrder, responses: readonly ClientOrder[]): void {
  const levels = levelsWithin(responses, order.buys, order.limit);
  const offered = totalLeaves(levels.flatMap(([, level]) => level));
  for (const [price, level] of isIndivisible(order) && offered < order.leavesQty ? [] : levels) {
    sweepStrategy(floor, order, price);
    fillProRata(floor, order, level, order.leavesQty, price, complexAuction);
  }
  if (order.leavesQty > 0) workStrategy(floor, order);
}

/** The price that the contra guarantees. One that matches responses starts from the initiating order's limit. */
export function stopPriceOf(initiating: ClientOrder, contra: CrossOrder): number {
  return contra.fields.OrderType === OrderType.limit ? contra.limit : initiating.limit;
}

/** Clients' orders in the book respond too. The house stays out, since its prices are invented. */
function fillCube(floor: Floor, order: ClientOrder, contra: CrossOrder, responses: readonly ClientOrder[]): void {
  const stop = stopPriceOf(order, contra);
  const booked = [...order.market.book.side(contra.buys)].filter((each) => each.kind !== 'house');
  const levels = levelsWithin([...booked, ...responses], order.buys, stop);
  const withContra = (wanted: number, price: number): void => {
    const qty = Math.min(wanted, order.leavesQty, contra.leavesQty);
    if (qty > 0) floor.trade(order, contra, qty, price, cube);
  };

  if (contra.crossType === ALL_OR_NONE_CUBE) {
    const better = levels.filter(([price]) => price !== stop);
    const fills = totalLeaves(better.flatMap(([, level]) => level)) >= order.leavesQty;
    for (const [price, level] of fills ? better : []) fillProRata(floor, order, level, order.leavesQty, price, cube);
  } else {
    for (const [price, level] of levels) {
      const size = totalLeaves(level);
      const isLast = price === stop || 2 * size >= order.leavesQty;
      const guaranteed = Math.max(
        1,
        Math.floor(order.orderQty * (level.length === 1 ? GUARANTEE.one : GUARANTEE.several)),
      );
      const matches = reaches(contra, price);
      if (matches) withContra(isLast ? guaranteed - contra.tradedQty : size, price);
      fillProRata(floor, order, level, order.leavesQty, price, cube);
      if (matches && isLast) withContra(order.leavesQty, price);
    }
  }
  withContra(order.leavesQty, stop);
}
