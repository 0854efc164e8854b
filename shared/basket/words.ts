/** What traders call sides, times in force and order types. Bare FIX digits are left out: 1 may as well mean "yes". */
import type { Side } from '../orders/terms';
import { optionOrderTypes } from '../protocol/ugw/order-types';
import type { Right } from '../protocol/ugw/series';
import { stockOrderTypes } from '../protocol/utp/order-types';
import { vocabulary } from '../spreadsheet/cells';

export type OpenClose = 'O' | 'C';

export const sideNamed = vocabulary<{ readonly side: Side; readonly openClose?: OpenClose }>([
  [{ side: 'buy' }, ['B', 'buy']],
  [{ side: 'sell' }, ['S', 'sell', 'SL', 'sell long']],
  [{ side: 'sell-short' }, ['SS', 'short', 'sell short', 'short sell', 'short sale', 'SSHORT']],
  [{ side: 'sell-short-exempt' }, ['SSE', 'SX', 'exempt', 'short exempt', 'sell short exempt']],
  [{ side: 'buy-minus' }, ['BM', 'buy minus']],
  [{ side: 'sell-plus' }, ['SP', 'sell plus']],
  [{ side: 'buy', openClose: 'O' }, ['BTO', 'BO', 'buy to open', 'buy open']],
  [{ side: 'buy', openClose: 'C' }, ['BTC', 'BC', 'buy to close', 'buy close', 'cover', 'buy to cover']],
  [{ side: 'sell', openClose: 'O' }, ['STO', 'SO', 'sell to open', 'sell open']],
  [{ side: 'sell', openClose: 'C' }, ['STC', 'SC', 'sell to close', 'sell close']],
]);

export const openCloseNamed = vocabulary<OpenClose>([
  ['O', ['O', 'open', 'opening', 'to open']],
  ['C', ['C', 'close', 'closing', 'to close']],
]);

export const rightNamed = vocabulary<Right>([
  ['call', ['C', 'call', 'calls']],
  ['put', ['P', 'put', 'puts']],
]);

export type Time = 'day' | 'gtc' | 'opening' | 'closing' | 'ioc' | 'fok' | 'gtx';

export const timeNamed = vocabulary<Time>([
  ['day', ['day', 'D', 'GFD', 'good for day']],
  ['gtc', ['GTC', 'good till cancel', 'good till canceled', 'good till cancelled', 'good til canceled']],
  ['opening', ['OPG', 'open', 'on open', 'at the open', 'at the opening']],
  ['closing', ['CLS', 'ATC', 'close', 'on close', 'at the close']],
  ['ioc', ['IOC', 'immediate or cancel']],
  ['fok', ['FOK', 'fill or kill']],
  ['gtx', ['GTX']],
]);

const typeAliases: Readonly<Record<string, readonly string[]>> = {
  limit: ['LMT', 'LIM', 'L'],
  market: ['MKT', 'M'],
  stop: ['STP', 'stop market'],
  'stop-limit': ['STP LMT'],
  reserve: ['iceberg'],
  dark: ['hidden'],
  midpoint: ['MPL', 'mid'],
  'closing-offset': ['CO'],
};

/** The id of a stock or option order type, from its id, its name in the ticket, or its usual abbreviation. */
export const typeNamed = vocabulary(
  [...stockOrderTypes, ...optionOrderTypes].map(
    ({ id, name, short = name }) =>
      [id, [id, short, name, name.replace(/ \(.*/, ''), ...(typeAliases[id] ?? [])]] as const,
  ),
);

/** In the place of a price. */
export function isMarketWord(words: string): boolean {
  return /^(?:mkt|market)$/i.test(words);
}
