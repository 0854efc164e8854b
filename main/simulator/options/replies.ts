/** Writes what happens to an order in the messages that its kind and its session's profile call for. */
import { DAY_MS } from '#shared/new-york-time';
import type { FieldValues } from '#shared/protocol/message';
import { sideCodes, timeInForceOf, venueOf, venues } from '#shared/protocol/ugw/order-fields';
import type { UgwDraft, UgwFields } from '#shared/protocol/ugw/ugw';
import type { Member } from '../venue';
import type { Agenda } from './agenda';
import type { ClientOrder, OptionOrder } from './market';
import { isUnlimited, wirePrice } from './prices';
import { isVerbose } from './profile';

export const ExecType = {
  new: '0',
  partialFill: '1',
  fill: '2',
  doneForDay: '3',
  canceled: '4',
  replaced: '5',
  pendingCancel: '6',
  rejected: '8',
  selfTrade: 'C',
  pendingReplace: 'E',
  unsolicited: 'U',
} as const;

/** Why an order was killed. */
export const Kill = {
  user: { execType: ExecType.canceled, text: 'Canceled' },
  disconnect: { execType: ExecType.canceled, text: 'Canceled on disconnect' },
  unfilled: { execType: ExecType.canceled, text: 'Unfilled quantity canceled' },
  auctionOver: { execType: ExecType.canceled, text: 'Auction ended' },
  crossedMarket: { execType: ExecType.canceled, text: 'Would lock or cross the NBBO' },
  undisplayed: { execType: ExecType.canceled, text: 'Would trade with undisplayed interest' },
  priority: { execType: ExecType.canceled, text: 'A resting order has priority' },
  engineFailure: { execType: ExecType.canceled, text: 'Matching engine failure' },
  exchange: { execType: ExecType.canceled, text: 'Canceled by the exchange' },
  expired: { execType: ExecType.doneForDay, text: 'Done for day' },
  selfTrade: { execType: ExecType.selfTrade, text: 'Self Trade Prevention' },
} as const;
export type KillReason = (typeof Kill)[keyof typeof Kill];

/** One order's part in a trade, as it was reported. */
export interface Fill {
  readonly order: ClientOrder;
  readonly clOrdId: number;
  readonly execId: string;
  readonly arcaExId: string;
  readonly legRefId: number;
  readonly buys: boolean;
  readonly qty: number;
  readonly liquidity: string;
  allocated: boolean;
}

type Report = Partial<UgwFields<'2.2'>> & { readonly ExecType: string; readonly LegRefID?: number };

/** The one exchange that routed orders are said to have traded on. */
const AWAY_EXCHANGE = 'CBO';

function sideCode(buys: boolean): string {
  return buys ? sideCodes.buy : sideCodes.sell;
}

export function statusOf({ leavesQty, tradedQty, orderQty }: ClientOrder): string {
  if (leavesQty > 0) return tradedQty > 0 ? ExecType.partialFill : ExecType.new;
  return tradedQty >= orderQty ? ExecType.fill : ExecType.canceled;
}

function limitOf({ limit }: ClientOrder): string {
  return wirePrice(isUnlimited(limit) ? 0 : limit);
}

function lastMarketOf({ destination }: ClientOrder): string {
  return venues[venueOf(destination) ?? 'arca'].lastMarket;
}

function isConcise(order: ClientOrder): boolean {
  return order.kind === 'option' && !isVerbose(order.member);
}

export class Replies {
  private readonly execCounts = new Map<Member, number>();

  constructor(private readonly agenda: Agenda) {}

  /** Microseconds since midnight UTC. */
  get time(): string {
    return `${Math.floor(this.agenda.nowMs % DAY_MS)}000`;
  }

  get times(): { SendingTime: string; TransactionTime: string } {
    const { time } = this;
    return { SendingTime: time, TransactionTime: time };
  }

  nextExecId(member: Member): string {
    const count = (this.execCounts.get(member) ?? 0) + 1;
    this.execCounts.set(member, count);
    return String(count);
  }

  acknowledged(order: ClientOrder, LiquidityIndicator = ''): void {
    if (isConcise(order)) this.concise(order, 'a.1', { Price: limitOf(order), PriceScale: '4', LiquidityIndicator });
    else this.report(order, { ExecType: ExecType.new, LiquidityIndicator });
  }

  pendingCancel(order: ClientOrder): void {
    if (isConcise(order)) this.concise(order, '6.1', {});
    else this.report(order, { ExecType: ExecType.pendingCancel });
  }

  pendingReplace(order: ClientOrder, ClOrdID: number): void {
    if (isConcise(order)) this.concise(order, 'E.1', {}, ClOrdID);
    else this.report(order, { ExecType: ExecType.pendingReplace, ClOrdID });
  }

  replaced(order: ClientOrder): void {
    if (isConcise(order)) this.concise(order, '5.1', {});
    else this.report(order, { ExecType: ExecType.replaced });
  }

  /** `qty` is what the order had left. */
  killed(order: ClientOrder, reason: KillReason, qty: number): void {
    const { execType: ExecType, text: Text } = reason;
    const isSelfTrade = reason === Kill.selfTrade;
    if (!isConcise(order)) this.report(order, { ExecType, Text, LastShares: isSelfTrade ? qty : 0 });
    else if (isSelfTrade) this.concise(order, '4.2', { LastShares: qty, InformationText: '2', Text });
    else this.concise(order, '4.1', { InformationText: reason === Kill.crossedMarket ? '1' : '0' });
  }

  /** `completes` is whether this is the order's last fill. */
  filled(fill: Fill, price: number, completes: boolean): void {
    const { order, liquidity } = fill;
    const fields = {
      ExecID: fill.execId,
      ArcaExID: fill.arcaExId,
      LastShares: fill.qty,
      LastPrice: wirePrice(price),
      LiquidityIndicator: liquidity,
      Side: sideCode(fill.buys),
      LastMkt: lastMarketOf(order),
    };
    if (isConcise(order)) this.concise(order, '2.1', Object.assign(fields, { PriceScale: '4' }));
    else {
      const ExecBroker = liquidity === 'X' ? AWAY_EXCHANGE : '';
      const state = completes ? ExecType.fill : ExecType.partialFill;
      this.report(order, { ExecType: state, LegRefID: fill.legRefId, ExecBroker, ...fields });
    }
  }

  /** A bust repeats the trade's price, and a correction gives the new one. */
  amended(fill: Fill, how: 'busted' | 'corrected', price: number): void {
    const code = how === 'busted' ? '1' : '2';
    const { order, clOrdId: ClOrdID } = fill;
    const Price = wirePrice(price);
    if (isConcise(order)) {
      const trade = { ClOrdID, ExecID: fill.execId, OrderQty: fill.qty, Price, PriceScale: '4', BustOrCorrect: code };
      order.member.send({ type: 'C.1', fields: { ...this.times, ...trade } } satisfies UgwDraft);
      return;
    }
    this.report(order, {
      ClOrdID,
      ExecType: ExecType.fill,
      ExecTransType: code,
      OrderStatus: statusOf(order),
      ExecRefID: fill.execId,
      ArcaExID: fill.arcaExId,
      LegRefID: fill.legRefId,
      LastShares: fill.qty,
      LastPrice: Price,
      Side: sideCode(fill.buys),
    });
  }

  /** Only the verbose report can say this. Its Price and LeavesQty are the displayed ones. */
  displayPriceUpdated(order: OptionOrder): void {
    if (!isVerbose(order.member)) return;
    this.verbose(order, {
      ExecType: ExecType.unsolicited,
      OrderStatus: statusOf(order),
      Price: wirePrice(Math.max(0, order.displayPrice ?? 0)),
      LeavesQty: order.shownQty,
      Text: 'Display Price Updated',
    });
  }

  /** Adds the times and the ids to `fields` in place, which is many times cheaper than a spread. */
  private concise(order: ClientOrder, type: UgwDraft['type'], fields: FieldValues, clOrdId = order.clOrdId): void {
    const { time } = this;
    fields.SendingTime = time;
    fields.TransactionTime = time;
    fields.ClOrdID = clOrdId;
    fields.OrderID = order.id;
    order.member.send({ type, fields });
  }

  private report(order: ClientOrder, report: Report): void {
    if (order.kind === 'option') this.verbose(order, report);
    else this.complex(order, report);
  }

  private verbose(order: OptionOrder, { LegRefID: _none, ...report }: Report): void {
    const { fields, member } = order;
    const { time } = this;
    const cumQty = order.tradedQty - order.bustedQty;
    const draft: UgwDraft = {
      type: '2.2',
      fields: {
        SendingTime: time,
        TransactionTime: time,
        ClOrdID: order.clOrdId,
        OrderID: order.id,
        ExecID: report.ExecID ?? this.nextExecId(member),
        OrderQty: order.orderQty,
        Price: limitOf(order),
        LeavesQty: order.leavesQty,
        CumQty: cumQty,
        AvgPx: wirePrice(cumQty > 0 ? Math.round(order.value / cumQty) : 0),
        StopPx: fields.StopPx,
        StrikePrice: fields.StrikePrice,
        PutCall: fields.PutCall,
        OpenClose: fields.OpenClose,
        Symbol: fields.Symbol,
        StrikeDate: fields.StrikeDate,
        ExecTransType: '0',
        OrderStatus: report.ExecType,
        Side: fields.Side,
        OrderType: fields.OrderType,
        TimeInForce: timeInForceOf(fields),
        Account: fields.Account,
        ...report,
      },
    };
    member.send(draft);
  }

  /** Strategies and crosses have a report of their own, whatever the profile. */
  private complex(order: ClientOrder, report: Report): void {
    const { ExecType, ExecRefID, ArcaExID, LegRefID, LastShares, LastPrice, Text, LiquidityIndicator } = report;
    const fields = {
      ...this.times,
      ...{ ExecType, ExecRefID, ArcaExID, LegRefID, LastShares, LastPrice, Text, LiquidityIndicator },
      ClOrdID: report.ClOrdID ?? order.clOrdId,
      OrderID: order.id,
      ExecID: report.ExecID ?? this.nextExecId(order.member),
      ExecTransType: report.ExecTransType ?? '0',
      Side: report.Side ?? sideCode(order.buys),
    };
    const draft: UgwDraft =
      order.kind === 'cross' ? { type: '2.4', fields: { ...fields, CrossID: order.crossId } } : { type: '2.3', fields };
    order.member.send(draft);
  }
}
