import { describe, expect, test } from 'vitest';
import { leg, series } from '../../rig/option-messages';
import { AMERICAN, ARCA, optionFirms, soldVertical, vertical } from './options-rig';

const response = { TimeInForce: '5' };

function legFills(client) {
  return client
    .take()
    .map(({ fields }) => fields)
    .filter(({ LastShares }) => LastShares > 0);
}

/** What the client paid for each strategy, in cents. */
function netCents(fills, strategies: number) {
  const paid = fills.map(({ Side, LastShares, LastPrice }) => (Side === '1' ? 100 : -100) * LastShares * LastPrice);
  return Math.round(paid.reduce((sum, each) => sum + each) / strategies);
}

function askSymbol(client, Legs) {
  client.send('R.1', { CompanyGroupID: 'AAA', SymbolRefID: 1, Legs });
  return client.take().at(-1).fields;
}

describe('a strategy', () => {
  test('has one symbol in whatever order and sense its legs come', async () => {
    const { a } = await optionFirms();
    const [first, second] = [askSymbol(a, vertical), askSymbol(a, soldVertical.toReversed())];
    expect(first).toMatchObject({ SymbolRequestStatus: 'C', Side: '1' });
    expect(second).toMatchObject({ SymbolRequestStatus: 'E', Side: '2', ComplexSymbol: first.ComplexSymbol });
    expect(second.Legs).toEqual(first.Legs);
    expect(askSymbol(a, [leg('450', '1')]).SymbolRequestStatus).toBe('R');
  });

  test('trades with its legs’ books in whole strategies, with a fill for each leg, now or later', async () => {
    const { a, b } = await optionFirms();
    b.sell(10, '12.40');
    b.buy(7, '4.60', series('460'));
    a.strategy([leg('450', '1'), leg('460', '2', 2)], 4, '3.20');
    expect(legFills(a)).toMatchObject([
      { LegRefID: 1, Side: '1', LastShares: 3, LastPrice: '12.4000', ExecType: '1' },
      { LegRefID: 2, Side: '2', LastShares: 6, LastPrice: '4.6000', ExecType: '1' },
    ]);
    b.buy(1, '4.70', series('460'));
    expect(legFills(a).map(({ LegRefID, LastShares, ExecType }) => `${LegRefID} ${LastShares} ${ExecType}`)).toEqual([
      '1 1 1',
      '2 1 1',
      '2 1 2',
    ]);
  });

  test('trades in the complex book at the resting net price, sent by legs or by symbol', async () => {
    const { a, b } = await optionFirms();
    a.strategy(soldVertical, 5, '-4.00');
    const { ComplexSymbol } = askSymbol(b, vertical);
    const Legs = [7, 8].map((LegRefID) => ({ LegRefID, OpenClose: 'O' }));
    const terms = { Side: '1', OrderQty: 3, Price: '4.50', OrderType: '2', CustomerOrFirm: '0' };
    b.request('D.5', { ...terms, ComplexSymbol, Legs });
    const bought = legFills(b);
    expect([netCents(legFills(a), 3), netCents(bought, 3)]).toEqual([-400, 400]);
    expect(bought.map(({ LegRefID }) => LegRefID)).toEqual([7, 8]);
    a.send('F.2', { ...a.naming(1), ComplexSymbol });
    expect(a.heard()).toEqual(['out']);
  });

  test('with a stock leg fills its shares too', async () => {
    const { a, book } = await optionFirms({ liquidity: true });
    expect(book('MSFT').offer.price).toBe('452.11');
    a.strategy([{ Symbol: 'MSFT', SecurityType: 'CS', Side: '1', LegRatioQty: 100 }, leg('450', '2')], 2, '500');
    const fills = legFills(a).sort((x, y) => x.LegRefID - y.LegRefID);
    expect(fills).toMatchObject([
      { Side: '1', LastShares: 200 },
      { Side: '2', LastShares: 2 },
    ]);
  });

  test('that is PNP Plus stays a penny from its legs, and follows them', async () => {
    const { a, b, simulator } = await optionFirms();
    b.sell(10, '12.40');
    b.buy(10, '8.00', series('460'));
    a.strategy(vertical, 2, '5.00', { ExecInst: 'M' });
    b.buy(10, '8.10', series('460'));
    expect([a.heard(), simulator.snapshot().trades]).toEqual([['ack'], []]);
    b.strategy(soldVertical, 2, '-4.00');
    expect(netCents(legFills(a), 2)).toBe(429);
  });

  test('in an auction shares itself among the responses by size, and the rest of those expire', async () => {
    const { a, b, clock } = await optionFirms();
    b.strategy(soldVertical, 5, '-4.00', response);
    a.strategy(vertical, 8, '4.50', { ExtendedExecInst: 'C' });
    b.strategy(vertical, 5, '4.00', response);
    for (const qty of [10, 30]) b.strategy(soldVertical, qty, '-4.20', response);
    expect(b.heard()).toEqual([
      'reject: No auction is running',
      'reject: GTX is on the side of the auction',
      'ack',
      'ack',
    ]);
    clock.advance(500);
    expect(b.take().map(({ fields }) => fields.LastShares || fields.ExecType)).toEqual([2, 2, 6, 6, '4', '4']);
    expect(netCents(legFills(a), 8)).toBe(420);
  });
});

describe('a cross', () => {
  test('that is a QCC trades at once, unless a customer is there first', async () => {
    const { a, b } = await optionFirms();
    a.cross('Q', 1000, '12.40');
    expect(a.heard()).toEqual(['ack', 'ack', 'fill 1000 at 12.4 A', 'fill 1000 at 12.4 R']);
    b.buy(1, '12.40');
    a.cross('Q', 1000, '12.40');
    expect(a.heard()).toEqual(['ack', 'ack', 'out', 'out']);
  });

  test.each([
    [ARCA, 'Q', 999],
    [ARCA, 'P', 10],
    [AMERICAN, 'F', 49],
    [AMERICAN, 'S', 499],
  ])('at %i of type %s for %i is rejected on both sides', async (destination, type, qty) => {
    const { a } = await optionFirms({ destination });
    const ids = a.cross(type, qty, '12.40');
    expect(a.take()).toMatchObject(ids.map((ClOrdID) => ({ type: '2.4', fields: { ClOrdID, ExecType: '8' } })));
  });

  test('that is a CUBE is exposed for a random 500 to 750 ms', async () => {
    const { a, clock } = await optionFirms({ destination: AMERICAN });
    const exposuresMs = Array.from({ length: 30 }, () => {
      a.cross('P', 10, '12.40');
      clock.advance(900);
      const [ack, , fill] = a.take();
      return (fill.fields.TransactionTime - ack.fields.TransactionTime) / 1000;
    });
    expect(exposuresMs.filter((ms) => !(ms >= 500 && ms <= 750))).toEqual([]);
    expect(new Set(exposuresMs).size).toBeGreaterThan(10);
  });

  test.each([
    ['P', 100, {}, 30, ['30 at 12.35', '70 at 12.4']],
    ['F', 100, { OrderType: '9', Price: '12.30' }, 30, ['30 at 12.35', '30 at 12.35', '40 at 12.4']],
    ['S', 500, {}, 499, ['500 at 12.4']],
    ['S', 500, {}, 500, ['500 at 12.35']],
  ])('of type %s for %i, with the contra %j and a better response for %i', async (type, qty, contra, offered, got) => {
    const { a, b, clock } = await optionFirms({ destination: AMERICAN });
    const [initiating] = a.cross(type, qty, '12.40', contra);
    b.sell(offered, '12.35', response);
    clock.advance(800);
    const fills = legFills(a).filter(({ ClOrdID }) => ClOrdID === initiating);
    expect(fills.map(({ LastShares, LastPrice }) => `${LastShares} at ${Number(LastPrice)}`)).toEqual(got);
  });

  test('has a CUBE trade allocated in full, by its ArcaExID, once', async () => {
    const { a, clock } = await optionFirms({ destination: AMERICAN });
    const [, ClOrdID] = a.cross('P', 10, '12.40');
    clock.advance(800);
    const { ArcaExID, ExecID } = legFills(a).find((fill) => fill.ClOrdID === ClOrdID);
    const allocate = (id, ...quantities) => {
      const Allocs = quantities.map((AllocQty) => ({ AllocQty, CustomerOrFirm: '1', OpenClose: 'O' }));
      const trade = { ...series(), ExecID: id, ClOrdID, OrderQty: 10, Side: '2' };
      a.send('J.1', { ...trade, CompanyGroupID: 'AAA', AllocID: 1, Allocs });
      return a.take()[0].fields.AllocStatus;
    };
    const answers = [
      allocate(ExecID, 6, 4),
      allocate(ArcaExID, 6, 3),
      allocate(ArcaExID, 6, 4),
      allocate(ArcaExID, 10),
    ];
    expect(answers).toEqual(['1', '1', '0', '1']);
  });
});
