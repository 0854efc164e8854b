import { msOfDayAt } from '#shared/new-york-time';
import { meaningOf } from '#shared/protocol/fields';
import type { UtpDraft, UtpFields } from '#shared/protocol/utp/api-1.4';
import { rejectReasons } from '#shared/protocol/utp/codes';
import { timeInForceOf } from '#shared/protocol/utp/order-fields';
import { pillarReasons } from '#shared/protocol/utp/pillar-reasons';
import type { UtpRequest } from '#shared/protocol/utp/request-rules';
import type { Member } from '../venue';
import { type Entry, type StockOrder, wirePrice } from './stock-order';

export const Urout = { user: 0, unsolicited: 1, disconnect: 2, liquidityRemoval: 5, bulk: 6 } as const;

const rejectTypes = { order: '1', cancel: '2', replace: '3', bulk: '4' } as const;
const TEXT_BYTES = 40;

export interface Print {
  readonly tradeId: number;
  readonly qty: number;
  readonly price: number;
}

type Addressed = Pick<UtpRequest['fields'], 'OnBehalfOfCompID' | 'SenderSubID' | 'Account'>;

function inProfile({ logon }: Member, id: string): boolean {
  const profile = logon.fields.MessageVersionProfile;
  return Array.isArray(profile) && profile.some((granted) => granted === id);
}

/** Writes the gateway's replies in the variants that each member's profile asks for. */
export class Replies {
  nowMs = 0;
  private execCount = 0;

  constructor(private readonly isApi14: boolean) {}

  ack({ member, fields, exchangeOrderId }: Entry): void {
    const own = {
      MEOrderID: exchangeOrderId,
      ClientOrderID: fields.ClientOrderID,
      ...(this.isApi14 && { AckMsgType: '1' }),
    };
    send(member, { type: 'a.1', fields: { ...this.header(fields), ...own } });
  }

  /** API 1.4 acknowledges every cancel and replace. API 1.1 does so only for one that is held up, which none is here. */
  pending(member: Member, { kind, fields }: UtpRequest): void {
    if (!this.isApi14) return;
    const common = { ...this.header(fields), ClientOrderID: fields.ClientOrderID };
    if (kind === 'replace') send(member, { type: 'E.1', fields: common });
    else if (inProfile(member, '6.2'))
      send(member, { type: '6.2', fields: { ...common, AckMsgType: kind === 'bulk' ? '4' : '2' } });
    else send(member, { type: '6.1', fields: common });
  }

  replaced({ entry, leavesQty }: StockOrder, how: 'replaced' | 'reduced'): void {
    const { member, fields, exchangeOrderId } = entry;
    const own = { MEOrderID: exchangeOrderId, LeavesQty: leavesQty, ClientOrderID: fields.ClientOrderID };
    send(member, {
      type: '5.1',
      fields: { ...this.header(fields), ...own, InformationCode: how === 'reduced' ? 1 : 0 },
    });
  }

  urout({ member, fields, exchangeOrderId }: Entry, code: number): void {
    const own = { MEOrderID: exchangeOrderId, InformationCode: code, OrigClientOrderID: fields.ClientOrderID };
    send(member, { type: '4.1', fields: { ...this.header(fields), ...own } });
  }

  reject(member: Member, { kind, fields }: UtpRequest, [reason, pillarReason]: readonly [number, string]): void {
    // API 1.1 has no codes below 3000, and leaves the optional field null.
    const code = this.isApi14 || reason >= 3000 ? reason : 0;
    const text = this.isApi14
      ? `${pillarReason}: ${meaningOf(pillarReasons, pillarReason)}`
      : meaningOf(rejectReasons, reason);
    const ids = { ClientOrderID: ascii(fields.ClientOrderID), OrigClientOrderID: ascii(fields.OrigClientOrderID) };
    const why = { RejectReason: code, RejectMsgType: rejectTypes[kind], Text: text?.slice(0, TEXT_BYTES) };
    send(member, { type: '8.1', fields: { ...this.header(fields), ...ids, ...why } });
  }

  fill({ entry, leavesQty }: StockOrder, { tradeId, qty, price: ticks }: Print, role: 'taker' | 'provider'): void {
    const { member, fields, exchangeOrderId } = entry;
    const { price, scale } = wirePrice(ticks);
    const billing = role === 'taker' ? '1' : '2';
    const common = {
      ...this.header(fields),
      MEOrderID: exchangeOrderId,
      LeavesQty: leavesQty,
      LastShares: qty,
      LastPrice: price,
      Side: fields.Side,
      BillingIndicator: billing,
      BillingRate: billing,
      LastMarket: 'N',
      ContraBroker: 'ANON',
      ContraTrader: '0',
      ExecID: String(++this.execCount).padStart(this.isApi14 ? 1 : 10, '0'),
      DBExecID: String(tradeId).padStart(10, '0'),
      ClientOrderID: fields.ClientOrderID,
    };
    if (!inProfile(member, 'X.1')) {
      send(member, { type: '2.1', fields: { ...common, PriceScale: scale } });
      return;
    }
    const state = leavesQty > 0 ? '1' : '2';
    const verbose: Partial<UtpFields<'X.1'>> = {
      ContraTradeTime: common.TransactTime,
      OrderQty: fields.OrderQty,
      LastPxPriceScale: scale,
      AvgPxPriceScale: '0',
      ExecType: state,
      OrderStatus: state,
      ExecTransType: '0',
      OrderType: fields.OrderType,
      TimeInForce: timeInForceOf(fields),
      OrderCapacity: fields.OrderCapacity,
      Symbol: fields.Symbol,
      OrigClientOrderID: fields.OrigClientOrderID,
    };
    send(member, { type: 'X.1', fields: { ...common, ...verbose } });
  }

  private header(
    to: Addressed,
  ): Pick<UtpFields<'6.1'>, 'TransactTime' | 'DeliverToCompID' | 'TargetSubID' | 'Account'> {
    return {
      TransactTime: msOfDayAt(this.nowMs),
      DeliverToCompID: ascii(to.OnBehalfOfCompID),
      TargetSubID: ascii(to.SenderSubID),
      Account: ascii(to.Account),
    };
  }
}

function send(member: Member, draft: UtpDraft): void {
  member.send(draft);
}

/** A client's text is echoed, and it may hold bytes that the encoder would refuse. */
export function ascii(text: string): string {
  return text.replace(/\P{ASCII}/gu, '?');
}
