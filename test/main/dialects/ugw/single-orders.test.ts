import { describe, expect, test } from 'vitest';
import { bulkActionRows, reduceOrder, sendBulk } from '#main/desk/order-commands';
import { DAY_MS } from '#shared/new-york-time';
import { codesOf, newDesk } from '../../rig/desk-rig';
import {
  concise,
  fast,
  ORDER_ID,
  option,
  optionsDesk,
  replaceOption,
  report,
  series,
  verbose,
} from '../../rig/option-messages';
import { buy } from '../../rig/stock-messages';

const { ack, fill, replaced, reject } = concise;
const cancel = (rig, key) => rig.cancel(key);
const amend = (line) => (rig, key) => rig.amend(key, line);
const PNP = { ExecInst: '6' };

describe.each([
  [
    'a partial fill',
    (r) => [r.ack(1), r.fill(1, 4, 6)],
    { status: 'partially-filled', cumQty: 4, leavesQty: 6, avgPx: '12.35' },
  ],
  ['a fill with no ack', (r) => [r.fill(1, 10, 0)], { status: 'filled', exchangeOrderId: ORDER_ID }],
  ['a reject', (r) => [r.reject(1, '1')], { status: 'rejected', note: 'No' }],
  [
    'a cancel',
    (r) => [r.ack(1), cancel, r.canceling(1), r.fill(1, 1, 9), r.killed(1)],
    { status: 'canceled', cumQty: 1 },
  ],
  ['a refused cancel', (r) => [r.ack(1), cancel, r.reject(1, '2')], { status: 'working', note: 'Cancel rejected. No' }],
  ['a self-trade', (r) => [r.ack(1), r.selfTrade(1)], { status: 'canceled', note: 'Self-trade prevention' }],
  [
    'a replace',
    (r) => [r.ack(1), amend(replaceOption({ ...PNP, OrderQty: 15 })), r.replacing(1), r.fill(1, 2, 8), r.replaced(2)],
    { clOrdId: '2', leavesQty: 13, firm: 'BWD', type: 'PNP Day' },
  ],
  [
    'a refused replace',
    (r) => [r.ack(1), amend(replaceOption({ ...PNP, OrderQty: 15 })), r.reject(2, '3')],
    { status: 'working', orderQty: 10 },
  ],
  [
    'a fill during a fast replace',
    (r) => [r.ack(1), amend(fast({ OrderQty: 15 })), r.fill(1, 2, 8)],
    { status: 'pending-replace', orderQty: 10 },
  ],
  [
    'a fast replace',
    (r) => [r.ack(1), amend(fast({ OrderQty: 15, Price: '12.5' })), r.replaced(1)],
    { status: 'working', clOrdId: '1', orderQty: 15, price: '12.50' },
  ],
  [
    'a refused fast replace',
    (r) => [r.ack(1), amend(fast({ OrderQty: 15 })), r.reject(1, '3')],
    { status: 'working', orderQty: 10 },
  ],
  ['a bust', (r) => [r.fill(1, 4, 6), r.fill(1, 1, 5, '2'), r.adjust(1, '1', '1')], { cumQty: 1, leavesQty: 5 }],
  ['a correction', (r) => [r.fill(1, 10, 0), r.adjust(1, '2', '1', '12.30')], { status: 'filled', avgPx: '12.30' }],
])('%s', (_, stepsIn, expected) => {
  test('gives the same order in both styles of report', async () => {
    const rows = [];
    for (const [reports, style] of Object.entries({ concise, verbose })) {
      const rig = await optionsDesk({ reports });
      const key = await rig.place(option(PNP));
      for (const step of stepsIn(style)) await (Array.isArray(step) ? rig.reply(step) : step(rig, key));
      rows.push(rig.rows());
    }
    expect(rows[0]).toMatchObject([{ series: 'MSFT 15 Jan 27 450 C', unconfirmed: false, ...expected }]);
    expect(rows[1]).toEqual(rows[0]);
  });
});

test.each([
  [{}, { Symbology: 2, CancelOnDisconnect: 1, MessageVersionProfile: expect.arrayContaining(['2.1']) }],
  [
    { logonMessage: 'A.2', reports: 'verbose' },
    { SessionProfileBitmap: 3, MessageVersionProfile: expect.arrayContaining(['2.2']) },
  ],
])('logs on with %o', async (settings, fields) => {
  const { gateway, session } = await optionsDesk(settings);
  expect([gateway.logons, session.state]).toMatchObject([[{ UserName: 'DESK1', ...fields }], 'ready']);
});

test('a display price leaves the order’s own limit and leaves alone', async () => {
  const rig = await optionsDesk({ reports: 'verbose' });
  const key = await rig.place(option({ ...PNP, ExtendedPNP: 'A' }));
  await rig.reply(verbose.ack(1), report('2.2', 1, 'U', { Price: '12.35', LeavesQty: 3 }));
  expect(rig.row(key)).toMatchObject({ price: '12.40', leavesQty: 10, display: { price: '12.35', qty: 3 } });
});

describe('a change', () => {
  test('made before the ack waits for the OrderID, and holds up nothing else', async () => {
    const rig = await optionsDesk({ venue: 'american' });
    await rig.cancel(await rig.place(option()));
    await rig.place(option());
    expect(rig.gateway.types).toEqual(['D.2', 'D.2']);
    await rig.reply(ack(1));
    expect(rig.gateway.last).toMatchObject({
      type: 'F.1',
      MsgSeqNum: 3,
      OrderID: ORDER_ID,
      OrigClOrdID: 1,
      ExDestination: 104,
    });
    expect(rig.gateway.last).toMatchObject({
      Symbol: 'MSFT',
      StrikeDate: '20270115',
      StrikePrice: '450.0000',
      PutCall: 1,
      Side: '1',
    });
  });

  test('is dropped if the order is rejected meanwhile', async () => {
    const rig = await optionsDesk();
    await rig.amend(await rig.place(option()), replaceOption({ OrderQty: 15 }));
    await rig.reply(reject(1, '1'));
    expect([rig.gateway.types, rig.session.ledger.requests.queuedCount]).toEqual([['D.2'], 0]);
  });

  test('that is a cancel goes without the OrderID once the ack is overdue', async () => {
    const rig = await optionsDesk();
    await rig.cancel(await rig.place(option()));
    await rig.wait(6000);
    expect(rig.gateway.last).toMatchObject({ type: 'F.1', OrderID: '0', OrigClOrdID: 1 });
  });

  test.each([
    [replaced(2, { OrderID: '8' }), { OrigClOrdID: 2, OrderID: '8' }],
    [reject(2, '3'), { OrigClOrdID: 1, OrderID: ORDER_ID }],
  ])('that follows a replace names whatever the replace left', async (reply, names) => {
    const rig = await optionsDesk();
    const key = await rig.place(option());
    await rig.reply(ack(1));
    await rig.amend(key, replaceOption({ OrderQty: 15 }));
    await rig.cancel(key);
    await rig.reply(reply);
    await rig.reply(reject(names.OrigClOrdID, '2'));
    expect(rig.gateway.requests.slice(2)).toMatchObject([{ type: 'F.1', ...names }]);
    expect(rig.row(key).status).toBe('working');
  });

  test('that is fast goes one at a time, and only for a PNP order', async () => {
    const rig = await optionsDesk();
    const [key, plain] = [await rig.place(option(PNP)), await rig.place(option())];
    for (const OrderQty of [11, 12]) await rig.amend(key, fast({ OrderQty, SuppressAck: 'Y' }));
    await rig.reply(ack(1), ack(2));
    await rig.wait(6000);
    expect(rig.gateway.requests.slice(2)).toMatchObject([{ OrderQty: 11, OrigClOrdID: 1 }]);
    await rig.reply(replaced(1));
    expect([rig.row(key).orderQty, rig.gateway.last.OrderQty]).toEqual([11, 12]);
    expect((await rig.amend(plain, fast())).problems).toMatchObject([{ field: 'type' }]);
  });

  test.each([
    ['original', '1'],
    ['day', '0'],
  ])('that reduces a GTC order follows the reading "%s"', async (gtcReplace, TimeInForce) => {
    const rig = await optionsDesk({ gtcReplace });
    const key = await rig.place(option({ TimeInForce: '1' }));
    await rig.reply(ack(1));
    await rig.after(reduceOrder(rig.desk, key, 4));
    expect(rig.gateway.last).toMatchObject({ type: 'G.1', OrderQty: 6, ClOrdID: 2, TimeInForce });
    await rig.reply(replaced(2));
    expect(rig.row(key)).toMatchObject({ orderQty: 6, carriesOver: true });
  });
});

test('ids go on counting the next day, and a GTC order can still be canceled', async () => {
  const rig = await optionsDesk({ firstOrderId: 1000 });
  const gtc = await rig.place(option({ TimeInForce: '1' }));
  await rig.place(option());
  await rig.reply(ack(1000), fill(1001, 10, 0));
  for (const _ of [1, 2]) {
    await rig.kill();
    rig.gateway.startDay();
    rig.clock.sleep(DAY_MS);
    await rig.boot();
  }
  await rig.place(option());
  await rig.cancel(gtc);
  expect(rig.gateway.requests.slice(2)).toMatchObject([
    { MsgSeqNum: 1, ClOrdID: 1002 },
    { OrigClOrdID: 1000, OrderID: ORDER_ID },
  ]);
  expect(codesOf(await rig.send(option({ ClOrdID: 1000 })))).toEqual(['id-reused']);
});

test('a replayed id near the top of the range does not retire the ids below it', async () => {
  const rig = await newDesk({ protocol: 'ugw' });
  rig.gateway.lastReceived = 1;
  rig.gateway.keep(...ack(4_000_000_000));
  await rig.boot();
  await rig.place(option());
  expect(rig.gateway.last.ClOrdID).toBe(2);
});

test('a bulk cancel by permit spares GTC and all-or-none orders, and reaches no other market', async () => {
  const rig = await newDesk({ protocol: 'ugw' });
  rig.addSettings(await rig.addGateway('ugw'), { protocol: 'ugw' });
  rig.addSettings(await rig.addGateway('ugw'), { protocol: 'ugw', venue: 'american' });
  rig.addSettings(await rig.addGateway());
  const [, sameVenue, american, equities] = (await rig.boot()).desk.sessions;
  const spared = [await rig.place(option({ TimeInForce: '1' })), await rig.place(option({ ExecInst: 'G' }))];
  const reached = [await rig.place(option()), await rig.place(option(), sameVenue)];
  await rig.place(option(), american);
  await rig.place(buy(), equities);
  expect(bulkActionRows(rig.desk, rig.session, 'BWD')).toMatchObject([
    { firmWide: false, orderKeys: reached.slice(0, 1), sparedKeys: spared },
    { firmWide: true, orderKeys: reached, sparedKeys: spared },
  ]);
  await rig.after(sendBulk(rig.desk, rig.session, 'BWD', '2'));
  expect(rig.gateway.last).toMatchObject({ type: 'F.1', BulkCancel: 2, Account: 'BWD', OrderID: '0' });
});

test.each([
  ['digit', 0x31],
  ['byte', 1],
])('CorporateAction goes as a %s', async (corporateAction, byte) => {
  const rig = await optionsDesk({ corporateAction });
  await rig.place(option({ Symbol: 'MSFT1', CorporateAction: '1' }));
  expect(rig.gateway.frames.at(-1)[32]).toBe(byte);
});

test.each([
  { StrikeDate: '20270230' },
  { StrikePrice: '0' },
  { Price: '1.00001' },
  { Account: 'A;B' },
  { ExDestination: 104 },
])('the engine refuses %o', async (fields) => {
  const rig = await optionsDesk();
  expect((await rig.send(option(fields))).problems).toMatchObject([
    { field: Object.keys(fields)[0], severity: 'error' },
  ]);
  expect(rig.gateway.requests).toEqual([]);
});

test('a cancel that could not wait for a late ack, and is refused, goes once more with the OrderID', async () => {
  const rig = await optionsDesk();
  const key = await rig.place(option());
  await rig.cancel(key);
  await rig.wait(6000);
  await rig.reply(concise.ack(1), concise.reject(1, '2'));
  await rig.reply(concise.reject(1, '2'));
  expect(rig.gateway.requests.slice(1)).toMatchObject([
    { type: 'F.1', OrderID: '0' },
    { type: 'F.1', OrderID: ORDER_ID },
  ]);
});

test('an adjusted contract counts at 100 times its price, whatever it delivers', async () => {
  const rig = await optionsDesk();
  await rig.place(option({ Symbol: 'GE1', CorporateAction: '1', UnderlyingQty: 12 }));
  expect(rig.desk.exposures.of('uat').dailyNotional).toBe('12400.00');
});

test('a reserve order can be reduced to less than it shows', async () => {
  const rig = await optionsDesk();
  const key = await rig.place({ ...option({ MaxFloor: 5 }), type: 'D.3' });
  await rig.reply(ack(1));
  await rig.after(reduceOrder(rig.desk, key, 7));
  expect(rig.gateway.last).toMatchObject({ type: 'G.2', OrderQty: 3, MaxFloor: 3 });
});

test('the cancel of an order known only from replies names its series', async () => {
  const rig = await optionsDesk({ reports: 'verbose' });
  await rig.reply(report('2.2', 900, '0', { ...series(), OrderQty: 10, Side: '1' }));
  await rig.cancel(rig.rows()[0].key);
  expect(rig.gateway.last).toMatchObject({ type: 'F.1', StrikeDate: '20270115', StrikePrice: '450.0000', PutCall: 1 });
});
