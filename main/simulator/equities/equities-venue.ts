import { msOfDayAt } from '#shared/new-york-time';
import { isBuy } from '#shared/orders/terms';
import type { MessageLine } from '#shared/protocol/message';
import type { Protocol } from '#shared/protocol/protocol';
import { amendmentViolations } from '#shared/protocol/utp/amendment-rules';
import { bulkCodeOf } from '#shared/protocol/utp/bulk-codes';
import {
  hasPrice,
  isAuctionOnly,
  isMidpoint,
  isRetailTaker,
  type OrderFields,
  OrderType,
  Routing,
  sideOf,
  survivesDisconnect,
  TimeInForce,
} from '#shared/protocol/utp/order-fields';
import {
  isReduction,
  requestOf,
  requestViolations,
  type UtpRequest,
  versionOf,
} from '#shared/protocol/utp/request-rules';
import type { LogonSignal } from '../../dialects/dialect';
import { asUtp } from '../../dialects/utp/typed';
import { Random } from '../random';
import type { Member, Venue, VenueOptions } from '../venue';
import { Market } from './market';
import { grantedProfile } from './profile';
import { ascii, Replies, Urout } from './replies';
import { type Entry, type StockOrder, ticksOf } from './stock-order';

type Rejection = readonly [reason: number, pillarReason: string];
type RequestOf<Kind> = UtpRequest & { readonly kind: Kind };

const TOO_LATE: Rejection = [0, 'R107'];
const UNKNOWN_ORDER: Rejection = [1, 'R011'];
const BLOCKED: Rejection = [97, 'R112'];

function keyOf(firm: string, clOrdId: string): string {
  return `${firm} ${clOrdId}`;
}

function isImmediate(order: OrderFields): boolean {
  return order.TimeInForce === TimeInForce.ioc || order.RoutingInstruction === Routing.soc || isRetailTaker(order);
}

/** Orders that wait for an auction, a trigger, a midpoint or a retail contra, none of which this venue provides. */
function staysOffBook(order: OrderFields): boolean {
  const retail = order.RoutingInstruction === Routing.retailProvider || order.RoutingInstruction === Routing.retailOnly;
  return isAuctionOnly(order) || order.OrderType === OrderType.stop || isMidpoint(order) || retail;
}

/** NYSE equities behind UTPDirect: validates each request, keeps the open orders, and answers from the books. */
export class EquitiesVenue implements Venue {
  private readonly replies: Replies;
  private readonly random: Random | undefined;
  private readonly markets = new Map<string, Market>();
  private readonly open = new Map<string, StockOrder>();
  private readonly closedKeys = new Set<string>();
  private readonly blockedFirms = new Set<string>();
  private nextMoveMs = Number.POSITIVE_INFINITY;
  private orderCount = 0;
  private tradeCount = 0;

  constructor(
    private readonly protocol: Protocol,
    { seed, liquidity }: VenueOptions,
  ) {
    this.replies = new Replies(protocol.id === 'utp-1.4');
    this.random = liquidity ? new Random(seed) : undefined;
  }

  acceptLogon({ type, fields }: MessageLine, signal: LogonSignal, lastReceived: number): MessageLine {
    const granted = {
      LastMsgSeqNumReceived: lastReceived | 0,
      SenderCompID: ascii(signal.login),
      MessageVersionProfile: grantedProfile(this.protocol, signal.profile),
      CancelOnDisconnect: signal.cancelOnDisconnect ? '1' : '0',
      ...(this.protocol.id === 'utp-1.4' && {
        UnsolicitedAckSubscription: fields.UnsolicitedAckSubscription === '1' ? '1' : '0',
      }),
    };
    return { type, fields: granted };
  }

  advanceTo(nowMs: number): void {
    while (this.nextMoveMs <= nowMs) {
      const markets = [...this.markets.values()];
      this.replies.nowMs = this.nextMoveMs;
      for (const market of markets) if (market.nextMoveMs === this.nextMoveMs) market.moveHouse();
      this.nextMoveMs = markets.reduce(
        (soonest, market) => Math.min(soonest, market.nextMoveMs),
        Number.POSITIVE_INFINITY,
      );
    }
    this.replies.nowMs = nowMs;
  }

  request(member: Member, line: MessageLine, nowMs: number): void {
    const message = asUtp(line);
    const request = requestOf(message);
    if (!request) return;
    const invalid = requestViolations(this.protocol, message, msOfDayAt(nowMs)).find((violation) => violation.reject);
    const rejection = invalid?.reject ?? this.carryOut(member, request, line);
    if (rejection) this.replies.reject(member, request, rejection);
  }

  cancelOnDisconnect(member: Member): void {
    for (const order of this.open.values()) {
      if (order.entry.member === member && !survivesDisconnect(order.entry.fields)) this.kill(order, Urout.disconnect);
    }
  }

  private carryOut(member: Member, request: UtpRequest, line: MessageLine): Rejection | undefined {
    if (request.kind === 'bulk') return this.bulk(member, request);
    const { OnBehalfOfCompID: firm, OrigClientOrderID, ClientOrderID } = request.fields;
    if (request.kind !== 'cancel') {
      if (this.blockedFirms.has(firm)) return BLOCKED;
      // The real gateway does not check ids, but two open orders under one id could not be told apart.
      if (this.open.has(keyOf(firm, ClientOrderID))) return [4006, 'R011'];
    }
    if (request.kind === 'order') {
      const entry = { member, fields: request.fields, exchangeOrderId: ++this.orderCount, cumQty: 0 };
      this.replies.ack(entry);
      this.enter(this.bookOrder(entry));
      return undefined;
    }
    const order = this.open.get(keyOf(firm, OrigClientOrderID));
    if (!order) return this.closedKeys.has(keyOf(firm, OrigClientOrderID)) ? TOO_LATE : UNKNOWN_ORDER;
    return request.kind === 'cancel' ? this.cancel(member, request, order) : this.replace(member, request, order, line);
  }

  private bookOrder(entry: Entry): StockOrder {
    const { fields } = entry;
    const buys = isBuy(sideOf(fields.Side));
    const price = hasPrice(fields) ? ticksOf(fields.Price) : buys ? Number.MAX_SAFE_INTEGER : 0;
    return { entry, buys, price, leavesQty: fields.OrderQty - entry.cumQty };
  }

  private enter(order: StockOrder): void {
    const { fields } = order.entry;
    const market = this.marketOf(fields.Symbol);
    const addsOnly = fields.RoutingInstruction === Routing.alo || fields.RoutingInstruction === Routing.isoAlo;
    const rests = !isImmediate(fields) && (hasPrice(fields) || staysOffBook(fields));
    this.open.set(keyOf(fields.OnBehalfOfCompID, fields.ClientOrderID), order);
    if (!staysOffBook(fields)) {
      if (addsOnly && market.book.contraFor(order)) this.kill(order, Urout.liquidityRemoval);
      else market.take(order, rests);
    }
    if (!rests && order.leavesQty > 0) this.kill(order, Urout.unsolicited);
  }

  private cancel(member: Member, request: RequestOf<'cancel'>, order: StockOrder): undefined {
    const { CancelQty: byQty } = request.fields;
    this.replies.pending(member, request);
    if (!isReduction(request.fields) || byQty >= order.leavesQty) this.kill(order, Urout.user);
    else {
      order.leavesQty -= byQty;
      order.entry.fields = { ...order.entry.fields, OrderQty: order.entry.fields.OrderQty - byQty };
      this.replies.replaced(order, 'reduced');
    }
    return undefined;
  }

  private replace(
    member: Member,
    request: RequestOf<'order' | 'replace'>,
    order: StockOrder,
    line: MessageLine,
  ): Rejection | undefined {
    const { entry } = order;
    const spec = this.protocol.byId.get(line.type);
    const amendment = { before: entry.fields, after: request.fields, tradedQty: entry.cumQty };
    const [violation] = spec
      ? amendmentViolations(amendment, { version: versionOf(this.protocol), spec, msOfDay: 0 })
      : [];
    if (violation) return violation.reject;
    this.replies.pending(member, request);

    const replacement = this.bookOrder({ ...entry, fields: request.fields, exchangeOrderId: ++this.orderCount });
    this.close(order);
    const trades = !staysOffBook(request.fields) && this.marketOf(entry.fields.Symbol).book.contraFor(replacement);
    if (!trades) this.replies.replaced(replacement, 'replaced');
    this.enter(replacement);
    return undefined;
  }

  private bulk(member: Member, request: RequestOf<'bulk'>): undefined {
    const { OnBehalfOfCompID: firm, BulkCancelCode: code } = request.fields;
    const bulk = bulkCodeOf(code);
    this.replies.pending(member, request);
    if (bulk?.block === 'block') this.blockedFirms.add(firm);
    if (bulk?.block === 'unblock') this.blockedFirms.delete(firm);
    for (const order of this.open.values()) {
      const { fields, member: owner } = order.entry;
      const reached = fields.OnBehalfOfCompID === firm && (bulk?.firmWide || owner === member);
      if (reached && bulk?.cancels(fields)) this.kill(order, Urout.bulk);
    }
    return undefined;
  }

  private kill(order: StockOrder, code: number): void {
    this.close(order);
    this.replies.urout(order.entry, code);
  }

  private close(order: StockOrder): void {
    const { OnBehalfOfCompID: firm, ClientOrderID: clOrdId, Symbol: symbol } = order.entry.fields;
    order.leavesQty = 0;
    this.marketOf(symbol).book.side(order.buys).remove(order);
    this.open.delete(keyOf(firm, clOrdId));
    this.closedKeys.add(keyOf(firm, clOrdId));
  }

  private marketOf(symbol: string): Market {
    const known = this.markets.get(symbol);
    if (known) return known;
    const { replies, random } = this;
    const market = new Market(symbol, {
      replies,
      random,
      nextTradeId: () => ++this.tradeCount,
      onFilled: (order) => this.close(order),
    });
    this.markets.set(symbol, market);
    this.nextMoveMs = Math.min(this.nextMoveMs, market.nextMoveMs);
    return market;
  }
}
