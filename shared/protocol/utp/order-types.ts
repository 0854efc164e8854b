/** The order types of section 8 by name, each with the fields that make it what it is. */
import { meaningOf } from '../fields';
import type { UtpVersion } from './api-1.4';
import { timesInForce } from './codes-1.1';
import { ExecInst, isReserve, type OrderFields, OrderType, Routing, TimeInForce, timeInForceOf } from './order-fields';

const { day, gtc, ioc, opening } = TimeInForce;
const { market, limit } = OrderType;

export interface StockOrderType {
  readonly id: string;
  readonly name: string;
  /** For the blotter; the name where absent. */
  readonly short?: string;
  readonly group: 'Basic' | 'Hidden' | 'Routing' | 'Auction' | 'Retail';
  readonly hint: string;
  readonly only?: UtpVersion;
  /** The codes that mark this type. */
  readonly marks: Partial<
    Pick<OrderFields, 'OrderType' | 'TimeInForce' | 'RoutingInstruction' | 'ExecInst' | 'DOTReserve'>
  >;
  /** What else tells it from a type with the same codes. */
  readonly when?: (order: OrderFields) => boolean;
  /** Without a price, an `optional` type goes as a market order. */
  readonly price: 'limit' | 'stop' | 'optional' | 'none';
  /** The times in force to choose from, where the marks leave it open. */
  readonly times?: readonly string[];
  /** Routing instructions that may be added. */
  readonly routings?: readonly string[];
  readonly asks?: 'show-size' | 'offset' | 'minimum' | 'optional-minimum';
}

const plainRoutings = [Routing.autoExecution];
const reserveRoutings = [Routing.autoExecution, Routing.doNotShip];

export const limitOrder: StockOrderType = {
  id: 'limit',
  name: 'Limit',
  group: 'Basic',
  hint: 'Trades at the limit or better.',
  marks: { OrderType: limit },
  price: 'limit',
  times: [day, ioc, gtc],
  routings: plainRoutings,
};

export const stockOrderTypes: readonly StockOrderType[] = [
  limitOrder,
  {
    id: 'market',
    name: 'Market',
    group: 'Basic',
    hint: 'Trades at the best price to be had.',
    marks: { OrderType: market },
    price: 'none',
    times: [day],
    routings: plainRoutings,
  },
  {
    id: 'ioc',
    name: 'Immediate or cancel (IOC)',
    short: 'Limit IOC',
    group: 'Basic',
    hint: 'Trades what it can at once, routing if need be, and cancels the rest.',
    marks: { OrderType: limit, TimeInForce: ioc },
    price: 'limit',
    routings: plainRoutings,
  },
  {
    id: 'minimum',
    name: 'Minimum trade size',
    short: 'Minimum size IOC',
    group: 'Basic',
    only: 'utp-1.4',
    hint: 'An IOC that stays on NYSE and trades only in at least the minimum.',
    marks: { OrderType: limit, TimeInForce: ioc, RoutingInstruction: Routing.soc },
    when: (order) => order.MinimumTradeSize + order.MinimumTriggerVol > 0,
    price: 'limit',
    asks: 'minimum',
  },
  {
    id: 'stop',
    name: 'Stop',
    group: 'Basic',
    only: 'utp-1.1',
    hint: 'Becomes a market order once the stock trades at the stop price.',
    marks: { OrderType: OrderType.stop },
    price: 'stop',
    times: [day, gtc],
  },

  {
    id: 'reserve',
    name: 'Block reserve',
    short: 'Reserve',
    group: 'Hidden',
    hint: 'Shows only part of its size, and refills it as it trades.',
    marks: { OrderType: limit, DOTReserve: 'Y' },
    when: (order) => order.MaxFloorQty > 0,
    price: 'limit',
    times: [day],
    routings: reserveRoutings,
    asks: 'show-size',
  },
  {
    id: 'dark',
    name: 'Dark reserve',
    group: 'Hidden',
    hint: 'Shows nothing, and sits out the auctions.',
    marks: { OrderType: limit, DOTReserve: 'Y' },
    when: (order) => order.MaxFloorQty === 0,
    price: 'limit',
    times: [day],
    routings: reserveRoutings,
    asks: 'optional-minimum',
  },
  {
    id: 'midpoint',
    name: 'Midpoint (MPL)',
    short: 'Midpoint',
    group: 'Hidden',
    only: 'utp-1.4',
    hint: 'Hidden, and trades at the midpoint of the best bid and offer, up to its limit.',
    marks: { OrderType: limit, ExecInst: ExecInst.midpoint },
    price: 'limit',
    times: [day, ioc],
    routings: [Routing.alo, Routing.doNotShip, Routing.soc],
    asks: 'optional-minimum',
  },

  {
    id: 'alo',
    name: 'Add liquidity only (ALO)',
    short: 'ALO',
    group: 'Routing',
    only: 'utp-1.4',
    hint: 'Is re-priced so that it never takes liquidity.',
    marks: { OrderType: limit, RoutingInstruction: Routing.alo },
    price: 'limit',
    times: [day],
  },
  {
    id: 'iso',
    name: 'Intermarket sweep (ISO)',
    short: 'ISO',
    group: 'Routing',
    hint: 'Ignores better quotes elsewhere. You must sweep those yourself.',
    marks: { OrderType: limit, RoutingInstruction: Routing.iso },
    price: 'limit',
    times: [ioc, day],
  },
  {
    id: 'trade-at-iso',
    name: 'Trade-at ISO',
    group: 'Routing',
    only: 'utp-1.4',
    hint: 'An ISO that may trade with hidden interest at its limit. You must sweep quotes at that price too.',
    marks: { OrderType: limit, TimeInForce: ioc, ExecInst: ExecInst.tradeAtIso },
    price: 'limit',
  },
  {
    id: 'iso-alo',
    name: 'ISO ALO',
    group: 'Routing',
    only: 'utp-1.4',
    hint: 'Ignores better quotes elsewhere, and only adds liquidity.',
    marks: { OrderType: limit, RoutingInstruction: Routing.isoAlo },
    price: 'limit',
    times: [day],
  },
  {
    id: 'soc',
    name: 'Reg NMS IOC (SOC)',
    short: 'SOC',
    group: 'Routing',
    hint: 'Trades at once on NYSE only, never through a better quote, and cancels the rest.',
    marks: { OrderType: limit, RoutingInstruction: Routing.soc },
    price: 'limit',
    times: [ioc, day],
  },
  {
    id: 'dns',
    name: 'Do not ship (DNS)',
    short: 'DNS',
    group: 'Routing',
    hint: 'Rests on NYSE, and is canceled if it would have to be routed.',
    marks: { OrderType: limit, RoutingInstruction: Routing.doNotShip },
    price: 'limit',
    times: [day],
  },

  {
    id: 'moo',
    name: 'Market on open',
    group: 'Auction',
    hint: 'Trades only in the opening auction.',
    marks: { OrderType: market, TimeInForce: opening },
    price: 'none',
  },
  {
    id: 'loo',
    name: 'Limit on open',
    group: 'Auction',
    hint: 'Trades only in the opening auction, at the limit or better.',
    marks: { OrderType: limit, TimeInForce: opening },
    price: 'limit',
  },
  {
    id: 'moc',
    name: 'Market on close (MOC)',
    short: 'Market on close',
    group: 'Auction',
    hint: 'Trades only in the closing auction. It cannot be canceled after 15:58.',
    marks: { OrderType: OrderType.marketOnClose },
    price: 'none',
  },
  {
    id: 'loc',
    name: 'Limit on close (LOC)',
    short: 'Limit on close',
    group: 'Auction',
    hint: 'Trades only in the closing auction, at the limit or better. It cannot be canceled after 15:58.',
    marks: { OrderType: OrderType.limitOnClose },
    price: 'limit',
  },
  {
    id: 'closing-offset',
    name: 'Closing offset',
    group: 'Auction',
    hint: 'Trades at the close only against an imbalance, after all other interest.',
    marks: { OrderType: limit, RoutingInstruction: Routing.closingOffset },
    price: 'limit',
  },

  {
    id: 'rpi',
    name: 'Retail price improvement (RPI)',
    short: 'RPI',
    group: 'Retail',
    hint: 'Hidden, betters the quote by the offset, and trades only with retail orders.',
    marks: { OrderType: limit, RoutingInstruction: Routing.retailProvider },
    price: 'limit',
    times: [day],
    asks: 'offset',
  },
  {
    id: 'retail-1',
    name: 'Retail type 1: retail only',
    short: 'Retail only',
    group: 'Retail',
    hint: 'Trades at once with RPI orders only.',
    marks: { RoutingInstruction: Routing.retailOnly },
    price: 'optional',
    times: [ioc, day],
  },
  {
    id: 'retail-2',
    name: 'Retail type 2: non-routable',
    short: 'Retail non-routable',
    group: 'Retail',
    hint: 'Trades at once with RPI orders, then the book.',
    marks: { RoutingInstruction: Routing.retailNonRoutable },
    price: 'optional',
    times: [ioc, day],
  },
  {
    id: 'retail-3',
    name: 'Retail type 3: routable',
    short: 'Retail routable',
    group: 'Retail',
    hint: 'Trades at once with RPI orders, then the book, then other markets.',
    marks: { RoutingInstruction: Routing.retailRoutable },
    price: 'optional',
    times: [ioc, day],
  },
];

/** An ExecInst or a reserve says more about an order than its routing does, and routing more than type and time. */
function specificity({ marks, when }: StockOrderType): number {
  const instruction = marks.ExecInst || marks.DOTReserve ? 8 : 0;
  return instruction + (marks.RoutingInstruction ? 4 : 0) + (when ? 2 : 0) + (marks.TimeInForce ? 1 : 0);
}

const mostSpecificFirst = [...stockOrderTypes].sort((a, b) => specificity(b) - specificity(a));

function bearsMarks(order: OrderFields, { marks, when }: StockOrderType): boolean {
  return (
    (!marks.OrderType || marks.OrderType === order.OrderType) &&
    (!marks.TimeInForce || marks.TimeInForce === order.TimeInForce) &&
    (!marks.RoutingInstruction || marks.RoutingInstruction === order.RoutingInstruction) &&
    (!marks.ExecInst || marks.ExecInst === order.ExecInst) &&
    (!marks.DOTReserve || isReserve(order)) &&
    (!when || when(order))
  );
}

export function orderTypeOf(order: OrderFields): StockOrderType | undefined {
  return mostSpecificFirst.find((type) => bearsMarks(order, type));
}

/** "Reserve Day", "Limit on close". */
export function orderTypeWords(order: OrderFields): string {
  const type = orderTypeOf(order);
  if (!type) return `Type ${order.OrderType}`;
  const time = type.times ? ` ${meaningOf(timesInForce, timeInForceOf(order)) ?? order.TimeInForce}` : '';
  return (type.short ?? type.name) + time;
}
