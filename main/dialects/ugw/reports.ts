/** Both styles of report, read into the same events. No reply names a firm. */
import { asPrice } from '#shared/decimal';
import type { OrderTerms } from '#shared/orders/terms';
import { meaningOf } from '#shared/protocol/fields';
import { allocationExecId } from '#shared/protocol/ugw/allocation-rules';
import * as codes from '#shared/protocol/ugw/codes';
import { hasPrice, isZero, sideOf, TimeInForce } from '#shared/protocol/ugw/order-fields';
import { STANDARD_CONTRACT_SIZE, seriesOf, seriesWords, underlyingOf } from '#shared/protocol/ugw/series';
import type { UgwFields, UgwMessage } from '#shared/protocol/ugw/ugw';
import { printable } from '../../codec/dissect';
import type { Report, ReportBody } from '../../orders/events';
import { idOf } from './typed';

type Verbose = UgwFields<'2.2'> | UgwFields<'2.3'> | UgwFields<'2.4'>;

const rejectedRequests = { 1: 'new', 2: 'cancel', 3: 'replace' } as const;
const TransType = { bust: '1', correction: '2' } as const;
const SELF_TRADE = 'Self-trade prevention';
const PNP_CROSSED = '1';

export function reportsOf({ type, fields }: UgwMessage): Report[] {
  switch (type) {
    case 'a.1':
      return about(fields, { kind: 'acknowledged' });
    case '6.1':
      return about(fields, { kind: 'pending', request: 'cancel' });
    case 'E.1':
      return about(fields, { kind: 'pending', request: 'replace' });
    case '5.1':
      return about(fields, { kind: 'replaced' });
    case '4.1':
      return about(
        fields,
        killed(fields.InformationText === PNP_CROSSED ? 'It would have crossed the market' : 'Canceled'),
      );
    case '4.2':
      return about(fields, killed(SELF_TRADE));
    case '8.1': {
      const request =
        Object.entries(rejectedRequests).find(([code]) => code === fields.RejectedMessageType)?.[1] ?? 'unknown';
      const reason = reasonOf(
        fields.Text,
        request === 'new' ? undefined : meaningOf(codes.rejectReasons, fields.RejectReason),
      );
      // A cancel and a fast replace have no id of their own.
      const named = { ClOrdID: fields.ClOrdID || fields.OrigClOrdID };
      return about(named, { kind: 'rejected', request, reason }, { origClOrdId: idOf(fields.OrigClOrdID) });
    }
    case 'C.1':
      return about(
        fields,
        adjustment(fields.BustOrCorrect, {
          execId: '',
          execRefId: fields.ExecID,
          qty: fields.OrderQty,
          price: fields.Price,
        }),
      );
    case '2.1': {
      const doubt = !/\d/.test(fields.PriceScale) && {
        priceDoubt: `Fill ${fields.ExecID} has no price scale, so its price may be wrong`,
      };
      return about(fields, { ...fill(fields), ...doubt }, { known: { side: sideOf(fields.Side) } });
    }
    case '2.2':
      return about(fields, execution(fields), { known: knownFrom(fields) });
    case '2.3':
    case '2.4':
      return about(fields, execution(fields));
    default:
      return [];
  }
}

function about(
  { ClOrdID, OrderID = '0' }: { ClOrdID: number; OrderID?: string },
  body: ReportBody | undefined,
  more: Pick<Report, 'origClOrdId' | 'known'> = {},
): Report[] {
  const exchangeOrderId = isZero(OrderID) ? undefined : OrderID;
  return body ? [{ firm: '', clOrdId: String(ClOrdID), exchangeOrderId, ...body, ...more }] : [];
}

function killed(reason: string, expired = false): ReportBody {
  return { kind: 'killed', reason, expired };
}

function reasonOf(text: string, meaning: string | undefined): string {
  return printable(text.trim()) || (meaning !== 'See text' && meaning) || 'No reason given';
}

function adjustment(
  code: string,
  execution: { execId: string; execRefId: string; qty: number; price: string; legRef?: string },
): ReportBody | undefined {
  if (code !== TransType.bust && code !== TransType.correction) return undefined;
  return { kind: code === TransType.bust ? 'bust' : 'correction', ...execution };
}

function legRefOf(fields: Verbose | UgwFields<'2.1'>): string | undefined {
  return ('LegRefID' in fields && idOf(fields.LegRefID)) || undefined;
}

function fill(fields: Verbose | UgwFields<'2.1'>): ReportBody & { kind: 'fill' } {
  const { LiquidityIndicator: liquidity, ArcaExID: tradeId } = fields;
  const away =
    'ExecBroker' in fields && liquidity === 'X' ? meaningOf(codes.execBrokers, fields.ExecBroker) : undefined;
  const market = 'LastMkt' in fields ? fields.LastMkt : '';
  return {
    kind: 'fill',
    execId: isZero(fields.ExecID) ? '' : fields.ExecID,
    // In the form that an allocation gives it back.
    tradeId: allocationExecId(tradeId) ?? printable(tradeId),
    tradedUs: Number(fields.TransactionTime),
    legRef: legRefOf(fields),
    qty: fields.LastShares,
    price: fields.LastPrice,
    liquidity: meaningOf(codes.liquidity, liquidity) ?? printable(liquidity),
    market: away ?? meaningOf(codes.lastMarkets, market) ?? printable(market),
  };
}

function execution(fields: Verbose): ReportBody | undefined {
  switch (fields.ExecType) {
    case '0':
      return { kind: 'acknowledged' };
    case '1':
    case '2':
      return trade(fields);
    case '3':
      return killed('Done for day', true);
    case '4':
      return killed('Canceled');
    case 'C':
      return killed(SELF_TRADE);
    case '5':
      return { kind: 'replaced' };
    case '6':
      return { kind: 'pending', request: 'cancel' };
    case 'E':
      return { kind: 'pending', request: 'replace' };
    case '8':
      return {
        kind: 'rejected',
        request: 'unknown',
        reason: reasonOf(fields.Text, meaningOf(codes.orderRejectReasons, fields.OrderRejectReason)),
      };
    case 'U':
      return 'LeavesQty' in fields ? { kind: 'displayed', price: fields.Price, qty: fields.LeavesQty } : undefined;
    default:
      return undefined;
  }
}

function trade(fields: Verbose): ReportBody | undefined {
  const { ExecTransType: code, ExecID, ExecRefID, LastShares: qty, LastPrice: price } = fields;
  if (code === '0' || code === '') {
    // Zero leaves on a partial fill is a null field, not a figure.
    const leavesQty = !('LeavesQty' in fields)
      ? undefined
      : fields.ExecType === '2'
        ? 0
        : fields.LeavesQty || undefined;
    return { leavesQty, ...fill(fields) };
  }
  // The specification's equivalence table gives only the ExecID, so without a reference that names the fill.
  const ids = isZero(ExecRefID) ? { execId: '', execRefId: ExecID } : { execId: ExecID, execRefId: ExecRefID };
  return adjustment(code, { ...ids, qty, price, legRef: legRefOf(fields) }) ?? { kind: 'acknowledged' };
}

function knownFrom(fields: UgwFields<'2.2'>): Partial<OrderTerms> | undefined {
  if (fields.Symbol === '' || fields.OrderQty === 0 || fields.ExecType === 'U') return undefined;
  return {
    symbol: fields.Symbol,
    series: seriesWords(seriesOf(fields)),
    underlying: underlyingOf(fields.Symbol),
    multiplier: STANDARD_CONTRACT_SIZE,
    side: sideOf(fields.Side),
    orderQty: fields.OrderQty,
    price: hasPrice(fields) ? asPrice(fields.Price) : null,
    account: fields.Account,
    carriesOver: fields.TimeInForce === TimeInForce.gtc,
  };
}
