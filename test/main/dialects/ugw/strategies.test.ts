import { describe, expect, test } from 'vitest';
import { reduceOrder, resendOrder } from '#main/desk/order-commands';
import { DAY_MS } from '#shared/new-york-time';
import { orderCellsOf, orderLineOf } from '#shared/orders/order-line';
import { codesOf } from '../../rig/desk-rig';
import {
  cube,
  fast,
  leg,
  legFill,
  named,
  ORDER_ID,
  optionsDesk,
  ratioSpread,
  report,
  series,
} from '../../rig/option-messages';

const ack = (id) => report('2.3', id, '0');

async function withSpread(fields = {}, settings = {}) {
  const rig = await optionsDesk(settings);
  return { rig, key: await rig.place(ratioSpread(fields)) };
}

describe('a strategy', () => {
  test('counts whole strategies, and nets its legs’ prices', async () => {
    const { rig, key } = await withSpread();
    await rig.reply(ack(1), legFill(1, 1, 4, '12.40', '1'));
    expect(rig.row(key)).toMatchObject({ status: 'working', cumQty: 0, leavesQty: 10 });
    await rig.reply(legFill(1, 2, 8, '4.65', '2'));
    expect(orderLineOf(rig.row(key))).toMatchObject({
      symbol: 'MSFT',
      cumQty: 4,
      leavesQty: 6,
      avgPx: '3.10',
      legs: [
        { series: 'MSFT 15 Jan 27 450 C', side: 'buy', ratio: 1, cumQty: 4, avgPx: '12.40' },
        { series: 'MSFT 15 Jan 27 460 C', side: 'sell', ratio: 2, cumQty: 8, avgPx: '4.65' },
      ],
    });
    expect(orderCellsOf(orderLineOf(rig.row(key))).at(-1)).toBe(
      'Buy 1 MSFT 15 Jan 27 450 C; Sell 2 MSFT 15 Jan 27 460 C',
    );
    expect(rig.fills(key)[1]).toMatchObject({ series: 'MSFT 15 Jan 27 460 C', side: 'sell', qty: 8, multiplier: 100 });
    await rig.reply(legFill(1, 1, 6, '12.40', '3'), legFill(1, 2, 12, '4.65', '3'));
    expect(rig.row(key)).toMatchObject({ status: 'filled', cumQty: 10 });
    await rig.reply(report('2.3', 1, '2', { ExecTransType: '1', ExecID: '9', ExecRefID: '2', LegRefID: 2 }));
    expect(rig.row(key)).toMatchObject({ status: 'filled', cumQty: 6 });
  });

  test('is not counted twice when a net report comes beside its legs’', async () => {
    const { rig, key } = await withSpread();
    await rig.reply(legFill(1, 0, 4, '3.10', '1'), legFill(1, 1, 4, '12.40', '2'), legFill(1, 2, 8, '4.65', '3'));
    expect(rig.row(key)).toMatchObject({ cumQty: 4, leavesQty: 6, avgPx: '3.10' });
  });

  test('has its symbol requested once, and its cancel waits for it', async () => {
    const { rig, key } = await withSpread();
    await rig.place(ratioSpread({ ClOrdID: 2 }));
    await rig.reply(ack(1));
    await rig.cancel(key);
    expect(rig.gateway.types).toEqual(['D.4', 'R.1', 'D.4']);
    await rig.reply(named(rig.gateway));
    expect(rig.gateway.last).toMatchObject({
      type: 'F.2',
      ComplexSymbol: '4MSFT001',
      OrderID: ORDER_ID,
      OrigClOrdID: 1,
    });
  });

  test.each([
    ['refused', (rig) => rig.reply(named(rig.gateway, { SymbolRequestStatus: 'R' }))],
    ['never given', (rig) => rig.wait(6000)],
  ])('whose symbol is %s still has its cancel sent', async (_, outcome) => {
    const { rig, key } = await withSpread();
    await rig.reply(ack(1));
    await rig.cancel(key);
    await outcome(rig);
    expect(rig.gateway.types).toEqual(['D.4', 'R.1', 'F.2']);
  });

  test('sent by symbol takes its legs’ order and sense from r.1, after a restart too', async () => {
    const { rig } = await withSpread();
    await rig.reply(named(rig.gateway));
    await rig.kill();
    await rig.boot();
    const Legs = [7, 8].map((LegRefID) => ({ LegRefID, OpenClose: 'O' }));
    const key = await rig.place({
      type: 'D.5',
      fields: { ...ratioSpread().fields, ComplexSymbol: '4MSFT001', Side: '2', Price: '-3.20', Legs },
    });
    await rig.reply(legFill(2, 7, 2, '4.60', '1'), legFill(2, 8, 1, '12.40', '2'));
    expect(rig.row(key)).toMatchObject({
      side: 'sell',
      price: '-3.20',
      avgPx: '-3.20',
      cumQty: 1,
      strategy: { netPrice: '3.20' },
    });
    expect(rig.row(key).legs).toMatchObject([
      { ref: '7', side: 'sell', ratio: 2 },
      { ref: '8', side: 'buy', ratio: 1 },
    ]);
    await rig.after(reduceOrder(rig.desk, key, 5));
    expect(rig.gateway.last).toMatchObject({
      type: 'G.6',
      OrderQty: 5,
      Price: '-3.2',
      ComplexSymbol: '4MSFT001',
      Legs,
    });
    await rig.reply(report('2.3', 3, '5'));
    expect(rig.row(key)).toMatchObject({ orderQty: 5, price: '-3.20', leavesQty: 4 });
  });

  test('replaced fast before its symbol is known goes in the symbol’s sense', async () => {
    const { rig, key } = await withSpread();
    await rig.reply(ack(1));
    expect(codesOf(await rig.amend(key, fast({ Price: '3.25' }, 'G.7')))).toEqual([]);
    await rig.reply(named(rig.gateway));
    expect(rig.gateway.last).toMatchObject({ type: 'G.7', Price: '-3.25', ComplexSymbol: '4MSFT001' });
    await rig.reply(report('2.3', 1, '5'));
    expect(rig.row(key)).toMatchObject({ status: 'working', price: '3.25' });
  });

  test('replaced by a G.6 that leaves out the symbol goes in the symbol’s sense and order', async () => {
    const { rig, key } = await withSpread();
    await rig.reply(ack(1), named(rig.gateway));
    const Legs = [
      { LegRefID: 1, OpenClose: 'C' },
      { LegRefID: 2, OpenClose: 'O' },
    ];
    expect(codesOf(await rig.amend(key, fast({ Price: '3.25', Legs }, 'G.6')))).toEqual([]);
    expect(rig.gateway.last).toMatchObject({ Price: '-3.25', ComplexSymbol: '4MSFT001', Legs: Legs.toReversed() });
  });

  test.each([
    ['negative', '-8', '8.00 credit', '-8.00'],
    ['positive', '8', '8.00 credit', '-8.00'],
    ['positive', '-1.05', '1.05 debit', '1.05'],
    ['positive', '0', 'even money', '0.00'],
  ])('is priced in words where a credit is %s and the wire says %s', async (creditSign, Price, words, price) => {
    const { rig, key } = await withSpread({ Price }, { creditSign });
    await rig.kill();
    await rig.boot();
    const summaries = rig.messages().filter(({ orderKey }) => orderKey === key);
    const summary = `Buy 10 MSFT 15 Jan 27 450/460 1x2 call spread for ${words}, Limit Day`;
    expect(summaries).toMatchObject([{ type: 'Queued', summary }, { summary }]);
    expect(rig.row(key).price).toBe(price);
  });

  test('that was sent by symbol is changed by the next day’s symbol', async () => {
    const { rig } = await withSpread();
    await rig.reply(named(rig.gateway));
    const Legs = [7, 8].map((LegRefID) => ({ LegRefID, OpenClose: 'O' }));
    const sold = { ComplexSymbol: '4MSFT001', Side: '2', Price: '-3.20', TimeInForce: '1', Legs };
    const key = await rig.place({ type: 'D.5', fields: { ...ratioSpread().fields, ...sold } });
    await rig.reply(ack(2));
    await rig.kill();
    rig.gateway.startDay();
    rig.clock.sleep(DAY_MS);
    await rig.boot();
    await rig.after(reduceOrder(rig.desk, key, 4));
    const bought = { ComplexSymbol: '4MSFT002', Side: '1', Legs: [leg('450', '1'), leg('460', '2', 2)] };
    await rig.reply(named(rig.gateway, bought));
    expect(rig.gateway.last).toMatchObject({ type: 'G.6', ComplexSymbol: '4MSFT002', Price: '3.2' });
    await rig.reply(report('2.3', rig.gateway.last.ClOrdID, '5'));
    expect(rig.row(key)).toMatchObject({ orderQty: 6, strategy: { netPrice: '3.20' } });
    await rig.cancel(key);
    expect(rig.gateway.last).toMatchObject({ type: 'F.2', ComplexSymbol: '4MSFT002' });
  });

  test('among many does not wait behind the others’ requests for symbols', async () => {
    const rig = await optionsDesk();
    const [first, second] = ratioSpread().fields.Legs;
    const keys = [];
    for (let strike = 461; strike <= 500; strike++)
      keys.push(await rig.place(ratioSpread({ Legs: [first, { ...second, StrikePrice: `${strike}` }] })));
    expect(rig.gateway.types.filter((type) => type === 'R.1')).toHaveLength(16);
    await rig.cancel(keys.at(-1));
    expect(rig.gateway.last).toMatchObject({ type: 'R.1', Legs: [{}, { StrikePrice: '500.0000' }] });
  });

  test('that carries over has its symbol requested again the next day', async () => {
    const { rig } = await withSpread({ TimeInForce: '1' });
    await rig.reply(ack(1), named(rig.gateway));
    await rig.kill();
    rig.gateway.startDay();
    rig.clock.sleep(DAY_MS);
    await rig.boot();
    expect(rig.gateway.types).toEqual(['D.4', 'R.1', 'R.1']);
  });

  test('can carry LocalOrAway as a digit, and no sixth leg', async () => {
    const { rig } = await withSpread(
      { CustomerOrFirm: '3', LocalOrAway: 2, SenderSubID: 'MM1' },
      { complexLocalOrAway: 'digit' },
    );
    expect(rig.gateway.frames[1][273]).toBe(0x32);
    expect((await rig.send(ratioSpread({ Legs: Array(6).fill(leg('450', '1')) }))).problems).toMatchObject([
      { field: 'Legs' },
    ]);
  });
});

describe('a cross', () => {
  /** The cross is 1, and its sides 2 and 3. */
  async function withCube(fields = {}) {
    const rig = await optionsDesk({ venue: 'american' });
    return { rig, key: await rig.place(cube(fields)) };
  }
  const traded = (id, OrderQty = 10) =>
    report('2.4', id, '2', { LastShares: OrderQty, LastPrice: '12.40', ExecID: `${id}`, ArcaExID: `00700${id}` });
  const allocation = (sizes = [6, 4], fields = {}, CustomerOrFirm = '0') => ({
    type: 'J.1',
    fields: {
      ...series(),
      ClOrdID: 2,
      ExecID: '7002',
      OrderQty: 10,
      Side: '2',
      Allocs: sizes.map((AllocQty) => ({ AllocQty, CustomerOrFirm, OpenClose: 'O' })),
      ...fields,
    },
  });

  test('is two orders under three ids, which cannot be canceled and fall together', async () => {
    const { rig, key } = await withCube();
    expect(rig.gateway.last).toMatchObject({ CrossID: 1, Sides: [{ ClOrdID: 2 }, { ClOrdID: 3 }] });
    expect(codesOf(await rig.cancel(key))).toEqual(['cross-final']);
    await rig.reply(report('2.4', 3, '8', { Text: 'No' }));
    expect(rig.rows()).toMatchObject([
      { side: 'buy', status: 'rejected' },
      { side: 'sell', status: 'rejected' },
    ]);
  });

  test('that was not delivered is sent again once, whichever side is chosen', async () => {
    const rig = await optionsDesk({ venue: 'american' });
    rig.gateway.deaf = true;
    await rig.place(cube());
    await rig.bounce();
    for (const { key } of rig.rows()) await rig.after(resendOrder(rig.desk, key));
    expect(rig.gateway.requests).toMatchObject([{ CrossID: 4, Sides: [{ ClOrdID: 5 }, { ClOrdID: 6 }] }]);
  });

  test('has a trade allocated once, unless the user reads the answer as a refusal', async () => {
    const { rig, key } = await withCube();
    await rig.reply(traded(2), traded(3));
    expect(rig.fills(key)).toMatchObject([{ tradeId: '7002', allocatable: true }]);
    await rig.place(allocation());
    expect(rig.gateway.last).toMatchObject({ type: 'J.1', ClOrdID: 2, ExecID: '7002' });
    expect(codesOf(await rig.send(allocation()))).toEqual(['already-allocated']);
    await rig.reply(['P.1', { AllocID: rig.gateway.last.AllocID, AllocStatus: '1', Text: 'Bad CMTA' }]);
    await rig.kill();
    await rig.boot();
    expect(rig.fills(key)).toMatchObject([
      { allocatable: false, allocation: { state: 'answered', detail: 'Bad CMTA (status 1)' } },
    ]);
    expect(codesOf(await rig.send(allocation()))).toEqual(['already-allocated']);
    expect(codesOf(rig.desk.submit(rig.session, allocation(), { again: true }))).toEqual([]);
  });

  test('whose allocation never arrived can be allocated', async () => {
    const { rig, key } = await withCube();
    await rig.reply(traded(2));
    rig.gateway.deaf = true;
    await rig.place(allocation());
    await rig.bounce();
    expect(rig.fills(key)).toMatchObject([{ allocatable: true, allocation: { state: 'not-delivered' } }]);
  });

  test.each([
    ['splits that do not add up', {}, allocation([6, 3]), { field: 'Allocs' }],
    ['part of the trade', {}, allocation([6], { OrderQty: 6 }), { code: 'allocation-partial' }],
    ['a trade that we do not have', {}, allocation([10], { ExecID: '2' }), { code: 'no-such-trade' }],
    ['a customer’s trade to the firm', {}, allocation([10], {}, '1'), { field: 'Allocs[0].CustomerOrFirm' }],
    ['a QCC', { SpecialOrderType: 'Q', OrderQty: 1000 }, allocation(), { code: 'not-allocatable' }],
  ])('refuses to allocate %s', async (_, fields, line, problem) => {
    const { rig } = await withCube(fields);
    await rig.reply(traded(2));
    expect((await rig.send(line)).problems).toMatchObject([problem]);
  });
});
