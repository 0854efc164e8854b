import { expect, test } from 'vitest';
import { Random } from '#main/simulator/random';
import { protocols } from '#shared/protocol/protocols';
import { startRig } from './sim-rig';

const flavours = [
  ...Array(8).fill({}),
  { TimeInForce: '3' },
  { OrderType: '1', Price: undefined },
  { DOTReserve: 'Y', MaxFloorQty: 100 },
  { DOTReserve: 'Y' },
  { TimeInForce: '2' },
  { OrderType: '5', Price: undefined },
  { OrderType: 'B' },
  { RoutingInstruction: 'R', OffsetPrice: '0.001' },
  ...[...'DSIC1'].map((RoutingInstruction) => ({ RoutingInstruction })),
];
const flavoursOf = {
  'utp-1.4': [
    ...flavours,
    { ExecInst: 'M' },
    { ExecInst: 'M', MinimumTriggerVol: 100 },
    { DOTReserve: 'Y', MinimumTradeSize: 200 },
    ...[...'AL'].map((RoutingInstruction) => ({ RoutingInstruction })),
    ...[...'NO'].map((SelfTradeType) => ({ SelfTradeType, ClientID: 'MPID' })),
  ],
  'utp-1.1': [...flavours, { OrderType: '3' }, { Side: '3' }, { Side: '4' }, { RoutingInstruction: '3' }],
};
const STEPS = 900;
const script = {
  100: { kind: 'clock', time: '09:30' },
  400: { kind: 'halt', instrument: 'IBM' },
  450: { kind: 'resume', instrument: 'IBM' },
  800: { kind: 'clock', time: '15:55' },
};

/** Three firms through a day of random orders, replaces and cancels. */
async function randomDay(protocol: string, seed: number, liquidity: boolean, watch = true) {
  const rig = await startRig({ protocol, seed, liquidity, time: '09:20' });
  const clients = ['AAA', 'BBB', 'CCC'].map((login) => ({ client: rig.logOn(login), orders: [] }));
  const random = new Random(seed);
  const pick = (items) => items[random.below(items.length)];
  const price = () => `214.${30 + random.below(10)}`;
  const qty = () => 100 * (1 + random.below(6));
  for (let step = 0; step < STEPS; step++) {
    const { client, orders } = pick(clients);
    const [choice, recent] = [random.below(10), pick(orders.slice(-8))];
    if (script[step]) rig.control(script[step]);
    if (choice === 0 && recent) client.cancel(recent);
    else if (choice === 1 && recent) orders.push(client.replace(recent, { OrderQty: qty() }));
    else if (choice === 2 && recent) orders.push(client.replace(recent, { Price: price() }));
    else orders.push(client.order(pick(['1', '2', '1', '5']), qty(), price(), pick(flavoursOf[protocol])));
    rig.clock.advance(200);
    const { bid, offer } = (watch && rig.simulator.gateway().exchange.venue.book('IBM', 5)) || {};
    if (bid && offer) expect(Number(bid.price)).toBeLessThan(Number(offer.price));
  }
  rig.at('16:00');
  return { ...rig, clients: clients.map(({ client }) => client) };
}

const days = ['utp-1.4', 'utp-1.1'].flatMap((protocol) => [1, 2, 3, 4].map((seed) => [protocol, seed, seed > 2]));

test.each(days)('a random day in %s from seed %i (house: %s) keeps the invariants', async (protocol, seed, house) => {
  const { clients, simulator } = await randomDay(protocol, seed, house);
  const sent = new Map();
  const fills = [];
  for (const client of clients) {
    expect(client.closed).toBe(false);
    expect(client.all.slice(1).every(({ fields }, index) => fields.MsgSeqNum === index + 1)).toBe(true);
    for (const [id, fields] of client.sent) sent.set(id, fields);
    fills.push(...client.all.map(({ fields }) => fields).filter(({ LastShares }) => LastShares !== undefined));
  }
  const firstIdOf = (id) => (sent.get(id).OrigClientOrderID ? firstIdOf(sent.get(id).OrigClientOrderID) : id);
  const tradedQty = new Map();
  const netByDeal = new Map();
  for (const { ClientOrderID: id, LastShares: qty, LastPrice, LeavesQty, Side, DBExecID } of fills) {
    const { OrderQty, Price, OrderType } = sent.get(id);
    const sign = '13'.includes(Side) ? 1 : -1;
    tradedQty.set(firstIdOf(id), (tradedQty.get(firstIdOf(id)) ?? 0) + qty);
    netByDeal.set(DBExecID, [...(netByDeal.get(DBExecID) ?? []), sign * qty * Number(LastPrice)]);
    expect(qty).toBeGreaterThan(0);
    expect(tradedQty.get(firstIdOf(id)) + LeavesQty).toBe(OrderQty);
    if (Price && OrderType !== '3') expect(sign * (Number(Price) - Number(LastPrice))).toBeGreaterThanOrEqual(0);
  }
  // The house's side of a trade is reported to nobody.
  const deals = [...netByDeal.values()].filter((sides) => !house || sides.length > 1);
  expect(deals.length).toBeGreaterThan(100);
  expect(deals.filter((sides) => sides.length !== 2 || sides[0] !== -sides[1])).toEqual([]);
  expect(simulator.snapshot('IBM')).toMatchObject({ orders: [], book: { bids: [], offers: [] } });
});

test('the same seed gives the same bytes, watched or not, and another seed does not', async () => {
  const bytes = async (seed, watch) =>
    Buffer.concat((await randomDay('utp-1.4', seed, true, watch)).clients.flatMap(({ chunks }) => chunks));
  const first = await bytes(7, true);
  expect([first.equals(await bytes(7, false)), first.equals(await bytes(8, false))]).toEqual([true, false]);
});

test.each(['utp-1.4', 'utp-1.1'])('%s answers a request with any byte in any field', async (protocol) => {
  const { logOn, log } = await startRig({ protocol, liquidity: true, throttle: 0 });
  const client = logOn('AAA', { MessageVersionProfile: ['X.1'] });
  const random = new Random(5);
  const write = client.write.bind(client);
  client.write = (frame) => {
    frame[8 + random.below(frame.length - 8)] = random.below(256);
    write(frame);
  };
  for (let count = 0; count < 700; count++) {
    client.cancel(client.replace(client.order(String(1 + (count % 2)), 300, '214.34'), { OrderQty: 400 }));
    expect(client.take().length).toBeGreaterThanOrEqual(3);
  }
  expect(log).toHaveLength(1);
  expect(client.all.every(({ type }) => protocols[protocol].byId.get(type).from !== 'client')).toBe(true);
});
