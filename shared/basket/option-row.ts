import { capacities } from '../protocol/ugw/codes';
import { blankOptionTicket, chooseOptionType, type OptionTicket } from '../protocol/ugw/option-ticket';
import { Capacity, venues } from '../protocol/ugw/order-fields';
import { limitOrder, type OptionOrderType, offeredAt, optionOrderTypes } from '../protocol/ugw/order-types';
import { seriesWords } from '../protocol/ugw/series';
import { typedRoot, typedSeries, typedStrike } from '../protocol/ugw/typed-series';
import type { OptionVenue } from '../settings/ugw-readings';
import { vocabulary } from '../spreadsheet/cells';
import { readDate } from '../spreadsheet/dates';
import type { BasketCells, BasketKey } from './columns';
import type { RowReader } from './row-reader';
import { type Offer, priceOfRow, typeOfRow } from './row-type';
import { openCloseNamed, rightNamed, sideNamed } from './words';

/** The column that feeds each message field. */
export const optionColumnOf: Readonly<Record<string, BasketKey>> = {
  Side: 'side',
  OrderQty: 'quantity',
  Symbol: 'symbol',
  Price: 'price',
  StopPx: 'stopPrice',
  TimeInForce: 'tif',
  OpenClose: 'openClose',
  MaxFloor: 'showSize',
  Account: 'account',
  CustomerOrFirm: 'capacity',
  CompanyGroupID: 'firm',
  ClearingFirm: 'clearingFirm',
  SenderSubID: 'subId',
};

function offerOf(venue: OptionVenue): Offer<OptionOrderType> {
  return {
    where: venues[venue].name,
    types: offeredAt(optionOrderTypes, venue),
    times: ['day', 'gtc', 'opening', 'ioc', 'fok', ...(venue === 'american' ? (['gtx'] as const) : [])],
    timed: {
      opening: { limit: 'opening', market: 'opening' },
      ioc: { limit: 'ioc' },
      fok: { limit: 'fok' },
      gtx: { limit: 'gtx' },
    },
  };
}

const offers = { arca: offerOf('arca'), american: offerOf('american') };

const capacityNamed = vocabulary([
  ...Object.entries(capacities).map(([code, name]) => [code, [code, name]] as const),
  [Capacity.customer, ['cust']],
  [Capacity.broker, ['broker-dealer', 'BD']],
  [Capacity.marketMaker, ['MM']],
  [Capacity.professional, ['professional', 'pro']],
]);

function hasSeriesColumns({ expiry, strike, right }: BasketCells): boolean {
  return !!(expiry || right) || /[1-9]/.test(strike ?? '');
}

/** No stock symbol has a digit after a space, or six in a row. */
export function isOptionRow(cells: BasketCells): boolean {
  return hasSeriesColumns(cells) || / .*\d|\d{6}/.test(cells.symbol ?? '') || !!rightNamed(cells.type ?? '');
}

/** A sheet of options may use "Type" for put or call. */
export function withRightInPlace(cells: BasketCells): BasketCells {
  return !cells.right && rightNamed(cells.type ?? '') ? { ...cells, right: cells.type, type: '' } : cells;
}

/** A ticket reads 2/5/27 month first, in front of whoever typed it. A file may come from anywhere. */
function wholeSeries(row: RowReader): string {
  const symbol = (row.cells.symbol ?? '').replace(
    /(?<= )\d\d?\/\d\d?\/\d{2,4}(?= )/,
    (date) => row.take('symbol', readDate(date, row.notation.dateOrder)) ?? date,
  );
  const series = row.take('symbol', typedSeries(symbol));
  return series ? seriesWords(series) : '';
}

function seriesOfRow(row: RowReader): string {
  const { cells } = row;
  if (!hasSeriesColumns(cells)) return wholeSeries(row);
  const whole = typedSeries(cells.symbol ?? '');
  const root = 'value' in whole ? whole.value.root : row.take('symbol', typedRoot(cells.symbol ?? ''));
  const missing = (key: BasketKey): undefined =>
    row.mistake(key, 'an option needs its expiry, strike, and put or call');
  const expiry = cells.expiry ? row.take('expiry', readDate(cells.expiry, row.notation.dateOrder)) : missing('expiry');
  const strike = cells.strike ? row.take('strike', typedStrike(row.amount('strike'))) : missing('strike');
  const right = row.word('right', rightNamed, 'Put or Call') ?? missing('right');
  if (!root || !expiry || !strike || !right) return '';
  const series = seriesWords({ root, expiry, strike, right });
  if ('value' in whole && wholeSeries(row) !== series) row.mistake('symbol', `the other columns say ${series}`);
  return series;
}

function sideOfRow(row: RowReader): Pick<OptionTicket, 'side' | 'openClose'> {
  const { side = 'buy', openClose } = row.word('side', sideNamed, 'B, S, BTO, BTC, STO or STC') ?? {};
  if (!row.cells.side) row.mistake('side', 'a side is required');
  if (side !== 'buy' && side !== 'sell') row.mistake('side', 'an option is bought or sold; to sell short, write STO');
  const stated = row.word('openClose', openCloseNamed, 'Open or Close');
  if (stated && openClose && stated !== openClose) row.mistake('openClose', 'the side says the opposite');
  return { side: side === 'buy' ? side : 'sell', openClose: stated ?? openClose ?? blankOptionTicket.openClose };
}

/** `base` supplies the account, capacity and the like wherever the row does not. */
export function optionTicketOfRow(row: RowReader, venue: OptionVenue, base: OptionTicket): OptionTicket {
  const side = sideOfRow(row);
  const { type, named, timeInForce } = typeOfRow(row, offers[venue]) ?? {};
  if (type) {
    row.refuseUnused(
      [type.asks !== 'stop-price' && 'stopPrice', type.asks !== 'show-size' && 'showSize', 'offset', 'minimum'],
      `the order type ${type.name}`,
    );
  }
  // A plain stop's one price may stand in either column.
  const stopInPrice = type?.id === 'stop' && !row.has('stopPrice');
  const ticket = chooseOptionType(blankOptionTicket, (type ?? limitOrder).id);
  return {
    ...ticket,
    ...side,
    series: seriesOfRow(row),
    quantity: row.count('quantity'),
    price: stopInPrice ? '' : priceOfRow(row, named),
    stopPrice: row.amount(stopInPrice ? 'price' : 'stopPrice'),
    showSize: row.count('showSize'),
    timeInForce: timeInForce ?? ticket.timeInForce,
    capacity: row.word('capacity', capacityNamed, 'Customer, Firm, Broker, MM or Professional') ?? base.capacity,
    account: row.text('account') ?? base.account,
    firm: row.text('firm')?.toUpperCase() ?? base.firm,
    cmta: row.text('clearingFirm') ?? base.cmta,
    senderSubId: row.text('subId') ?? base.senderSubId,
    localOrAway: base.localOrAway,
    giveUp: base.giveUp,
    optionalData: base.optionalData,
    selfTrade: base.selfTrade,
  };
}
