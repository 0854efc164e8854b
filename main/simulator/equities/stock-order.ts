import { isBuy } from '#shared/orders/terms';
import {
  ExecInst,
  isClosingOrder,
  isMidpoint,
  isReserve,
  isRetailTaker,
  type OrderFields,
  OrderType,
  Routing,
  sideOf,
  TimeInForce,
} from '#shared/protocol/utp/order-fields';
import type { Member } from '../venue';
import { ticksOf } from './prices';

/** What an order's fields mean for matching (section 8). */
interface Handling {
  readonly rests: 'lit' | 'dark' | 'midpoint' | 'rpi' | 'never';
  /** What it does about a better price on another exchange. */
  readonly away: 'routes' | 'stops' | 'cancels' | 'ignores';
  readonly auction: 'opening' | 'closing' | 'offset' | undefined;
  /** A retail taker meets RPI orders, and perhaps the book as well. */
  readonly retail: 'only' | 'first' | undefined;
  readonly addsOnly: boolean;
  /** Buy minus or sell plus. */
  readonly tickSensitive: boolean;
  /** The most that it displays at once. */
  readonly showQty: number;
  readonly minimumQty: number;
  /** Whether each contra order must meet the minimum, or only all of them together. */
  readonly minimumOfEach: boolean;
}

export interface BookOrder {
  readonly buys: boolean;
  readonly handling: Handling;
  readonly limit: number;
  /** The working price, which is short of the limit while the order is re-priced. A waiting stop has its stop price. */
  price: number;
  leavesQty: number;
  shownQty: number;
  /** Time priority: lower is earlier. */
  rank: number;
  /** Absent from the house's orders and from other exchanges' quotes. */
  readonly entry: Entry | undefined;
}

/** A member's order, as the exchange holds it through all its replaces. */
export interface Entry {
  readonly id: number;
  readonly member: Member;
  /** A GTC order from an earlier day. */
  readonly carried: boolean;
  fields: OrderFields;
  exchangeOrderId: number;
  cumQty: number;
  enteredMs: number;
}

export type StockOrder = BookOrder & { readonly entry: Entry };

export function isMembers(order: BookOrder): order is StockOrder {
  return order.entry !== undefined;
}

/** The price that any other price is within. */
export function noLimit(buys: boolean): number {
  return buys ? Number.MAX_SAFE_INTEGER : 0;
}

export function hasLimit(order: BookOrder): boolean {
  return order.limit !== noLimit(order.buys);
}

const plain: Handling = {
  rests: 'lit',
  away: 'stops',
  auction: undefined,
  retail: undefined,
  addsOnly: false,
  tickSensitive: false,
  showQty: Number.MAX_SAFE_INTEGER,
  minimumQty: 0,
  minimumOfEach: false,
};

export function anonymousOrder(buys: boolean, price: number, qty: number): BookOrder {
  return { buys, handling: plain, limit: price, price, leavesQty: qty, shownQty: 0, rank: 0, entry: undefined };
}

export function stockOrder(entry: Entry): StockOrder {
  const { fields } = entry;
  const buys = isBuy(sideOf(fields.Side));
  const price = ticksOf(fields.Price) || noLimit(buys);
  const limit = fields.OrderType === OrderType.stop ? noLimit(buys) : price;
  const leavesQty = fields.OrderQty - entry.cumQty;
  return { buys, handling: handlingOf(fields), limit, price, leavesQty, shownQty: 0, rank: 0, entry };
}

function handlingOf(fields: OrderFields): Handling {
  const { RoutingInstruction: routing } = fields;
  const side = sideOf(fields.Side);
  return {
    rests: restingPlaceOf(fields),
    away: awayHandlingOf(fields),
    auction: auctionOf(fields),
    retail: routing === Routing.retailOnly ? 'only' : isRetailTaker(fields) ? 'first' : undefined,
    addsOnly: routing === Routing.alo || routing === Routing.isoAlo,
    tickSensitive: side === 'buy-minus' || side === 'sell-plus',
    showQty: isReserve(fields) ? fields.MaxFloorQty : plain.showQty,
    minimumQty: fields.MinimumTradeSize + fields.MinimumTriggerVol,
    minimumOfEach: fields.MinimumTradeSize > 0,
  };
}

function restingPlaceOf(fields: OrderFields): Handling['rests'] {
  const { TimeInForce: time, RoutingInstruction: routing } = fields;
  if (time === TimeInForce.ioc || routing === Routing.soc || isRetailTaker(fields)) return 'never';
  if (routing === Routing.retailProvider) return 'rpi';
  if (isMidpoint(fields)) return 'midpoint';
  return isReserve(fields) && fields.MaxFloorQty === 0 ? 'dark' : 'lit';
}

function awayHandlingOf(fields: OrderFields): Handling['away'] {
  if (fields.ExecInst === ExecInst.tradeAtIso) return 'ignores';
  switch (fields.RoutingInstruction) {
    case Routing.iso:
    case Routing.isoAlo:
      return 'ignores';
    case Routing.doNotShip:
      return 'cancels';
    case Routing.soc:
    case Routing.alo:
    case Routing.retailOnly:
    case Routing.retailNonRoutable:
      return 'stops';
    default:
      return fields.MinimumTradeSize + fields.MinimumTriggerVol > 0 ? 'stops' : 'routes';
  }
}

function auctionOf(fields: OrderFields): Handling['auction'] {
  if (fields.RoutingInstruction === Routing.closingOffset) return 'offset';
  if (isClosingOrder(fields)) return 'closing';
  return fields.TimeInForce === TimeInForce.opening ? 'opening' : undefined;
}
