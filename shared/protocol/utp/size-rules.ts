/** Rules on the quantity, the shown size and the minimum sizes (sections 6.1 and 8). */
import { grouped } from '../../decimal';
import {
  isAuctionOnly,
  isMidpoint,
  isReserve,
  type OrderFields,
  OrderType,
  Routing,
  roundLotOf,
  TimeInForce,
} from './order-fields';
import type { Rule } from './rule';

const MOST_SHARES = 5_000_000;
const MOST_AUCTION_SHARES = 25_000_000;

function isOddLot(order: OrderFields): boolean {
  return order.OrderQty < roundLotOf(order.Symbol);
}

function atLeastALot(what: string, order: OrderFields): string {
  return `${what} is at least one round lot (${roundLotOf(order.Symbol)})`;
}

function quantity(broken: Rule<OrderFields>['broken']): Rule<OrderFields> {
  return { field: 'OrderQty', reject: [4009, 'R014'], broken };
}

function showSize(broken: Rule<OrderFields>['broken']): Rule<OrderFields> {
  return { field: 'MaxFloorQty', reject: [4010, 'R030'], broken };
}

function takesMinimum(order: OrderFields): boolean {
  const isDark = isReserve(order) && order.MaxFloorQty === 0;
  const isSocIoc = order.TimeInForce === TimeInForce.ioc && order.RoutingInstruction === Routing.soc;
  if (order.OrderType !== OrderType.limit || isAuctionOnly(order)) return false;
  return isMidpoint(order) || isSocIoc || (isDark && order.RoutingInstruction !== Routing.doNotShip);
}

function minimumRules(field: 'MinimumTradeSize' | 'MinimumTriggerVol', pillarReason: string): Rule<OrderFields>[] {
  const checks: Rule<OrderFields>['broken'][] = [
    (_, { version }) => version === 'utp-1.1' && 'API 1.1 has no minimum sizes',
    (order) => !takesMinimum(order) && 'only a midpoint, dark reserve or SOC IOC order takes a minimum',
    (order) => order.MinimumTradeSize > 0 && order.MinimumTriggerVol > 0 && 'give one kind of minimum, not both',
    (order) => order.SelfTradeType !== '' && 'a minimum cannot be combined with self-trade prevention',
    (order) => order[field] < roundLotOf(order.Symbol) && atLeastALot('a minimum', order),
    (order) => order[field] > order.OrderQty && 'the minimum is more than the order',
  ];
  return checks.map((check) => ({
    field,
    reject: [4037, pillarReason],
    broken: (order, context) => order[field] > 0 && check(order, context),
  }));
}

export const sizeRules: readonly Rule<OrderFields>[] = [
  quantity((order) => order.OrderQty === 0 && 'a quantity above zero is required'),
  quantity((order, { version }) => {
    const most = isAuctionOnly(order) ? MOST_AUCTION_SHARES : MOST_SHARES;
    return version === 'utp-1.4' && order.OrderQty > most && `the most for this order type is ${grouped(most)} shares`;
  }),
  quantity(
    (order) => order.RoutingInstruction === Routing.alo && isOddLot(order) && atLeastALot('an ALO order', order),
  ),
  quantity(
    (order) =>
      isMidpoint(order) &&
      order.TimeInForce === TimeInForce.ioc &&
      isOddLot(order) &&
      atLeastALot('a midpoint IOC', order),
  ),
  quantity((order, { version }) => {
    const onClose = order.OrderType === OrderType.marketOnClose || order.OrderType === OrderType.limitOnClose;
    return version === 'utp-1.1' && onClose && isOddLot(order) && atLeastALot('an on-close order', order);
  }),

  showSize((order) => !isReserve(order) && order.MaxFloorQty > 0 && 'a shown size needs DOTReserve Y'),
  showSize((order) => order.MaxFloorQty > order.OrderQty && 'the shown size is more than the order'),
  showSize((order) => {
    const lot = roundLotOf(order.Symbol);
    return order.MaxFloorQty % lot !== 0 && `the shown size is a multiple of the round lot (${lot})`;
  }),

  ...minimumRules('MinimumTradeSize', 'R029'),
  ...minimumRules('MinimumTriggerVol', 'R073'),
];
