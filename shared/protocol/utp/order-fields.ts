import { toUnits } from '../../decimal';
import type { Side } from '../../orders/terms';
import type { UtpFields } from './api-1.4';
import { zeroFlags } from './explained-fields';

/** The fields of any D or G message. G.4 has them all; in the other variants the rest are null. */
export type OrderFields = UtpFields<'G.4'>;

/** Spelt out, because spreading one object over another costs more than matching the order does. */
export function orderFields(given: Partial<OrderFields>): OrderFields {
  return {
    MsgSeqNum: given.MsgSeqNum ?? 0,
    MEOrderID: given.MEOrderID ?? 0,
    OrderQty: given.OrderQty ?? 0,
    MaxFloorQty: given.MaxFloorQty ?? 0,
    Price: given.Price ?? '0',
    OffsetPrice: given.OffsetPrice ?? '0',
    MinimumTradeSize: given.MinimumTradeSize ?? 0,
    StatusIndicators: given.StatusIndicators ?? 0,
    MinimumTriggerVol: given.MinimumTriggerVol ?? 0,
    PriceScale: given.PriceScale ?? '',
    Symbol: given.Symbol ?? '',
    ExecInst: given.ExecInst ?? '',
    RoutingInstruction: given.RoutingInstruction ?? '',
    Side: given.Side ?? '',
    OrderType: given.OrderType ?? '',
    TimeInForce: given.TimeInForce ?? '',
    OrderCapacity: given.OrderCapacity ?? '',
    DOTReserve: given.DOTReserve ?? '',
    OnBehalfOfCompID: given.OnBehalfOfCompID ?? '',
    SenderSubID: given.SenderSubID ?? '',
    ClearingFirm: given.ClearingFirm ?? '',
    Account: given.Account ?? '',
    ClientOrderID: given.ClientOrderID ?? '',
    OrigClientOrderID: given.OrigClientOrderID ?? '',
    ClientID: given.ClientID ?? '',
    SelfTradeType: given.SelfTradeType ?? '',
  };
}

export const OrderType = { market: '1', limit: '2', stop: '3', marketOnClose: '5', limitOnClose: 'B' } as const;
export const TimeInForce = { day: '0', gtc: '1', opening: '2', ioc: '3' } as const;
export const ExecInst = { midpoint: 'M', tradeAtIso: 'y', doNotIncrease: 'E', doNotReduce: 'F' } as const;
export const Routing = {
  autoExecution: '7',
  doNotShip: 'D',
  soc: 'S',
  iso: 'I',
  closingOffset: 'C',
  alo: 'A',
  isoAlo: 'L',
  retailProvider: 'R',
  retailOnly: '1',
  retailNonRoutable: '2',
  retailRoutable: '3',
} as const;

/** A retail member marks its orders with this SenderSubID, for billing. */
export const RETAIL_DESIGNATION = 'RET';

/** The protocol carries no lot size, and nearly every symbol trades in hundreds. */
export function roundLotOf(symbol: string): number {
  return symbol === 'BRK A' ? 1 : 100;
}

export const sideCodes = {
  buy: '1',
  sell: '2',
  'buy-minus': '3',
  'sell-plus': '4',
  'sell-short': '5',
  'sell-short-exempt': '6',
  unknown: '',
} as const satisfies Record<Side, string>;

const sidesByCode = new Map(Object.entries(sideCodes).map(([side, code]) => [code as string, side as Side]));

export function sideOf(code: string): Side {
  return sidesByCode.get(code) ?? 'unknown';
}

/** A null time in force means Day. */
export function timeInForceOf(order: OrderFields): string {
  return order.TimeInForce || TimeInForce.day;
}

export function isClosingOrder(order: OrderFields): boolean {
  return (
    order.OrderType === OrderType.marketOnClose ||
    order.OrderType === OrderType.limitOnClose ||
    order.RoutingInstruction === Routing.closingOffset
  );
}

export function isAuctionOnly(order: OrderFields): boolean {
  return isClosingOrder(order) || order.TimeInForce === TimeInForce.opening;
}

export function isMidpoint(order: OrderFields): boolean {
  return order.ExecInst === ExecInst.midpoint;
}

export function isReserve(order: OrderFields): boolean {
  return order.DOTReserve === 'Y';
}

export function isRetailTaker(order: OrderFields): boolean {
  return /^[123]$/.test(order.RoutingInstruction);
}

export function hasPrice(order: OrderFields): boolean {
  return toUnits(order.Price) > 0n;
}

export function hasOffset(order: OrderFields): boolean {
  return toUnits(order.OffsetPrice) > 0n || (order.StatusIndicators & zeroFlags.OffsetPrice) !== 0;
}

/** Cancel on disconnect spares auction orders and GTC orders (sections 4.6 and 5.3). */
export function survivesDisconnect(order: OrderFields): boolean {
  return isAuctionOnly(order) || order.TimeInForce === TimeInForce.gtc;
}
