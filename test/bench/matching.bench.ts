/**
 * The simulator's matching in process, with no socket and so no throttle: each decoded request is checked against
 * the rules and matched, and every reply is encoded. Seeded limit orders alternate between joining a random level of
 * the book and taking the best price, so half of them trade and the book keeps its depth. The deep book has ten times
 * the levels of the usual one, with ten orders at each. A figure is the median of three runs, in processor time.
 */
import { decode } from '#main/codec/decode';
import { encode } from '#main/codec/encode';
import { Exchange } from '#main/simulator/exchange';
import { Random } from '#main/simulator/random';
import { fromScaled } from '#shared/decimal';
import { instantOf, timeOfDay } from '#shared/new-york-time';
import { protocols } from '#shared/protocol/protocols';
import { cpuSeconds, figure, median, size } from './measure';

const ORDER_COUNT = size(60_000, 4000);
const USUAL_LEVELS = size(100, 20);
const ORDERS_PER_LEVEL = 10;
const MIDDLE_CENTS = 20_000;
const NOW_MS = instantOf('2026-12-21', timeOfDay(10));

const branches = ['AAA', 'AAB', 'AAC', 'AAD', 'AAE', 'AAF', 'AAG', 'AAH', 'AAI', 'AAJ'];
const markets = {
  'utp-1.4': {
    name: 'Equities',
    logon: { SenderCompID: 'BENCH' },
    type: 'D.1',
    fields: (number: number) => ({
      OnBehalfOfCompID: 'BWD',
      ClientOrderID: `${branches[Math.floor(number / 9999)]} ${String((number % 9999) + 1).padStart(4, '0')}/12212026`,
      Symbol: 'IBM',
      OrderQty: 100,
      OrderCapacity: 'A',
    }),
  },
  ugw: {
    name: 'Options',
    logon: { UserName: 'BENCH' },
    type: 'D.2',
    fields: (number: number) => ({
      CompanyGroupID: 'BWD',
      ClOrdID: number + 1,
      ExDestination: 103,
      Symbol: 'MSFT',
      StrikeDate: '20270115',
      StrikePrice: '250',
      PutCall: 1,
      UnderlyingQty: 100,
      CorporateAction: '0',
      OrderQty: 1,
      OpenClose: 'O',
      CustomerOrFirm: '0',
      TradingSessionID: '2',
    }),
  },
};

function flowFor(id: keyof typeof markets, levels: number) {
  const protocol = protocols[id];
  const decoded = (type: string, fields: object) => decode(protocol, encode(protocol, { type, fields }));
  const random = new Random(1);
  let count = 0;
  const order = (buys: boolean, centsAway: number) => {
    const Price = fromScaled(MIDDLE_CENTS + (buys ? -centsAway : centsAway), 2);
    const terms = { Side: buys ? '1' : '2', Price, OrderType: '2', TimeInForce: '0' };
    const line = decoded(markets[id].type, { ...markets[id].fields(count), ...terms });
    return { kind: 'request', login: 'BENCH', seq: ++count, line };
  };
  const book = Array.from({ length: 2 * levels * ORDERS_PER_LEVEL }, (_, at) =>
    order(at % 2 === 0, 1 + ((at >> 1) % levels)),
  );
  // In turn: a bid joins, a sale takes a bid, an offer joins, a purchase takes an offer.
  const flow = Array.from({ length: ORDER_COUNT }, (_, at) =>
    order(at % 4 === 0 || at % 4 === 3, at % 2 === 0 ? 1 + random.below(levels) : -levels),
  );
  return { logon: decoded('A.1', markets[id].logon), book, flow };
}

async function secondsFor(id: keyof typeof markets, { logon, book, flow }): Promise<number> {
  const exchange = new Exchange(id, { seed: 1, liquidity: false });
  exchange.apply(NOW_MS, { kind: 'logon', line: logon });
  for (const input of book) exchange.apply(NOW_MS, input);
  globalThis.gc?.();
  const seconds = await cpuSeconds(() => {
    for (const input of flow) exchange.apply(NOW_MS, input);
  });
  const [trades, open] = [[...exchange.venue.trades()].length, [...exchange.venue.orders()].length];
  if (trades !== flow.length / 2 || open !== book.length) throw new Error(`${trades} trades left ${open} orders open`);
  return seconds;
}

for (const id of ['utp-1.4', 'ugw'] as const) {
  const flows = [USUAL_LEVELS, 10 * USUAL_LEVELS].map((levels) => flowFor(id, levels));
  const runs = flows.map((): number[] => []);
  for (let round = 0; round < 3; round++) {
    for (const [at, flow] of flows.entries()) runs[at].push(await secondsFor(id, flow));
  }
  const [usual, deep] = runs.map(median);
  const { name } = markets[id];
  figure(`${name} matching`, ORDER_COUNT / usual, 'orders a second', { atLeast: 100_000 });
  figure(`${name}, an order’s cost in a book ten times deeper`, deep / usual, 'times', { atMost: 1.5 });
}
