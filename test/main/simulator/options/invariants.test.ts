import { expect, test } from 'vitest';
import { Random } from '#main/simulator/random';
import { leg, series } from '../../rig/option-messages';
import { AMERICAN, ARCA, CALL, marketMaker, optionFirms, soldVertical, VERBOSE, vertical } from './options-rig';

const pnp = { ExecInst: '6' };
const flavours = [
  ...Array(8).fill({}),
  ...[...'12345'].map((TimeInForce) => ({ TimeInForce })),
  { OrderType: '1', Price: undefined },
  { OrderType: '3', StopPx: '12.35' },
  { ExecInst: 'G' },
  { ExecInst: 'f', ISO: 'Y', TimeInForce: '3' },
  { ExtendedExecInst: 'W' },
  { ExtendedExecInst: 'A', ExtendedPNP: 'A', ...pnp },
  ...['', ...'BLA'].map((ExtendedPNP) => ({ ...pnp, ExtendedPNP })),
  ...[...'NOC'].map((NoSelfTrade) => ({ ...marketMaker(), NoSelfTrade })),
  { MaxFloor: 1 },
  { DeliverToCompID: 'MM1' },
];
const strategyFlavours = [{}, {}, { TimeInForce: '3' }, { TimeInForce: '5' }, { ExecInst: 'G' }, { ExecInst: 'M' }];
const STEPS = 800;
const script = {
  80: { kind: 'clock', time: '09:30' },
  300: { kind: 'halt', instrument: 'MSFT' },
  340: { kind: 'resume', instrument: 'MSFT' },
  600: { kind: 'engine-failure', retain: true },
};

/** Three firms through a day of random orders, strategies, crosses, replaces and cancels. */
async function randomDay(seed: number, liquidity: boolean, watch = true) {
  const destination = seed % 2 ? ARCA : AMERICAN;
  const rig = await optionFirms({ seed, liquidity, destination, time: '09:20', logon: VERBOSE });
  const clients = [rig.a, rig.b, rig.logOn('CCC')];
  const random = new Random(seed);
  const pick = (items) => items[random.below(items.length)];
  const near = (cents: number) => ((cents + 5 * random.below(5)) / 100).toFixed(2);
  const qty = () => 1 + random.below(12);
  const single = (client) => pick([...client.sent].filter(([, fields]) => fields.StrikePrice === '450').slice(-6));
  const moves = [
    ...Array(8).fill((client) => client.order(pick('12'), qty(), near(1230), pick(flavours))),
    ...Array(3).fill((client) => client.order(pick('12'), qty(), near(775), series('460'))),
    (client) => client.strategy(vertical, qty(), near(440), pick([...strategyFlavours, { ExtendedExecInst: 'C' }])),
    (client) => client.strategy(soldVertical, qty(), `-${near(440)}`, pick(strategyFlavours)),
    (client) => client.strategy([leg('450', '2', 2), leg('460', '1', 3)], qty(), near(-130), pick(strategyFlavours)),
    (client) =>
      client.cross(
        ...pick([
          ['P', qty()],
          ['S', 500],
          ['Q', 1000],
        ]),
        near(1230),
      ),
    (client, [id] = single(client) ?? []) => id && client.cancel(id),
    (client, [id] = single(client) ?? []) => id && client.replace(id, { OrderQty: qty() }),
    (client, [id] = single(client) ?? []) => id && client.replace(id, { Price: near(1230) }),
    (client) => client.risk('E', 'V', pick([15, 5000, 5000])),
    () => liquidity && rig.away(near(1210), near(1240)),
  ];
  for (let step = 0; step < STEPS; step++) {
    if (script[step]) rig.control(script[step]);
    pick(moves)(pick(clients));
    rig.clock.advance(60);
    const { venue } = rig.simulator.gateway().exchange;
    for (const { instrument, phase } of watch ? venue.instruments() : []) {
      const { bids, offers } = venue.book(instrument, 1);
      if (phase === 'open' && bids[0] && offers[0]) expect(+bids[0].price, instrument).toBeLessThan(+offers[0].price);
    }
  }
  rig.at('16:00');
  return { ...rig, clients };
}

function fillsOf({ line }) {
  return line.all.filter(({ fields }) => fields.LastPrice > 0).map(({ type, fields }) => ({ type, ...fields }));
}

const signOf = ({ Side }) => (Side === '1' ? 1 : -1);
const sum = (items, weigh) => items.reduce((total, item) => total + weigh(item), 0);
const units = (price) => Math.round(price * 10_000);

function expectWithinTerms(sent, fills) {
  const { OrderQty, Price, Legs } = sent;
  if (!Legs) {
    for (const fill of fills) if (Price) expect(signOf(fill) * (Price - fill.LastPrice)).toBeGreaterThanOrEqual(0);
    return;
  }
  const wholes = Legs.map(
    ({ LegRefID, LegRatioQty }) =>
      sum(fills, (fill) => (fill.LegRefID === LegRefID ? fill.LastShares : 0)) / LegRatioQty,
  );
  expect([wholes[1], wholes[0] % 1]).toEqual([wholes[0], 0]);
  expect(wholes[0]).toBeLessThanOrEqual(OrderQty);
  const paid = sum(fills, (fill) => signOf(fill) * fill.LastShares * units(fill.LastPrice));
  expect(paid).toBeLessThanOrEqual(wholes[0] * units(Price));
}

test.each([1, 2, 3, 4])('a random day from seed %i keeps the invariants', async (seed) => {
  const house = seed > 2;
  const { clients, simulator } = await randomDay(seed, house);
  for (const client of clients) {
    const { line, sent } = client;
    expect(line.all.slice(1).every(({ fields }, index) => fields.MsgSeqNum === index + 1)).toBe(true);
    const [own, tradedQty] = [fillsOf(client), new Map()];
    for (const fill of own.filter(({ type }) => type === '2.2')) {
      tradedQty.set(fill.OrderID, (tradedQty.get(fill.OrderID) ?? 0) + fill.LastShares);
      expect(tradedQty.get(fill.OrderID) + fill.LeavesQty).toBe(sent.get(fill.ClOrdID).OrderQty);
    }
    for (const [id, terms] of sent) {
      const fills = own.filter(({ ClOrdID }) => ClOrdID === id);
      if (fills.length > 0) expectWithinTerms(terms, fills);
    }
  }
  const fills = clients.flatMap(fillsOf);
  expect(fills.length).toBeGreaterThan(200);
  // The house's side of a trade is reported to nobody.
  for (const weigh of house ? [] : [(fill) => fill.LastShares, (fill) => fill.LastShares * units(fill.LastPrice)]) {
    expect(sum(fills, (fill) => signOf(fill) * weigh(fill))).toBe(0);
  }
  expect(simulator.snapshot(CALL).orders.filter(({ type }) => !type.endsWith('GTC'))).toEqual([]);
});

test('the same seed gives the same bytes, watched or not, and another seed does not', async () => {
  const bytes = async (seed, watch) =>
    Buffer.concat((await randomDay(seed, true, watch)).clients.flatMap(({ line }) => line.chunks));
  const first = await bytes(8, true);
  expect([first.equals(await bytes(8, false)), first.equals(await bytes(10, false))]).toEqual([true, false]);
});

test('a request with any byte in any field is answered, and the line stays up', async () => {
  const { a, log, clock } = await optionFirms({ liquidity: true, destination: AMERICAN, logon: VERBOSE });
  const random = new Random(5);
  const write = a.line.write.bind(a.line);
  a.line.write = (frame) => {
    frame[8 + random.below(frame.length - 9)] = random.below(256);
    write(frame);
  };
  for (let count = 0; count < 400; count++) {
    a.cancel(a.replace(a.order(String(1 + (count % 2)), 30, '12.40'), { OrderQty: 40 }));
    a.strategy(vertical, 2, '4.60');
    a.cross('P', 10, '12.40');
    a.risk('E', 'V', 100_000);
    clock.advance(100);
    expect(a.take().length).toBeGreaterThanOrEqual(6);
  }
  expect([log.length, a.line.closed]).toEqual([2, false]);
});
