import type { UtpVersion } from '#shared/protocol/utp/api-1.4';
import type { OrderFields } from '#shared/protocol/utp/order-fields';
import type { UtpRequest } from '#shared/protocol/utp/request-rules';
import type { Member } from '../venue';
import { AWAY_MARKET, billingRateOf, type Role } from './billing';
import {
  type CancelReason,
  cancelReasons,
  type OrderChange,
  type OrderEvent,
  type OrderState,
  type Rejected,
  type Stamp,
} from './history';
import { priceOf } from './prices';
import { type Rejection, Replies } from './replies';
import { type BookOrder, type Entry, isMembers, type StockOrder, stockOrder } from './stock-order';

export interface Trade {
  readonly dealNumber: number;
  readonly timeMs: number;
  readonly symbol: string;
  readonly qty: number;
  /** In a word or two; empty for continuous matching. */
  readonly how: string;
  sides: readonly TradeSide[];
  ticks: number;
  state: 'stands' | 'corrected' | 'busted';
}

interface TradeSide {
  readonly buys: boolean;
  /** As it was at the trade: a later bust names the id that the fill had. */
  readonly entry: Entry;
  readonly leavesQty: number;
  execId: string;
}

export type Print = Pick<Trade, 'symbol' | 'qty' | 'ticks' | 'how'>;

const accepted: OrderChange = { kind: 'accepted' };

function stateOf({ entry, leavesQty }: StockOrder): OrderState {
  return { fields: entry.fields, exchangeOrderId: entry.exchangeOrderId, cumQty: entry.cumQty, leavesQty };
}

/** The day's orders and trades. Each change goes into the history and out to the order's owner. */
export class Blotter {
  readonly replies: Replies;
  /** Deal N is at index N - 1. */
  readonly trades: Trade[] = [];
  readonly open = new Set<StockOrder>();
  /** By firm, and then by id. `null` for an id whose order has ended or been replaced. */
  private readonly byId = new Map<string, Map<string, StockOrder | null>>();
  /** Each change is merged with its state only when the history is read, which is seldom. */
  private readonly events: (Stamp & ((OrderState & { readonly change: OrderChange }) | Rejected))[] = [];
  private orderCount = 0;

  constructor(private readonly version: UtpVersion) {
    this.replies = new Replies(version === 'utp-1.4');
  }

  get nowMs(): number {
    return this.replies.nowMs;
  }

  get history(): OrderEvent[] {
    return this.events.map((event) => {
      if (!('change' in event)) return event;
      const { change, ...state } = event;
      return { ...state, ...change };
    });
  }

  find(firm: string, clOrdId: string): StockOrder | null | undefined {
    return this.byId.get(firm)?.get(clOrdId);
  }

  accept(member: Member, fields: OrderFields): StockOrder {
    const order = this.admit(member, fields, 0, false);
    this.record(order, accepted);
    this.replies.ack(order.entry);
    return order;
  }

  admit(member: Member, fields: OrderFields, cumQty: number, carried: boolean): StockOrder {
    const id = ++this.orderCount;
    const order = stockOrder({ id, member, carried, fields, exchangeOrderId: id, cumQty, enteredMs: this.nowMs });
    this.list(order);
    return order;
  }

  /** Puts a new order in the place of one that has left the book. The caller confirms it. */
  replace(order: StockOrder, fields: OrderFields): StockOrder {
    const previous = stateOf(order);
    const { entry } = order;
    const replacement = stockOrder({ ...entry, fields, exchangeOrderId: ++this.orderCount, enteredMs: this.nowMs });
    this.close(order);
    this.list(replacement);
    this.record(replacement, { kind: 'replaced', previous });
    return replacement;
  }

  /** Records and confirms that an order has just lost `byQty` shares and kept its place. */
  reduced(order: StockOrder, byQty: number, replacement?: OrderFields): void {
    const { entry } = order;
    const previous = { ...stateOf(order), leavesQty: order.leavesQty + byQty };
    const kind = replacement ? 'replaced' : 'reduced';
    this.index(order, null);
    entry.fields = replacement ?? { ...entry.fields, OrderQty: entry.fields.OrderQty - byQty };
    this.list(order);
    this.record(order, { kind, previous });
    this.replies.replaced(order, kind);
  }

  /** Gives the order a new MEOrderID, and tells a member that subscribes (section 4.12). */
  renumber({ entry }: StockOrder): void {
    entry.exchangeOrderId = ++this.orderCount;
    if (subscribesToAcks(entry.member)) this.replies.ack(entry, 'unsolicited');
  }

  /** The order must have left the book. */
  cancel(order: StockOrder, reason: CancelReason): void {
    const qty = order.leavesQty;
    this.close(order);
    this.record(order, { kind: 'canceled', reason, qty });
    this.replies.urout(order.entry, cancelReasons[reason].code);
  }

  selfTradePrevented(order: StockOrder, contra: StockOrder, qty: number, ticks: number): void {
    this.record(order, { kind: 'self-trade-prevented', contra: stateOf(contra), qty, price: priceOf(ticks) });
  }

  reject(member: Member, request: UtpRequest, rejection: Rejection): void {
    const [reason, pillarReason] = rejection;
    this.events.push({ timeMs: this.nowMs, login: member.login, kind: 'rejected', request, reason, pillarReason });
    this.replies.reject(member, request, rejection);
  }

  print({ symbol, qty, ticks, how }: Print): Trade {
    const dealNumber = this.trades.length + 1;
    const trade: Trade = { dealNumber, timeMs: this.nowMs, symbol, qty, ticks, how, sides: [], state: 'stands' };
    this.trades.push(trade);
    return trade;
  }

  /** Reports one side of a trade, whose shares have already left the order. */
  fill(order: BookOrder, trade: Trade, role: Role, contra?: BookOrder): void {
    if (!isMembers(order)) return;
    const { dealNumber, qty, ticks } = trade;
    const price = priceOf(ticks);
    const billingRate = billingRateOf(this.version, order, role);
    const awayMarket = role.as === 'routed' ? AWAY_MARKET : '';
    const contraFirm = contra?.entry?.fields.OnBehalfOfCompID;
    const automatic = role.as === 'taker' || role.as === 'provider';
    order.entry.cumQty += qty;
    this.record(order, { kind: 'filled', dealNumber, qty, price, billingRate, awayMarket });
    const report = { dealNumber, qty, price, billingRate, awayMarket, ticks, contraFirm, automatic };
    const execId = this.replies.fill(order, report);
    const { buys, entry, leavesQty } = order;
    // A filled order changes no more, so needs no copy. `push` would reserve room for seventeen sides.
    trade.sides = trade.sides.concat([{ buys, entry: leavesQty === 0 ? entry : { ...entry }, leavesQty, execId }]);
    if (leavesQty === 0) this.close(order);
  }

  /** A bust does not give the shares back to the order. */
  adjust(trade: Trade, kind: 'busted' | 'corrected', ticks = trade.ticks): void {
    const { dealNumber, qty } = trade;
    trade.state = kind;
    trade.ticks = ticks;
    for (const side of trade.sides) {
      this.record(side, { kind, dealNumber, qty, price: priceOf(ticks) });
      side.execId = this.replies.adjust(side.entry, kind, { execRefId: side.execId, qty, ticks });
    }
  }

  private index({ entry: { fields } }: StockOrder, order: StockOrder | null): void {
    const ids = this.byId.get(fields.OnBehalfOfCompID) ?? new Map<string, StockOrder | null>();
    this.byId.set(fields.OnBehalfOfCompID, ids.set(fields.ClientOrderID, order));
  }

  private list(order: StockOrder): void {
    this.open.add(order);
    this.index(order, order);
  }

  private close(order: StockOrder): void {
    order.leavesQty = 0;
    this.open.delete(order);
    this.index(order, null);
  }

  private record({ entry, leavesQty }: Pick<StockOrder, 'entry' | 'leavesQty'>, change: OrderChange): void {
    const { member, fields, exchangeOrderId, cumQty } = entry;
    this.events.push({ timeMs: this.nowMs, login: member.login, fields, exchangeOrderId, cumQty, leavesQty, change });
  }
}

export function subscribesToAcks({ logon }: Member): boolean {
  return logon.fields.UnsolicitedAckSubscription === '1';
}
