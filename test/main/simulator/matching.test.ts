import { describe, expect, test } from 'vitest';
import { startRig, twoFirms } from './sim-rig';

const ioc = { TimeInForce: '3' };
const dark = { DOTReserve: 'Y' };
const midpoint = { ExecInst: 'M' };
const routed = (RoutingInstruction: string, fields = {}) => ({ RoutingInstruction, ...fields });
const away = (bid: string, offer: string) => ({
  kind: 'away-quote',
  instrument: 'IBM',
  bid: { price: bid, qty: 100 },
  offer: { price: offer, qty: 100 },
});

test('trades by price, then time, at the resting price', async () => {
  const { a, b } = await twoFirms();
  const orders = [a.sell(100, '10.02'), a.sell(100, '10.01'), a.sell(100, '10.01')];
  a.take();
  b.buy(250, '10.05');
  expect(b.heard()).toEqual(['ack', 'fill 100 at 10.01 as 1', 'fill 100 at 10.01 as 1', 'fill 50 at 10.02 as 1']);
  expect(a.take().map(({ fields }) => [fields.ClientOrderID, fields.LeavesQty, fields.BillingIndicator])).toEqual([
    [orders[1], 0, '2'],
    [orders[2], 0, '2'],
    [orders[0], 50, '2'],
  ]);
  expect(a.all.at(-1).fields.DBExecID).toBe(b.all.at(-1).fields.DBExecID);
});

test.each([
  ['an IOC', '10.00', ioc],
  ['a market order', undefined, {}],
])('cancels what %s cannot trade', async (_, price, fields) => {
  const { a, b } = await twoFirms();
  a.sell(100, '10.00');
  b.buy(300, price, fields);
  expect(b.heard()).toEqual(['ack', 'fill 100 at 10 as 1', 'out 1']);
});

describe('a replace', () => {
  test.each([
    ['keeps its place when it only reduces', { OrderQty: 200 }, true],
    ['loses its place when it adds shares', { OrderQty: 400 }, false],
    ['loses its place when it also changes its instructions', { OrderQty: 200, RoutingInstruction: 'D' }, false],
  ])('%s', async (_, changes, keeps) => {
    const { a, b } = await twoFirms();
    const [first, second] = [a.buy(300, '10.00'), a.buy(300, '10.00')];
    const replacement = a.replace(first, changes);
    expect(a.heard()).toEqual(['ack', 'ack', 'E.1', '5.1']);
    b.sell(100, '10.00');
    expect(a.take()[0].fields.ClientOrderID).toBe(keeps ? replacement : second);
  });

  test('that trades at once is confirmed by its fill, and counts earlier fills in its total', async () => {
    const { a, b } = await twoFirms();
    b.sell(100, '10.00');
    b.sell(900, '10.01');
    const order = a.buy(300, '10.00');
    a.take();
    a.replace(order, { Price: '10.01' });
    a.cancel(order);
    expect(a.heard()).toEqual(['E.1', 'fill 200 at 10.01 as 1', 'reject 0 R107']);
  });
});

describe('hidden interest', () => {
  test('a reserve order shows its slice, yields to displayed orders, and refills under a new MEOrderID', async () => {
    const rig = await startRig();
    const [a, b, c] = [rig.logOn('AAA', { UnsolicitedAckSubscription: '1' }), rig.logOn('BBB'), rig.logOn('CCC')];
    a.sell(1000, '10.00', { DOTReserve: 'Y', MaxFloorQty: 200 });
    b.sell(100, '10.00');
    expect(rig.book().offers).toMatchObject([{ price: '10.00', qty: 300, hiddenQty: 800 }]);
    c.buy(350, '10.00');
    expect(a.heard()).toEqual(['ack', 'fill 200 at 10 as 2', 'fill 50 at 10 as 2/0', 'new id']);
    expect(b.fills()).toEqual(['fill 100 at 10 as 2']);
    expect(a.all.at(-1).fields.MEOrderID).not.toBe(a.all[1].fields.MEOrderID);
    expect(rig.book().offers).toMatchObject([{ qty: 200, hiddenQty: 550 }]);
  });

  test('a dark order is not quoted, and trades behind a displayed one at its price', async () => {
    const { a, b, book } = await twoFirms();
    a.buy(100, '10.00', dark);
    expect(book().bid).toBeNull();
    a.buy(200, '10.00');
    b.sell(300, '10.00');
    expect(a.fills()).toEqual(['fill 200 at 10 as 2', 'fill 100 at 10 as 2/0']);
  });

  test('a midpoint order trades at the middle of the protected quote, within its limit', async () => {
    const { a, b, control } = await twoFirms();
    control(away('10.00', '10.05'));
    a.buy(300, '10.03', midpoint);
    b.sell(100, '10.00');
    b.sell(100, '10.00', { ...midpoint, ...ioc });
    expect(a.fills()).toEqual(['fill 100 at 10.025 as 12/0', 'fill 100 at 10.025 as 12/0']);
    expect(b.fills()).toEqual(['fill 100 at 10.025 as 1', 'fill 100 at 10.025 as 11']);
    control(away('10.02', '10.06'));
    b.sell(100, '10.00', midpoint);
    expect(b.heard()).toEqual(['ack']);
    control(away('10.00', '10.04'));
    expect(b.heard()).toEqual(['fill 100 at 10.02 as 11']);
  });

  test('a midpoint ALO never takes', async () => {
    const { a, b, control } = await twoFirms();
    control(away('10.00', '10.04'));
    a.buy(100, '10.04', midpoint);
    b.sell(100, '10.00', routed('A', midpoint));
    expect(b.heard()).toEqual(['ack']);
  });

  test.each([
    ['trigger volume adds orders up', 'MinimumTriggerVol', 300, [100, 200]],
    ['trigger volume that is not met trades nothing', 'MinimumTriggerVol', 400, []],
    ['trade size passes over small orders', 'MinimumTradeSize', 200, [200]],
  ])('a minimum %s', async (_, field, minimum, traded) => {
    const { a, b } = await twoFirms();
    a.sell(100, '10.00');
    a.sell(200, '10.00');
    b.buy(500, '10.00', routed('S', { ...ioc, [field]: minimum }));
    expect(b.heard()).toEqual(['ack', ...traded.map((qty) => `fill ${qty} at 10 as 1`), 'out 1']);
  });

  test('a resting minimum turns small orders away', async () => {
    const { a, b } = await twoFirms();
    a.buy(1000, '10.00', { ...dark, MinimumTradeSize: 500 });
    b.sell(400, '10.00', ioc);
    b.sell(500, '10.00', ioc);
    expect(b.heard()).toEqual(['ack', 'out 1', 'ack', 'fill 500 at 10 as 1']);
  });
});

describe('with a better offer on another exchange', () => {
  test.each([
    ['a limit order routes', {}, ['fill 100 at 10.01 as 1', 'fill 100 at 10.02 as P', 'fill 100 at 10.03 as 1']],
    ['an ISO trades through', routed('I', ioc), ['fill 100 at 10.01 as 1', 'fill 100 at 10.03 as 1', 'out 1']],
    ['a trade-at ISO too', { ExecInst: 'y', ...ioc }, ['fill 100 at 10.01 as 1', 'fill 100 at 10.03 as 1', 'out 1']],
    ['an SOC stops', routed('S'), ['fill 100 at 10.01 as 1', 'out 1']],
    ['a DNS order is canceled', routed('D'), ['fill 100 at 10.01 as 1', 'out 1']],
  ])('%s', async (_, fields, replies) => {
    const { a, b, control } = await twoFirms();
    control(away('9.90', '10.02'));
    a.sell(100, '10.01');
    a.sell(100, '10.03');
    b.buy(300, '10.03', fields);
    expect(b.heard()).toEqual(['ack', ...replies]);
  });

  test('a routed fill names the market and has no billing indicator', async () => {
    const { a, control } = await twoFirms();
    control(away('9.90', '10.02'));
    a.buy(100);
    expect(a.all.at(-1).fields).toMatchObject({ ExecAwayMktID: 'P', BillingIndicator: '', LastMarket: 'N' });
  });

  test.each([
    ['a DNS order below it rests', '10.01', 'D', '10.01'],
    ['an ALO order is priced behind it', '10.05', 'A', '10.01'],
    ['an ISO ALO order rests through it', '10.05', 'L', '10.05'],
  ])('%s', async (_, price, routing, shown) => {
    const { a, control, book } = await twoFirms();
    control(away('9.90', '10.02'));
    a.buy(100, price, routed(routing));
    expect([a.heard(), book().bid.price]).toEqual([['ack'], shown]);
  });
});

test('an ALO order stays a tick behind the offer, and moves toward its limit as the offer leaves', async () => {
  const { a, b, book } = await twoFirms();
  const offer = b.sell(100, '10.01');
  a.buy(100, '10.03', routed('A'));
  expect(book().bid.price).toBe('10.00');
  b.cancel(offer);
  expect(book().bid.price).toBe('10.03');
  b.sell(100, '10.00');
  expect(a.heard()).toEqual(['ack', 'fill 100 at 10.03 as 2']);
});

describe('retail', () => {
  test.each([
    ['1', ['fill 100 at 10.002 as 9', 'out 1']],
    ['2', ['fill 100 at 10.002 as 9', 'fill 100 at 10 as 1', 'out 1']],
    ['3', ['fill 100 at 10.002 as 9', 'fill 100 at 10 as 1', 'fill 100 at 9.99 as P', 'out 1']],
  ])('type %s meets RPI orders first', async (type, replies) => {
    const { a, b, control } = await twoFirms({ protocol: 'utp-1.1' });
    control(away('9.99', '10.10'));
    a.buy(100, '10.00');
    a.buy(100, '10.05', routed('R', { OffsetPrice: '0.002' }));
    b.sell(400, '9.99', routed(type));
    expect(b.heard()).toEqual(['ack', ...replies]);
    expect(a.fills()[0]).toBe('fill 100 at 10.002 as 8/0');
  });

  test('an RPI order trades with nothing else, and a RET provider is billed as one', async () => {
    const { a, b } = await twoFirms();
    a.buy(100, '10.05', routed('R', { OffsetPrice: '0.002' }));
    a.buy(100, '10.00', { SenderSubID: 'RET' });
    b.sell(200, '10.00', ioc);
    expect(a.fills()).toEqual(['fill 100 at 10 as 13']);
  });
});

test.each([
  ['N', ['ack'], ['ack', 'out 4']],
  ['O', ['ack', 'out 4'], ['ack']],
])('self-trade prevention %s cancels one order of an MPID, across logins', async (type, oldest, newest) => {
  const { a, b, simulator } = await twoFirms();
  a.buy(100, '10.00', { ClientID: 'MPID', SelfTradeType: 'N' });
  b.sell(100, '10.00', { ClientID: 'MPID', SelfTradeType: type });
  expect([a.heard(), b.heard()]).toEqual([oldest, newest]);
  expect(simulator.equitiesHistory().map(({ kind }) => kind)).toEqual([
    'accepted',
    'accepted',
    'self-trade-prevented',
    'canceled',
  ]);
});

describe('API 1.1', () => {
  test('a stop waits for a trade at its price, and then goes as a market order', async () => {
    const { a, b } = await twoFirms({ protocol: 'utp-1.1' });
    a.sell(100, '9.99', { OrderType: '3' });
    for (const price of ['10.00', '9.99', '9.90']) b.buy(100, price);
    b.sell(100, '10.00');
    expect(a.heard()).toEqual(['ack']);
    b.sell(100, '9.99');
    expect(a.heard()).toEqual(['fill 100 at 9.9 as 1']);
  });

  test('buy minus does not trade on a plus tick', async () => {
    const { a, b } = await twoFirms({ protocol: 'utp-1.1' });
    b.buy(100, '10.00');
    b.sell(100, '10.00');
    b.sell(100, '10.01');
    a.order('3', 100, '10.05');
    expect(a.heard()).toEqual(['ack']);
    b.sell(100, '9.99');
    expect(a.heard()).toEqual(['fill 100 at 9.99 as 2/2']);
  });

  test('reduces by cancel, sends no pending replies, and fills verbosely with the contra firm', async () => {
    const { a, b } = await twoFirms({ protocol: 'utp-1.1' });
    a.cancel(a.buy(300, '10.00'), { CancelQty: 100, LeavesQty: 200 });
    b.sell(500, '10.00');
    expect(a.take()).toMatchObject([
      { type: 'a.1' },
      { type: '5.1', fields: { InformationCode: 1, LeavesQty: 200 } },
      { type: 'X.1', fields: { LastShares: 200, ContraBroker: 'BBB', AutoEx: 'Y' } },
    ]);
  });
});

describe('the house', () => {
  test('fills 200 of 500 IBM at 214.35 however long the day has run, and leaves the rest for 20 s', async () => {
    const { a, clock, book } = await twoFirms({ liquidity: true });
    clock.advance(50_000);
    book();
    a.buy(500, '214.35');
    clock.advance(19_900);
    expect(a.heard()).toEqual(['ack', 'fill 200 at 214.35 as 1']);
  });

  test('reports BRK A at a scale that fits', async () => {
    const { a } = await twoFirms({ liquidity: true });
    a.buy(1, undefined, { Symbol: 'BRK A' });
    expect(a.all.at(-1).fields).toMatchObject({ LastPrice: '706500.000', PriceScale: '3' });
  });

  test('refuses a price far through the market, unless the books are left to the clients', async () => {
    const [housed, bare] = [await twoFirms({ liquidity: true }), await twoFirms()];
    for (const { a } of [housed, bare]) a.buy(100, '300.00');
    expect([housed.a.heard(), bare.a.heard()]).toEqual([['reject 4012 R081'], ['ack']]);
  });
});

describe('bulk cancel', () => {
  test.each([
    [1, ['day', 'opening'], []],
    [3, ['day'], ['other']],
    [5, ['opening', 'closing'], []],
    [6, ['day'], ['other']],
    [7, ['day'], ['other']],
    [8, [], []],
  ])('code %i reaches %j here and %j on the firm’s other connection', async (code, here, there) => {
    const { a, b, logOn } = await twoFirms({ time: '09:00' });
    const stranger = logOn('CCC');
    const names = {
      [a.buy(100, '10.00')]: 'day',
      [a.buy(100, '10.00', { TimeInForce: '2' })]: 'opening',
      [a.buy(100, undefined, { OrderType: '5' })]: 'closing',
      [b.buy(100, '10.00', { OnBehalfOfCompID: 'AAA' })]: 'other',
      [stranger.buy(100, '10.00')]: 'stranger',
    };
    a.request('F.2', { BulkCancelCode: code });
    const outs = ({ all }) =>
      all.filter(({ fields }) => fields.InformationCode === 6).map(({ fields }) => names[fields.OrigClientOrderID]);
    expect([a, b, stranger].map(outs)).toEqual([here, there, []]);
  });

  test('a block refuses orders until the unblock', async () => {
    const a = (await startRig()).logOn('AAA', { MessageVersionProfile: ['6.2'] });
    for (const code of [8, 9]) {
      a.request('F.2', { BulkCancelCode: code });
      a.buy(100, '10.00');
    }
    expect(a.heard()).toEqual(['6.2', 'reject 97 R112', '6.2', 'ack']);
  });
});

test.each([
  ['utp-1.4', { Price: '10.001' }, 'reject 4012 R016'],
  ['utp-1.1', { Price: '10.001' }, 'reject 4012'],
  ['utp-1.4', { Symbol: 'NTEST', ...ioc }, 'reject 4033 R022'],
  ['utp-1.4', { OnBehalfOfCompID: 'ZTST' }, 'reject 4038 R080'],
  ['utp-1.4', { OnBehalfOfCompID: 'ZTST', Symbol: 'NTEST' }, 'ack'],
  ['utp-1.4', { Symbol: 'MSFT', TimeInForce: '2' }, 'reject 4013 R022'],
  ['utp-1.4', { Symbol: 'MSFT', RoutingInstruction: 'C' }, 'reject 4018 R057'],
  ['utp-1.4', { Symbol: 'MSFT', OrderType: 'B' }, 'reject 4032 R015'],
  ['utp-1.1', { Symbol: 'MSFT', OrderType: '3' }, 'reject 4032'],
  ['utp-1.4', { Symbol: 'QQZZ PRA' }, 'ack'],
])('in %s an order with %j gets: %s', async (protocol, fields, reply) => {
  const { a } = await twoFirms({ protocol });
  a.buy(100, '10.00', fields);
  expect(a.heard()).toEqual([reply]);
});
