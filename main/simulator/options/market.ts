/** What can be traded and the orders in it. The two refer to each other, so they share a file. */
import {
  type CrossSideFields,
  ExecInst,
  type OptionFields,
  type StrategyFields,
  TimeInForce,
} from '#shared/protocol/ugw/order-fields';
import { type Series, STANDARD_CONTRACT_SIZE } from '#shared/protocol/ugw/series';
import type { Leg } from '#shared/protocol/ugw/strategy';
import { Book } from '../book';
import type { Member } from '../venue';

export interface AwaySide {
  readonly price: number;
  qty: number;
}

export interface MarketLeg {
  readonly market: Market;
  readonly definition: Leg;
  /** Whether buying the strategy buys this leg. */
  readonly buys: boolean;
  readonly ratio: number;
  /** What a change in the leg's price does to the net price, before its side. Shares count in hundreds. */
  readonly weight: number;
}

export function marketLeg(definition: Leg, market: Market): MarketLeg {
  const { kind, side, ratio } = definition;
  const weight = kind === 'stock' ? ratio / STANDARD_CONTRACT_SIZE : ratio;
  return { market, definition, buys: side === 'buy', ratio, weight };
}

/** A CUBE or a complex order auction, while it waits for responses. */
export interface Auction {
  readonly initiating: ClientOrder;
  readonly contra?: CrossOrder;
  readonly responses: ClientOrder[];
}

/** A series, a strategy, or the stock of a stock leg. */
export class Market {
  readonly book = new Book<Order>();
  /** Open orders that are not in the book: stops, all-or-none and opening-only orders, market orders before the open. */
  readonly waiting = new Set<ClientOrder>();
  /** Orders in the book whose price follows another. */
  readonly pegged = new Set<ClientOrder>();
  /** The strategies that have this as a leg. */
  readonly strategies: Market[] = [];
  readonly away: { bid?: AwaySide; offer?: AwaySide; setByTester?: true } = {};
  auction: Auction | undefined;
  house: Order[] = [];
  requoteDue = false;
  last: number | undefined;
  volume = 0;
  /** The range traded since stop orders were last looked at. */
  printed: { readonly low: number; readonly high: number } | undefined;

  constructor(
    readonly name: string,
    readonly underlying: string,
    /** The house's idea of its value. */
    readonly fairPrice: number,
    readonly series?: Series,
    readonly legs: readonly MarketLeg[] = [],
    readonly complexSymbol = '',
  ) {}

  get isStrategy(): boolean {
    return this.legs.length > 0;
  }

  /** The other exchanges' quote that a buyer, or a seller, would trade with. */
  awayFor(buys: boolean): AwaySide | undefined {
    const side = buys ? this.away.offer : this.away.bid;
    return side?.qty ? side : undefined;
  }

  /** A price for a trade that no order sets: the middle of the book, else the last trade, else the fair price. */
  referencePrice(): number {
    const [bid, offer] = [this.book.side(true).best, this.book.side(false).best];
    return bid && offer ? Math.round((bid.price + offer.price) / 2) : (this.last ?? this.fairPrice);
  }
}

/** For a strategy, the side and prices are in its complex symbol's terms, and quantities are whole strategies. */
interface Interest {
  readonly market: Market;
  readonly buys: boolean;
  limit: number;
  /** The price at which it works in the book, which may be short of its limit. */
  price: number;
  /** `undefined` while it is blind. */
  displayPrice: number | undefined;
  leavesQty: number;
  shownQty: number;
}

export interface ClientInterest extends Interest {
  readonly id: string;
  readonly member: Member;
  readonly firm: string;
  readonly destination: number;
  readonly firstClOrdId: number;
  clOrdId: number;
  orderQty: number;
  /** Busted contracts included, since they do not go back on the book. */
  tradedQty: number;
  bustedQty: number;
  /** Price times quantity, over the fills that stand. */
  value: number;
  /** The client's id for each of the market's legs. */
  readonly legRefIds: readonly number[];
}

export interface OptionOrder extends ClientInterest {
  readonly kind: 'option';
  fields: OptionFields;
  /** A stop order whose price has been reached. */
  elected: boolean;
  bold: 'unexposed' | 'exposed' | 'spent';
  /** Its replace has not been reported yet, and will not be if a fill comes first. */
  owesReplaced: boolean;
}

export interface StrategyOrder extends ClientInterest {
  readonly kind: 'strategy';
  /** With its legs spelt out. */
  fields: StrategyFields;
}

export interface CrossOrder extends ClientInterest {
  readonly kind: 'cross';
  readonly fields: CrossSideFields & { readonly TimeInForce: string; readonly ExecInst: string };
  readonly crossId: number;
  readonly crossType: string;
}

export type ClientOrder = OptionOrder | StrategyOrder | CrossOrder;
export type Order = ClientOrder | (Interest & { readonly kind: 'house' });

export function houseOrder(market: Market, buys: boolean, limit: number, qty: number): Order {
  return { kind: 'house', market, buys, limit, price: limit, displayPrice: limit, leavesQty: qty, shownQty: qty };
}

/** It trades in full or not at all. */
export function isIndivisible({ fields }: ClientOrder): boolean {
  return fields.ExecInst === ExecInst.allOrNone || fields.TimeInForce === TimeInForce.fok;
}

export function isImmediate({ fields }: ClientOrder): boolean {
  return fields.TimeInForce === TimeInForce.ioc || fields.TimeInForce === TimeInForce.fok;
}

export function isOpeningOnly({ fields }: ClientOrder): boolean {
  return fields.TimeInForce === TimeInForce.opening;
}

export function isResponse({ fields }: ClientOrder): boolean {
  return fields.TimeInForce === TimeInForce.gtx;
}

export function isGtc({ fields }: ClientOrder): boolean {
  return fields.TimeInForce === TimeInForce.gtc;
}

export function totalLeaves(orders: readonly Order[]): number {
  return orders.reduce((sum, order) => sum + order.leavesQty, 0);
}
