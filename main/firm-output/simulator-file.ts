/** The simulator's Firm Output, written from the venue's own history and never from a client's journal. */
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { createGzip } from 'node:zlib';
import { divideRounded, fromScaled, toUnits } from '#shared/decimal';
import type { RecordType } from '#shared/firm-output/fields';
import { formatFileName } from '#shared/firm-output/file-name';
import { type FieldName, rowText } from '#shared/firm-output/record';
import { formatMsOfDay, msOfDayAt } from '#shared/new-york-time';
import { pillarCodesOf } from '#shared/pillar/liquidity';
import { meaningOf } from '#shared/protocol/fields';
import {
  hasPrice,
  isClosingOrder,
  isReserve,
  type OrderFields,
  OrderType,
  orderFields,
  Routing,
  TimeInForce,
  timeInForceOf,
} from '#shared/protocol/utp/order-fields';
import { pillarReasons } from '#shared/protocol/utp/pillar-reasons';
import {
  type CancelReason,
  cancelReasons,
  type Execution,
  type FillDetail,
  type OrderEvent,
  type OrderState,
  type Rejected,
} from '../simulator/equities/history';
import type { Simulator } from '../simulator/simulator';

type Fields = Partial<Record<FieldName, string | number>>;
type Row = readonly [RecordType, Fields];

/** Few enough that writing a block does not hold up a socket. */
const EVENTS_PER_BLOCK = 200;

/** Appendix A. The rest are the matching engine's own doing, 10. */
const cancelCodes: Partial<Record<CancelReason, number>> = {
  user: 2,
  'liquidity-removal': 5,
  'ioc-remainder': 6,
  bulk: 7,
  'done-for-day': 9,
  disconnect: 11,
  'engine-failure': 16,
};

const rejectedMessages = { order: 1, replace: 1, cancel: 3, bulk: 4 } as const;

function eightDecimals(units: bigint): string {
  return fromScaled(units, 8);
}

/** The file has no codes for API 1.1's buy minus, sell plus, stop and GTC, so they go as the nearest that it has. */
function termsOf(order: OrderFields): Fields {
  const { RoutingInstruction: routing } = order;
  const isIso = routing === Routing.iso || routing === Routing.isoAlo;
  const timeInForce = timeInForceOf(order);
  return {
    Symbol: order.Symbol.replace(' ', ''),
    Account: order.Account,
    FirmIdentifier: order.OnBehalfOfCompID,
    SenderSubID: order.SenderSubID,
    ClientOrderID: order.ClientOrderID,
    Side: meaningOf({ 3: '1', 4: '2' }, order.Side) ?? order.Side,
    OrderType: order.OrderType === OrderType.limit || order.OrderType === OrderType.limitOnClose ? '2' : '1',
    TimeInForce: isClosingOrder(order)
      ? 7
      : timeInForce === TimeInForce.opening || timeInForce === TimeInForce.ioc
        ? timeInForce
        : 0,
    OrderCapacity: /^[APRI]$/.test(order.OrderCapacity) ? order.OrderCapacity : '',
    ExecInst: /^[My]$/.test(order.ExecInst)
      ? order.ExecInst
      : isIso
        ? 'f'
        : isReserve(order) && order.MaxFloorQty === 0
          ? 'N'
          : '',
    ExtendedExecInst: meaningOf(
      {
        [Routing.alo]: 'A',
        [Routing.isoAlo]: 'A',
        [Routing.retailOnly]: '4',
        [Routing.retailProvider]: '7',
        [Routing.closingOffset]: '8',
      },
      routing,
    ),
    RoutingInstruction: routing === Routing.doNotShip || routing === Routing.soc ? 'N' : '',
    SelfTradeType: order.SelfTradeType,
    OrderQty: order.OrderQty,
    Price: hasPrice(order) ? eightDecimals(toUnits(order.Price)) : '',
    MinQty: order.MinimumTradeSize || order.MinimumTriggerVol || '',
    MaxFloorQty: order.MaxFloorQty || '',
  };
}

function stateOf({ fields, exchangeOrderId, leavesQty, cumQty }: OrderState): Fields {
  return { ...termsOf(fields), PublicOrderID: exchangeOrderId, LeavesQty: leavesQty, CumQty: cumQty };
}

function executionOf({ dealNumber, qty, price }: Execution): Fields {
  return { DealNumber: dealNumber, ExecQty: qty, ExecutionPrice: eightDecimals(toUnits(price)) };
}

/** The most exact of the indicators that the rate allows. */
function indicatorOf({ billingRate, price, fields }: FillDetail & OrderState): string | undefined {
  const codes = pillarCodesOf({ type: '2.1', fields: { BillingRate: billingRate, LastPrice: price } }).map(
    ({ code }) => code,
  );
  const likely = [
    billingRate.endsWith('/0') && /^AN/,
    fields.TimeInForce === TimeInForce.ioc && /^RI/,
    hasPrice(fields) && (fields.TimeInForce === TimeInForce.opening ? /^OZ?$/ : /^OL/),
  ];
  return codes.find((code) => likely.some((pattern) => pattern !== false && pattern.test(code))) ?? codes[0];
}

function fillRow(fill: FillDetail & OrderState, averagePrice: string): Row {
  const { awayMarket, billingRate } = fill;
  const auction = meaningOf({ 5: '2', 4: '3', 6: '3', 7: '3', 15: '3' }, billingRate);
  const own = {
    ChildOrderID: fill.exchangeOrderId,
    AuctionType: auction ?? 1,
    LiquidityIndicator: indicatorOf(fill),
    AveragePrice: averagePrice,
    AwayMarketCenterCode: awayMarket.codePointAt(0),
    ReportType: awayMarket ? 4 : auction ? 2 : 1,
  };
  return [awayMarket ? 'AWF' : 'INF', { ...stateOf(fill), ...executionOf(fill), ...own }];
}

function rejectRow({ request: { kind, fields }, pillarReason }: Rejected): Row {
  const isOrder = kind === 'order' || kind === 'replace';
  const code = pillarReason.replace(/\D/g, '');
  const own = {
    OrigClientOrderID: kind === 'order' ? '' : fields.OrigClientOrderID,
    RejectCode: code,
    RejectReason: `${code} - ${meaningOf(pillarReasons, pillarReason) ?? ''}`,
    RejectMessageType: rejectedMessages[kind],
    ...(!isOrder && { OrderQty: '', OrderType: '', TimeInForce: '' }),
  };
  return [isOrder ? 'ORJ' : 'CRJ', { ...termsOf(orderFields(fields)), ...own }];
}

/** Keeps what each order has traded, by the exchange's id for it, for the average price. */
class Rows {
  private readonly traded = new Map<string, { qty: bigint; value: bigint }>();

  of(event: OrderEvent): Row[] {
    switch (event.kind) {
      case 'accepted':
        return [['OAK', stateOf(event)]];
      case 'replaced': {
        const { previous } = event;
        const before = this.traded.get(`${event.login} ${previous.exchangeOrderId}`);
        if (before) this.traded.set(`${event.login} ${event.exchangeOrderId}`, before);
        const own = {
          OrigClientOrderID: previous.fields.ClientOrderID,
          PreviousPublicOrderID: previous.exchangeOrderId,
        };
        return [
          ['CC', { ...stateOf(previous), CancelReasonCode: 8, CancelQty: previous.leavesQty }],
          ['CRAK', { ...stateOf(event), ...own }],
        ];
      }
      case 'reduced':
        return [
          ['CC', { ...stateOf(event), CancelReasonCode: 2, CancelQty: event.previous.leavesQty - event.leavesQty }],
        ];
      case 'filled':
        return [fillRow(event, this.averageAfter(event, 1n))];
      case 'busted':
        return [['EB', { ...stateOf(event), ...executionOf(event), AveragePrice: this.averageAfter(event, -1n) }]];
      case 'corrected':
        // The file has no record for a price correction.
        return [];
      case 'canceled': {
        const details = cancelReasons[event.reason].pillarReason.slice(1);
        const own = {
          CancelReasonCode: cancelCodes[event.reason] ?? 10,
          CancelQty: event.qty,
          CancelReasonDetails: details,
        };
        return [['CC', { ...stateOf(event), ...own }]];
      }
      case 'self-trade-prevented':
        return [['STPC', { ...stateOf(event), ...executionOf({ ...event, dealNumber: 0 }), ReportType: 5 }]];
      case 'rejected':
        return [rejectRow(event)];
    }
  }

  private averageAfter(
    { login, exchangeOrderId, qty, price }: OrderEvent & OrderState & Execution,
    sign: bigint,
  ): string {
    const key = `${login} ${exchangeOrderId}`;
    const sum = this.traded.get(key) ?? { qty: 0n, value: 0n };
    this.traded.set(key, sum);
    sum.qty += sign * BigInt(qty);
    sum.value += sign * BigInt(qty) * toUnits(price);
    return sum.qty > 0n ? eightDecimals(divideRounded(sum.value, sum.qty)) : '';
  }
}

function* blocksOf(history: readonly OrderEvent[]): Generator<string> {
  const rows = new Rows();
  let sequence = 0;
  for (let first = 0; first < history.length; first += EVENTS_PER_BLOCK) {
    const lines = history.slice(first, first + EVENTS_PER_BLOCK).flatMap((event) => {
      const time = `${formatMsOfDay(msOfDayAt(event.timeMs)).replaceAll(':', '')}000000`;
      const head = { SourceExchange: 'XNYS', EventTimestamp: time, SenderCompID: event.login };
      return rows
        .of(event)
        .map(([type, fields]) => `${rowText(type, { ...fields, ...head, MessageSequenceNumber: ++sequence })}\n`);
    });
    yield lines.join('');
  }
}

/** The day so far, of every login, gzipped and named as NYSE names a vendor's file. */
export async function simulatorFirmOutput(
  simulator: Pick<Simulator, 'day' | 'equitiesHistory'>,
): Promise<{ name: string; bytes: Buffer }> {
  const name = formatFileName('ALL', 'SIM', simulator.day);
  const text = Readable.from(blocksOf(simulator.equitiesHistory()), { highWaterMark: 1 });
  const gzip = createGzip();
  text.on('error', (error) => gzip.destroy(error));
  return { name, bytes: await buffer(text.pipe(gzip)) };
}
