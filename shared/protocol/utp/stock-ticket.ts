/** A stock ticket as the trader fills it in, and its way to and from a message. */
import { asPrice } from '../../decimal';
import type { Side } from '../../orders/terms';
import type { UtpVersion } from './api-1.4';
import {
  ExecInst,
  hasOffset,
  hasPrice,
  type OrderFields,
  RETAIL_DESIGNATION,
  sideOf,
  TimeInForce,
  timeInForceOf,
} from './order-fields';
import { limitOrder, orderTypeOf, type StockOrderType, stockOrderTypes } from './order-types';

/** Numbers stay as they were typed until the ticket is read. */
export interface StockTicket {
  readonly firm: string;
  readonly side: Side;
  readonly symbol: string;
  readonly quantity: string;
  readonly price: string;
  readonly orderType: string;
  readonly timeInForce: string;
  readonly routing: string;
  readonly showSize: string;
  readonly offset: string;
  readonly minimum: string;
  readonly minimumKind: 'MinimumTradeSize' | 'MinimumTriggerVol';
  /** DNI or DNR, for a GTC order. */
  readonly dividend: string;
  readonly capacity: string;
  readonly account: string;
  readonly clearingFirm: string;
  readonly senderSubId: string;
  readonly retail: boolean;
  readonly selfTrade: string;
  readonly clientId: string;
  /** A message id, or "" for the smallest that fits. */
  readonly variant: string;
}

export const blankStockTicket: StockTicket = {
  firm: '',
  side: 'buy',
  symbol: '',
  quantity: '',
  price: '',
  orderType: limitOrder.id,
  timeInForce: TimeInForce.day,
  routing: '',
  showSize: '100',
  offset: '0.001',
  minimum: '',
  minimumKind: 'MinimumTradeSize',
  dividend: '',
  capacity: 'A',
  account: '',
  clearingFirm: '',
  senderSubId: '',
  retail: false,
  selfTrade: '',
  clientId: '',
  variant: '',
};

export function orderTypesIn(version: UtpVersion): StockOrderType[] {
  return stockOrderTypes.filter((type) => !type.only || type.only === version);
}

export function sidesIn(version: UtpVersion): Side[] {
  const sides: Side[] = ['buy', 'sell', 'sell-short', 'sell-short-exempt'];
  return version === 'utp-1.1' ? [...sides, 'buy-minus', 'sell-plus'] : sides;
}

export function timesFor(type: StockOrderType, version: UtpVersion): string[] {
  return (type.times ?? []).filter((time) => time !== TimeInForce.gtc || version === 'utp-1.1');
}

export function ticketOrderType(ticket: StockTicket): StockOrderType {
  return stockOrderTypes.find((type) => type.id === ticket.orderType) ?? limitOrder;
}

/** The change that choosing an order type makes: choices that belong to the old type go back to the new one's defaults. */
export function chooseOrderType(ticket: StockTicket, orderType: string): StockTicket {
  const type = ticketOrderType({ ...ticket, orderType });
  const minimumKind = type.marks.ExecInst === ExecInst.midpoint ? 'MinimumTriggerVol' : 'MinimumTradeSize';
  return {
    ...ticket,
    orderType,
    timeInForce: type.times?.[0] ?? TimeInForce.day,
    routing: '',
    minimum: '',
    minimumKind,
  };
}

/** The ticket that would send this order, for amending it. */
export function ticketOf(order: OrderFields): StockTicket {
  const type = orderTypeOf(order) ?? limitOrder;
  const minimum = order.MinimumTradeSize || order.MinimumTriggerVol;
  const retail = order.SenderSubID === RETAIL_DESIGNATION;
  return {
    ...chooseOrderType(blankStockTicket, type.id),
    ...(minimum > 0 && {
      minimum: String(minimum),
      minimumKind: order.MinimumTradeSize > 0 ? 'MinimumTradeSize' : 'MinimumTriggerVol',
    }),
    ...(order.MaxFloorQty > 0 && { showSize: String(order.MaxFloorQty) }),
    ...(hasOffset(order) && { offset: asPrice(order.OffsetPrice) }),
    firm: order.OnBehalfOfCompID,
    side: sideOf(order.Side),
    symbol: order.Symbol,
    quantity: String(order.OrderQty),
    price: hasPrice(order) ? asPrice(order.Price) : '',
    timeInForce: timeInForceOf(order),
    routing: type.marks.RoutingInstruction ? '' : order.RoutingInstruction,
    dividend: type.marks.ExecInst ? '' : order.ExecInst,
    capacity: order.OrderCapacity,
    account: order.Account,
    clearingFirm: order.ClearingFirm,
    senderSubId: retail ? '' : order.SenderSubID,
    retail,
    selfTrade: order.SelfTradeType,
    clientId: order.ClientID,
  };
}
