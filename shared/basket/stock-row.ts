import { sideWords } from '../orders/terms';
import type { Protocol } from '../protocol/protocol';
import { capacities } from '../protocol/utp/codes';
import { capacities as olderCapacities } from '../protocol/utp/codes-1.1';
import { limitOrder, type StockOrderType } from '../protocol/utp/order-types';
import { versionOf } from '../protocol/utp/request-rules';
import { chooseOrderType, orderTypesIn, type StockTicket, sidesIn } from '../protocol/utp/stock-ticket';
import { vocabulary } from '../spreadsheet/cells';
import type { BasketKey } from './columns';
import type { RowReader } from './row-reader';
import { type Offer, priceOfRow, typeOfRow } from './row-type';
import { sideNamed } from './words';

/** The column that feeds each message field. */
export const stockColumnOf: Readonly<Record<string, BasketKey>> = {
  Side: 'side',
  OrderQty: 'quantity',
  Symbol: 'symbol',
  Price: 'price',
  PriceScale: 'price',
  TimeInForce: 'tif',
  MaxFloorQty: 'showSize',
  MinimumTradeSize: 'minimum',
  MinimumTriggerVol: 'minimum',
  OffsetPrice: 'offset',
  Account: 'account',
  OrderCapacity: 'capacity',
  OnBehalfOfCompID: 'firm',
  ClearingFirm: 'clearingFirm',
  SenderSubID: 'subId',
};

function offerOf(version: 'utp-1.4' | 'utp-1.1'): Offer<StockOrderType> {
  return {
    where: `API ${version.slice(4)}`,
    types: orderTypesIn(version),
    times: ['day', 'ioc', 'opening', 'closing', ...(version === 'utp-1.1' ? (['gtc'] as const) : [])],
    timed: {
      opening: { limit: 'loo', market: 'moo' },
      closing: { limit: 'loc', market: 'moc', loc: 'loc', moc: 'moc', 'closing-offset': 'closing-offset' },
    },
  };
}

const offers = { 'utp-1.4': offerOf('utp-1.4'), 'utp-1.1': offerOf('utp-1.1') };

/** R is riskless principal in API 1.4 alone, so in API 1.1 only two of the words carry over. */
const capacityNamed = {
  'utp-1.4': vocabulary(Object.entries(capacities).map(([code, name]) => [code, [code, name]] as const)),
  'utp-1.1': vocabulary([
    ...Object.keys(olderCapacities).map((code) => [code, [code]] as const),
    ['A', ['agency']],
    ['P', ['principal']],
  ]),
};

function sideOfRow(row: RowReader, version: keyof typeof offers): StockTicket['side'] {
  const { side, openClose } = row.word('side', sideNamed, 'B, S or SS') ?? { side: 'unknown' };
  if (side === 'sell' && openClose === 'O') row.mistake('side', 'for a stock, write S or SS');
  if (side !== 'unknown' && !sidesIn(version).includes(side)) {
    row.mistake('side', `${offers[version].where} has no ${sideWords[side].full.toLowerCase()} orders`);
  }
  return side;
}

/** A stop order's one price may stand in either column. */
function stopPriceOfRow(row: RowReader): string {
  if (row.has('stopPrice') && row.has('price')) row.mistake('price', 'a stop order has a stop price and no limit');
  return row.amount(row.has('stopPrice') ? 'stopPrice' : 'price');
}

/** `base` supplies the account, capacity and the like wherever the row does not. */
export function stockTicketOfRow(row: RowReader, protocol: Protocol, base: StockTicket): StockTicket {
  const version = versionOf(protocol);
  const side = sideOfRow(row, version);
  const { type, named, timeInForce } = typeOfRow(row, offers[version]) ?? {};
  if (type) {
    row.refuseUnused(
      [
        type.price !== 'stop' && 'stopPrice',
        type.asks !== 'show-size' && 'showSize',
        type.asks !== 'offset' && 'offset',
        !type.asks?.endsWith('minimum') && 'minimum',
      ],
      `the order type ${type.name}`,
    );
  }
  if (type?.asks === 'offset' && !row.cells.offset) row.mistake('offset', 'give the offset, which may be 0');
  const ticket = chooseOrderType(base, (type ?? limitOrder).id);
  return {
    ...ticket,
    side,
    symbol: row.cells.symbol ?? '',
    quantity: row.count('quantity'),
    price: type?.price === 'stop' ? stopPriceOfRow(row) : priceOfRow(row, named),
    timeInForce: timeInForce ?? ticket.timeInForce,
    showSize: type?.asks === 'show-size' ? row.count('showSize') : base.showSize,
    offset: type?.asks === 'offset' ? row.amount('offset') : base.offset,
    minimum: row.count('minimum'),
    dividend: '',
    variant: '',
    capacity: row.word('capacity', capacityNamed[version], 'Agency, Principal or a code') ?? base.capacity,
    account: row.text('account') ?? base.account,
    firm: row.text('firm')?.toUpperCase() ?? base.firm,
    clearingFirm: row.text('clearingFirm') ?? base.clearingFirm,
    senderSubId: row.text('subId') ?? base.senderSubId,
  };
}
