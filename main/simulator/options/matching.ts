/** Sends an order to the matching that suits it, and follows up everything that a change sets off. */
import { ExtendedExecInst } from '#shared/protocol/ugw/order-fields';
import { startAuction } from './exposure';
import type { Floor } from './floor';
import { isResponse, type OptionOrder, type StrategyOrder } from './market';
import { reviewOptions, workOption } from './option-matching';
import { reviewStrategies, workStrategy } from './strategy-matching';

/** For a new order. */
export function enter(floor: Floor, order: OptionOrder | StrategyOrder): void {
  const { market } = order;
  if (isResponse(order)) market.auction?.responses.push(order);
  else if (order.fields.ExtendedExecInst === ExtendedExecInst.auction && floor.isTrading(market))
    startAuction(floor, order);
  else work(floor, order);
}

/** For an order whose terms have changed, or that has come from another day. One in an auction waits for its end. */
export function work(floor: Floor, order: OptionOrder | StrategyOrder): void {
  if (isResponse(order) || order.market.auction?.initiating === order) order.price = order.limit;
  else if (order.kind === 'option') workOption(floor, order);
  else workStrategy(floor, order);
  floor.confirmReplace(order);
}

/** One trade can elect a stop, whose trade moves a leg, which fills a strategy. This runs until all is still. */
export function settle(floor: Floor): void {
  floor.enforceRisk();
  // A set that is being walked also yields what is added to it meanwhile.
  for (const market of floor.changed) {
    floor.changed.delete(market);
    if (!floor.isTrading(market)) continue;
    if (market.isStrategy) reviewStrategies(floor, market);
    else reviewOptions(floor, market);
    for (const strategy of market.strategies) floor.changed.add(strategy);
  }
}
