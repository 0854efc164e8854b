/** Continuous trading in a strategy: with the legs' own books or the complex book, whichever is better. */
import { ExecInst } from '#shared/protocol/ugw/order-fields';
import { reaches } from '../book';
import { continuous, type Floor } from './floor';
import { type LegQuote, legQuote } from './leg-prices';
import { isImmediate, isIndivisible, isOpeningOnly, type Market, type StrategyOrder } from './market';
import { shortOf, tighter } from './prices';
import { Kill } from './replies';
import { indivisibleContras } from './waiting-contras';

function isPnpPlus(order: StrategyOrder): boolean {
  return order.fields.ExecInst === ExecInst.pnpPlus;
}

/** PNP Plus keeps one increment from the legs' net price. */
function workingPrice(order: StrategyOrder): number {
  const legs = isPnpPlus(order) ? legQuote(order.market, order.buys) : undefined;
  return legs ? tighter(order.buys, order.limit, shortOf(order.buys, legs.price)) : order.limit;
}

function legsInReach({ market, buys }: StrategyOrder, worst: number, taken = 0): LegQuote | undefined {
  const quote = legQuote(market, buys, taken);
  return quote && reaches({ buys, price: worst }, quote.price) ? quote : undefined;
}

function canFillWhole(order: StrategyOrder): boolean {
  let taken = 0;
  for (
    let quote = legsInReach(order, order.limit);
    quote && taken < order.leavesQty;
    quote = legsInReach(order, order.limit, taken)
  ) {
    taken += quote.qty;
  }
  for (const contra of order.market.book.side(!order.buys)) {
    if (taken >= order.leavesQty || !reaches(order, contra.price)) break;
    taken += contra.leavesQty;
  }
  const wanted = Math.max(0, order.leavesQty - taken);
  return (
    indivisibleContras(order, order.limit, wanted).reduce((left, { contra }) => left - contra.leavesQty, wanted) === 0
  );
}

/** Every leg trades before anything else can happen, so a strategy is never left in part. */
function tradeLegs(floor: Floor, order: StrategyOrder, quote: LegQuote): void {
  const { market } = order;
  const strategies = Math.min(order.leavesQty, quote.qty);
  floor.reduce(order, strategies);
  market.last = quote.price;
  market.volume += strategies;
  for (const [index, leg] of market.legs.entries()) {
    const buys = leg.buys === order.buys;
    const contras = leg.market.book.side(!buys);
    let wanted = strategies * leg.ratio;
    for (let contra = contras.best; contra && wanted > 0; contra = contras.best) {
      const qty = Math.min(wanted, contra.shownQty);
      wanted -= qty;
      floor.reduce(contra, qty);
      floor.print(leg.market, qty, contra.price, 'Leg', [
        { order: contra, buys: !buys, liquidity: continuous.maker },
        {
          order,
          buys,
          liquidity: continuous.taker,
          leg: { index, more: wanted > 0 || index < market.legs.length - 1 },
        },
      ]);
    }
  }
}

/** Trades at `worst` or better. At one price the legs' own books come first. */
export function sweepStrategy(floor: Floor, order: StrategyOrder, worst: number): void {
  const { market, buys } = order;
  while (order.leavesQty > 0) {
    const contra = market.book.contraFor({ buys, price: worst });
    const legs = isPnpPlus(order) ? undefined : legsInReach(order, contra?.price ?? worst);
    if (legs) tradeLegs(floor, order, legs);
    else {
      const [next] = contra ? [{ contra, price: contra.price }] : indivisibleContras(order, worst, order.leavesQty);
      const qty = Math.min(order.leavesQty, next?.contra.leavesQty ?? 0);
      if (!next || !floor.trade(order, next.contra, qty, next.price, continuous)) return;
    }
    floor.enforceRisk(order);
  }
}

/** Does with an order, new or changed, all that can be done with it now. */
export function workStrategy(floor: Floor, order: StrategyOrder): void {
  const trading = floor.isTrading(order.market) && !isOpeningOnly(order);
  floor.lift(order);
  order.price = workingPrice(order);
  order.displayPrice = order.price;
  if (trading && (!isIndivisible(order) || canFillWhole(order))) sweepStrategy(floor, order, order.price);
  if (order.leavesQty === 0) return;
  if (isImmediate(order)) floor.kill(order, Kill.unfilled);
  else if (isIndivisible(order) || isOpeningOnly(order)) floor.hold(order);
  else {
    floor.rest(order);
    if (isPnpPlus(order)) order.market.pegged.add(order);
  }
}

/** After a strategy or one of its legs has changed. */
export function reviewStrategies(floor: Floor, market: Market): void {
  for (const order of [...market.pegged, ...market.waiting]) {
    if (order.kind !== 'strategy' || order.leavesQty === 0 || isOpeningOnly(order)) continue;
    if (isPnpPlus(order) ? workingPrice(order) !== order.price : canFillWhole(order)) workStrategy(floor, order);
    floor.enforceRisk();
  }
  for (const buys of [true, false]) {
    const { best } = market.book.side(buys);
    const legs = best?.kind === 'strategy' && !isPnpPlus(best) && legsInReach(best, best.price);
    if (legs) tradeLegs(floor, best, legs);
    floor.enforceRisk();
  }
}
