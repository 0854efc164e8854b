import { msOfDayAt } from '#shared/new-york-time';
import { meaningOf } from '#shared/protocol/fields';
import type { UtpDraft, UtpFields } from '#shared/protocol/utp/api-1.4';
import { rejectReasons } from '#shared/protocol/utp/codes';
import { timeInForceOf } from '#shared/protocol/utp/order-fields';
import { pillarReasons } from '#shared/protocol/utp/pillar-reasons';
import type { UtpRequest } from '#shared/protocol/utp/request-rules';
import { ascii } from '../ascii';
import type { Member } from '../venue';
import { billingIndicatorOf } from './billing';
import type { FillDetail } from './history';
import { wirePrice } from './prices';
import type { Entry, StockOrder } from './stock-order';

const rejectTypes = { order: '1', cancel: '2', replace: '3', bulk: '4' } as const;
const TEXT_BYTES = 40;
const ID_DIGITS = 10;
const ANONYMOUS = 'ANON';

/** The RejectReason (Appendix B), the Pillar reason (Appendix E), and any words to use in place of theirs. */
export type Rejection = readonly [reason: number, pillarReason: string, text?: string];

export interface FillReport extends FillDetail {
  readonly ticks: number;
  readonly contraFirm: string | undefined;
  readonly automatic: boolean;
}

export interface Adjustment {
  readonly execRefId: string;
  readonly qty: number;
  readonly ticks: number;
}

type Addressed = Pick<UtpRequest['fields'], 'OnBehalfOfCompID' | 'SenderSubID' | 'Account'>;
type Header = Pick<UtpFields<'6.1'>, 'TransactTime' | 'DeliverToCompID' | 'TargetSubID' | 'Account'>;

function inProfile({ logon }: Member, id: string): boolean {
  const profile = logon.fields.MessageVersionProfile;
  return Array.isArray(profile) && profile.some((granted) => granted === id);
}

/** Writes the gateway's replies in the variants that each member's profile asks for. */
export class Replies {
  nowMs = 0;
  private execCount = 0;

  constructor(private readonly isApi14: boolean) {}

  ack({ member, fields, exchangeOrderId }: Entry, type: 'new' | 'unsolicited' = 'new'): void {
    const own = {
      MEOrderID: exchangeOrderId,
      ClientOrderID: fields.ClientOrderID,
      AckMsgType: this.isApi14 ? (type === 'new' ? '1' : '5') : undefined,
    };
    this.send(member, fields, { type: 'a.1', fields: own });
  }

  pending(member: Member, { kind, fields }: UtpRequest): void {
    const id = { ClientOrderID: ascii(fields.ClientOrderID) };
    if (kind === 'order') return;
    if (kind === 'replace') this.send(member, fields, { type: 'E.1', fields: id });
    else if (!inProfile(member, '6.2')) this.send(member, fields, { type: '6.1', fields: id });
    else this.send(member, fields, { type: '6.2', fields: { ...id, AckMsgType: kind === 'bulk' ? '4' : '2' } });
  }

  replaced({ entry, leavesQty }: StockOrder, how: 'replaced' | 'reduced'): void {
    const { member, fields, exchangeOrderId } = entry;
    const own = {
      MEOrderID: exchangeOrderId,
      LeavesQty: leavesQty,
      ClientOrderID: fields.ClientOrderID,
      InformationCode: how === 'reduced' ? 1 : 0,
    };
    this.send(member, fields, { type: '5.1', fields: own });
  }

  urout({ member, fields, exchangeOrderId }: Entry, code: number): void {
    const own = { MEOrderID: exchangeOrderId, InformationCode: code, OrigClientOrderID: fields.ClientOrderID };
    this.send(member, fields, { type: '4.1', fields: own });
  }

  reject(member: Member, { kind, fields }: UtpRequest, [reason, pillarReason, words]: Rejection): void {
    const text = this.isApi14
      ? `${pillarReason}: ${words ?? meaningOf(pillarReasons, pillarReason)}`
      : (words ?? meaningOf(rejectReasons, reason) ?? '');
    const own = {
      ClientOrderID: ascii(fields.ClientOrderID),
      OrigClientOrderID: ascii(fields.OrigClientOrderID),
      // API 1.1 has no codes below 3000, and leaves the optional field null.
      RejectReason: this.isApi14 || reason >= 3000 ? reason : 0,
      RejectMsgType: rejectTypes[kind],
      Text: ascii(text).slice(0, TEXT_BYTES),
    };
    this.send(member, fields, { type: '8.1', fields: own });
  }

  /** Returns the ExecID. */
  fill({ entry, leavesQty }: StockOrder, fill: FillReport): string {
    const { member, fields, exchangeOrderId } = entry;
    const { price, scale } = wirePrice(fill.ticks);
    const verbose = inProfile(member, 'X.1');
    const common = {
      MEOrderID: exchangeOrderId,
      LeavesQty: leavesQty,
      LastShares: fill.qty,
      LastPrice: price,
      PriceScale: verbose ? undefined : scale,
      Side: fields.Side,
      BillingIndicator: billingIndicatorOf(fill.billingRate),
      BillingRate: fill.billingRate,
      ExecAwayMktID: fill.awayMarket,
      LastMarket: 'N',
      ContraBroker: this.contraBroker(fill.contraFirm),
      ContraTrader: '0',
      ExecID: this.nextExecId(),
      DBExecID: String(fill.dealNumber).padStart(ID_DIGITS, '0'),
      ClientOrderID: fields.ClientOrderID,
    };
    if (!verbose) {
      this.send(member, fields, { type: '2.1', fields: common });
      return common.ExecID;
    }
    const state = leavesQty > 0 ? '1' : '2';
    const more: Partial<UtpFields<'X.1'>> = {
      ContraTradeTime: msOfDayAt(this.nowMs),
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
      ...(!this.isApi14 && { AutoEx: fill.automatic ? 'Y' : 'N', ClearingFirm: ascii(fields.ClearingFirm) }),
    };
    this.send(member, fields, { type: 'X.1', fields: Object.assign(common, more) });
    return common.ExecID;
  }

  /** A bust or a correction. Returns its own ExecID, which the next one cites. */
  adjust(entry: Entry, kind: 'busted' | 'corrected', { execRefId, qty, ticks }: Adjustment): string {
    const { price, scale } = wirePrice(ticks);
    const own = {
      MEOrderID: entry.exchangeOrderId,
      ReportQty: qty,
      Price: price,
      PriceScale: scale,
      Type: kind === 'busted' ? '1' : '2',
      ContraBroker: ANONYMOUS,
      ContraTrader: '0',
      ExecID: this.nextExecId(),
      ExecRefID: execRefId,
      ClientOrderID: entry.fields.ClientOrderID,
    };
    this.send(entry.member, entry.fields, { type: 'C.1', fields: own });
    return own.ExecID;
  }

  private contraBroker(firm: string | undefined): string {
    return this.isApi14 || firm === undefined ? ANONYMOUS : ascii(firm);
  }

  private nextExecId(): string {
    return String(++this.execCount).padStart(this.isApi14 ? 1 : ID_DIGITS, '0');
  }

  private send(member: Member, to: Addressed, draft: UtpDraft & { fields: Partial<Header> }): void {
    draft.fields.TransactTime = msOfDayAt(this.nowMs);
    draft.fields.DeliverToCompID = ascii(to.OnBehalfOfCompID);
    draft.fields.TargetSubID = ascii(to.SenderSubID);
    draft.fields.Account = ascii(to.Account);
    member.send(draft);
  }
}
