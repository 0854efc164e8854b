/**
 * The simulator in process, with no socket and so no throttle. Matching is timed from a decoded request, through the
 * rules and the book, to its replies as messages; a second figure adds encoding them and keeping them for replay.
 * Seeded limit orders alternate between joining a random level and taking the best price, so half of them trade and
 * the book keeps its size: 100 levels a side, or 1,000 in the deep book, with ten orders at each. Each figure is the
 * median of three runs after one to warm up.
 */
import { decode } from '#main/codec/decode';
import { encode } from '#main/codec/encode';
import { Exchange } from '#main/simulator/exchange';
import { Random } from '#main/simulator/random';
import { fromScaled } from '#shared/decimal';
import { instantOf, timeOfDay } from '#shared/new-york-time';
import { protocols } from '#shared/protocol/protocols';
import { figure, median, size } from './measure';

const ORDER_COUNT = size(72_000, 2000);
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
    return decoded(markets[id].type, { ...markets[id].fields(count++), ...terms });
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

function secondsFor(id: keyof typeof markets, { logon, book, flow }, encodes: boolean): number {
  const exchange = new Exchange(id, { seed: 1, liquidity: false });
  exchange.apply(NOW_MS, { kind: 'logon', line: logon });
  const { venue } = exchange;
  const account = exchange.account('BENCH');
  let replyCount = 0;
  const member = encodes ? account : { ...account, send: () => replyCount++ };
  const play = (lines) => {
    for (const line of lines) {
      venue.advanceTo(NOW_MS);
      venue.request(member, line, NOW_MS);
    }
  };
  play(book);
  globalThis.gc?.();
  const startMs = performance.now();
  play(flow);
  const seconds = (performance.now() - startMs) / 1000;
  // An ack for each order, and two fills for every second one.
  const replies = replyCount + account.replies.length;
  if (replies !== book.length + 2 * flow.length || [...venue.orders()].length !== book.length) {
    throw new Error(`The flow did not trade as planned: it drew ${replies} replies`);
  }
  return seconds;
}

for (const id of ['utp-1.4', 'ugw'] as const) {
  const [usualFlow, deepFlow] = [USUAL_LEVELS, 10 * USUAL_LEVELS].map((levels) => flowFor(id, levels));
  const runs: number[][] = [[], [], []];
  secondsFor(id, usualFlow, true);
  for (let round = 0; round < 3; round++) {
    runs[0].push(secondsFor(id, usualFlow, false));
    runs[1].push(secondsFor(id, deepFlow, false));
    runs[2].push(secondsFor(id, usualFlow, true));
  }
  const [usual, deep, encoded] = runs.map(median);
  const { name } = markets[id];
  figure(`${name} matching`, ORDER_COUNT / usual, 'orders a second', { atLeast: 100_000 });
  figure(`${name}, an order’s cost in a book ten times deeper`, deep / usual, 'times', { atMost: 1.5 });
  figure(`${name} matching, with the replies encoded and kept`, ORDER_COUNT / encoded, 'orders a second');
}
