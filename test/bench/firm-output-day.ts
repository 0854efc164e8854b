/** A day of any size for the Firm Output benchmarks, as NYSE's file and as our journal. */
import { createWriteStream } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { cc, FILE_NAME, inf, oak } from '../main/firm-output/rows';
import { TradingDay } from '../main/firm-output/trading-day';
import { scratchFolder } from './measure';

export const ROWS_PER_ORDER = 4;
const ORDERS_PER_BLOCK = 250;

const priceOf = (order: number) => (100 + (order % 9973) / 100).toFixed(2);
const idOf = (order: number) =>
  `${(Math.floor(order / 9999) + 14_000).toString(36).toUpperCase()} ${String((order % 9999) + 1).padStart(4, '0')}/03102026`;

/** Text at the even places, and between them the names of what changes from order to order. */
const template = [
  oak(0, 300, '@price@', { 6: 'ACCT1', 13: '@public@', 19: 2, 25: '093000.000000000', 43: '@sequence@' }),
  inf(0, 100, '@price@', 200, 0, { 6: 'ACCT1', 20: '@public@', 23: '@deal@1', 26: 'A', 28: 100, 41: '@sequence@' }),
  inf(0, 100, '@price@', 100, 0, { 6: 'ACCT1', 20: '@public@', 23: '@deal@2', 26: 'A', 28: 200, 41: '@sequence@' }),
  `${cc(0, 2)}\n`,
]
  .join('\n')
  .replaceAll('BWA 0000/03102026', '@id@')
  .replaceAll('DESK1', '@login@')
  .split('@');

function rowsOf(order: number, login: string) {
  const values: Record<string, string> = {
    id: idOf(order),
    login,
    price: `${priceOf(order)}000000`,
    public: `1152921504${String(order).padStart(9, '0')}`,
    sequence: `17731494000000000000${String(order).padStart(12, '0')}`,
    deal: String(order + 1),
  };
  return template.reduce((text, part, index) => text + (index % 2 ? values[part] : part), '');
}

/** An ack, two fills and a cancel for each order. The first `ours` orders are this desk's, and the rest another's. */
export async function writeFirmOutput(rows: number, ours: number) {
  const path = join(scratchFolder(), FILE_NAME);
  function* blocks() {
    for (let first = 0; first < rows / ROWS_PER_ORDER; first += ORDERS_PER_BLOCK) {
      const orders = Array.from({ length: ORDERS_PER_BLOCK }, (_, index) => first + index);
      yield orders.map((order) => rowsOf(order, order < ours ? 'DESK1' : 'DESK2')).join('');
    }
  }
  await pipeline(blocks, createGzip({ level: 1 }), createWriteStream(path));
  return path;
}

/** Gives the data folder. */
export function writeJournal(orders: number) {
  const day = new TradingDay(scratchFolder());
  for (let order = 0; order < orders; order++) {
    const [named, price] = [{ ClientOrderID: idOf(order) }, priceOf(order)];
    day.send(0, { OrderQty: 300, Price: price, Account: 'ACCT1', ...named }).reply('a.1', 0, named);
    day.fill(0, 100, price, 200, (order + 1) * 10 + 1, named).fill(0, 100, price, 100, (order + 1) * 10 + 2, named);
    day.reply('4.1', 0, { OrigClientOrderID: idOf(order) });
    if (order % 5000 === 0) day.commit();
  }
  return day.close();
}
