import { meaningOf } from '#shared/protocol/fields';
import type { Protocol } from '#shared/protocol/protocol';
import type { UtpFields, UtpMessage } from '#shared/protocol/utp/api-1.4';
import { sideOf, TimeInForce } from '#shared/protocol/utp/order-fields';
import { printable } from '../../codec/dissect';
import type { Report, ReportBody } from '../../orders/events';

const DONE_FOR_DAY = 3;
const REDUCED = 1;

const rejectedRequests = { 1: 'new', 2: 'cancel', 3: 'replace', 4: 'bulk' } as const;

/** Replies name different ids: a pending reply and a reject the request's, the rest the order's. */
export function reportsOf(protocol: Protocol, message: UtpMessage): Report[] {
  const words = (field: string, value: string | number): string | undefined => {
    const spec = protocol.byId.get(message.type)?.fields[field];
    return meaningOf(spec?.codes, value) ?? spec?.explain?.(String(value));
  };
  switch (message.type) {
    case 'a.1':
      return about(message.fields, { kind: message.fields.AckMsgType === '5' ? 'renumbered' : 'acknowledged' });
    case '6.1':
      return about(message.fields, { kind: 'pending', request: 'cancel' });
    case '6.2':
      return about(message.fields, { kind: 'pending', request: message.fields.AckMsgType === '4' ? 'bulk' : 'cancel' });
    case 'E.1':
      return about(message.fields, { kind: 'pending', request: 'replace' });
    case '5.1': {
      // After a plain replace, LeavesQty may be null rather than zero, so it is not used.
      const { InformationCode: code, LeavesQty: leavesQty } = message.fields;
      return about(message.fields, code === REDUCED ? { kind: 'reduced', leavesQty } : { kind: 'replaced' });
    }
    case '4.1': {
      const { InformationCode: code, OrigClientOrderID } = message.fields;
      const reason = words('InformationCode', code) ?? `Reason ${code}`;
      const body = { kind: 'killed', reason, expired: code === DONE_FOR_DAY } as const;
      return about({ ClientOrderID: OrigClientOrderID, ...message.fields }, body);
    }
    case '8.1':
      return about(message.fields, rejection(message.fields, words), { origClOrdId: message.fields.OrigClientOrderID });
    case 'C.1': {
      const { Type, ExecID: execId, ExecRefID: execRefId, ReportQty: qty, Price: price } = message.fields;
      if (Type !== '1' && Type !== '2') return [];
      return about(message.fields, { kind: Type === '1' ? 'bust' : 'correction', execId, execRefId, qty, price });
    }
    case '2.1':
      return about(message.fields, fill(message.fields, message.fields.PriceScale, words), {
        known: { side: sideOf(message.fields.Side) },
      });
    case 'X.1': {
      const { fields } = message;
      const carriesOver = fields.TimeInForce === TimeInForce.gtc;
      return about(fields, fill(fields, fields.LastPxPriceScale, words), {
        origClOrdId: fields.OrigClientOrderID,
        known: { side: sideOf(fields.Side), symbol: fields.Symbol, orderQty: fields.OrderQty, carriesOver },
      });
    }
    default:
      return [];
  }
}

type Words = (field: string, value: string | number) => string | undefined;

function about(
  fields: Pick<UtpFields<'a.1'>, 'DeliverToCompID' | 'ClientOrderID' | 'MEOrderID' | 'Account'>,
  body: ReportBody,
  { origClOrdId, known }: Pick<Report, 'origClOrdId' | 'known'> = {},
): Report[] {
  const exchangeOrderId = fields.MEOrderID === 0 ? undefined : String(fields.MEOrderID);
  const { DeliverToCompID: firm, ClientOrderID: clOrdId, Account: account } = fields;
  return [{ firm, clOrdId, origClOrdId, exchangeOrderId, known: { account, ...known }, ...body }];
}

function rejection({ RejectMsgType, RejectReason: code, Text }: UtpFields<'8.1'>, words: Words): ReportBody {
  const request = Object.entries(rejectedRequests).find(([type]) => type === RejectMsgType)?.[1] ?? 'unknown';
  // RejectReason is optional, so 0 means "too late" only where there was an order to be late for.
  const meaning = code === 0 && request !== 'cancel' && request !== 'replace' ? undefined : words('RejectReason', code);
  const coded = code === 0 ? meaning : `${code}: ${meaning ?? 'unknown code'}`;
  const text = printable(Text.trim());
  const repeats = meaning !== undefined && text.toLowerCase().includes(meaning.toLowerCase());
  const reason = !coded || !text || repeats ? (coded ?? text) : `${coded} (${text})`;
  return { kind: 'rejected', request, reason: reason || 'No reason given' };
}

function fill(fields: UtpFields<'2.1'> | UtpFields<'X.1'>, scale: string, words: Words): ReportBody {
  const { BillingRate: rate, BillingIndicator: indicator, ExecAwayMktID: away, LastMarket: market } = fields;
  return {
    kind: 'fill',
    execId: fields.ExecID,
    qty: fields.LastShares,
    price: fields.LastPrice,
    leavesQty: fields.LeavesQty,
    liquidity: away
      ? 'Routed'
      : (words('BillingRate', rate) ?? words('BillingIndicator', indicator) ?? printable(rate)),
    market: away
      ? (words('ExecAwayMktID', away) ?? printable(away))
      : (words('LastMarket', market) ?? printable(market)),
    ...(!/\d/.test(scale) && { priceDoubt: `Fill ${fields.ExecID} has no price scale, so its price may be wrong` }),
  };
}
