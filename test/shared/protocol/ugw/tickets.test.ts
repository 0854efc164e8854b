import { describe, expect, test } from 'vitest';
import { decode } from '#main/codec/decode';
import { encode } from '#main/codec/encode';
import { allocationTicketOf, readAllocationTicket, splitOf } from '#shared/protocol/ugw/allocation-ticket';
import { replacedStrategy } from '#shared/protocol/ugw/amendments';
import { withLegsSpelt } from '#shared/protocol/ugw/complex-symbols';
import { blankCrossTicket, readCrossTicket } from '#shared/protocol/ugw/cross-ticket';
import { crossTicketOf } from '#shared/protocol/ugw/cross-ticket-of';
import { blankLeg } from '#shared/protocol/ugw/leg-ticket';
import { blankOptionTicket, chooseOptionType, optionTicketOf } from '#shared/protocol/ugw/option-ticket';
import { crossFields } from '#shared/protocol/ugw/order-fields';
import { offeredAt, optionOrderTypes, optionTypeOf } from '#shared/protocol/ugw/order-types';
import { readOptionTicket } from '#shared/protocol/ugw/read-option-ticket';
import { readStrategyTicket } from '#shared/protocol/ugw/read-strategy-ticket';
import { requestOf, termViolations } from '#shared/protocol/ugw/request-rules';
import { reversed } from '#shared/protocol/ugw/strategy';
import { blankStrategyTicket, reversedTicket, strategyTicketOf } from '#shared/protocol/ugw/strategy-ticket';
import { ugw } from '#shared/protocol/ugw/ugw';

const arca = { venue: 'arca', today: '2026-12-21' };
const american = { ...arca, venue: 'american' };
const series = 'MSFT 15 Jan 27 450 C';
const faults = ({ problems }) => problems.map(({ field }) => field);

/** The request as the exchange gets it, having checked that the exchange's rules agree with the ticket. */
function sent(reading, context = arca) {
  expect(reading.problems).toEqual([]);
  const request = requestOf(decode(ugw, encode(ugw, reading.line)));
  expect(termViolations(request, context)).toEqual([]);
  return request;
}

describe('an option ticket', () => {
  const ticket = {
    ...blankOptionTicket,
    series,
    quantity: '10',
    price: '12.40',
    stopPrice: '12',
    showSize: '2',
    directedTo: 'mm1',
  };

  test('makes a D.2 and says what it will do', () => {
    const { line, action, premium } = readOptionTicket(ticket, arca);
    expect(line).toEqual({
      type: 'D.2',
      fields: {
        OrderQty: 10,
        StrikePrice: '450.0000',
        Price: '12.4',
        PriceScale: '1',
        PutCall: 1,
        UnderlyingQty: 100,
        CorporateAction: '0',
        OpenClose: 'O',
        ExDestination: 103,
        Symbol: 'MSFT',
        StrikeDate: '20270115',
        Side: '1',
        OrderType: '2',
        TimeInForce: '0',
        CustomerOrFirm: '0',
        TradingSessionID: '2',
      },
    });
    expect([action, premium]).toEqual(['Buy 10 MSFT 15 Jan 27 450 C at 12.40', '12400.00']);
  });

  describe.each([arca, american])('at $venue', (context) => {
    const offered = offeredAt(optionOrderTypes, context.venue);
    test.each(offered)('$name goes out, is recognised, and can be amended', ({ id }) => {
      const { variant, fields } = sent(readOptionTicket(chooseOptionType(ticket, id), context), context);
      expect(variant).toBe(['stop', 'stop-limit', 'reserve'].includes(id) ? 'D.3' : 'D.2');
      expect(optionTypeOf(fields).id).toBe(id);
      const amended = readOptionTicket({ ...optionTicketOf(fields), quantity: '8' }, context, {
        before: fields,
        tradedQty: 0,
      });
      expect(sent(amended, context).variant).toBe(variant === 'D.3' ? 'G.2' : 'G.1');
    });

    test.each(optionOrderTypes.filter((type) => !offered.includes(type) && type.id !== 'gtx'))(
      '$name is refused',
      ({ id }) => {
        expect(readOptionTicket(chooseOptionType(ticket, id), context).problems[0].message).toMatch(/^only NYSE/);
      },
    );
  });

  test.each([
    [{ price: '1.00001' }, ['Price']],
    [{ price: '' }, ['Price']],
    [{ series: 'MSFT 31 Apr 27 450 C' }, ['Symbol']],
    [{ account: 'A|B' }, ['Account']],
    [{ optionalData: 'é' }, ['OptionalData']],
    [{ capacity: '3' }, ['SenderSubID']],
    [{ orderType: 'stop', variant: 'D.2' }, ['type', 'OrderType']],
    [{ orderType: 'stop', stopPrice: '1.005' }, ['StopPx']],
    [{ orderType: 'pnp-repricing', priceAcks: true }, ['ExtendedPNP']],
  ])('refuses %o beside %o', (change, fields) => {
    expect(faults(readOptionTicket({ ...ticket, ...change }, { ...arca, reports: 'concise' }))).toEqual(fields);
  });

  test('marks a root that ends in a digit as adjusted', () => {
    const { line } = readOptionTicket({ ...ticket, series: 'GE1 15 Jan 27 10 P', contractSize: '12' }, arca);
    expect(line.fields).toMatchObject({ Symbol: 'GE1', CorporateAction: '1', UnderlyingQty: 12 });
  });

  test.each([
    ['limit', { side: 'sell' }, ['Side']],
    ['limit', { quantity: '4' }, ['OrderQty']],
    ['limit', { series: 'MSFT 15 Jan 27 460 C' }, ['Symbol']],
    ['limit', { variant: 'G.3' }, ['type']],
    ['limit', { orderType: 'stop', stopPrice: '5' }, ['OrderType']],
    ['limit', { timeInForce: '1' }, ['TimeInForce']],
    ['pnp', { orderType: 'limit' }, ['ExecInst']],
    ['pnp', { variant: 'G.3', price: '12.5' }, []],
    ['pnp', { variant: 'G.3', orderType: 'stop-limit', stopPrice: '5' }, ['OrderType', 'ExecInst']],
    ['pnp', { variant: 'G.3', openClose: 'C', account: 'A2' }, ['OpenClose', 'Account']],
    ['pnp', { openClose: 'C', account: 'A2' }, []],
    ['reserve', { orderType: 'limit', variant: 'G.1' }, ['type']],
    ['stop-limit', { orderType: 'limit' }, []],
  ])('amending a %s order with %o finds %o', (orderType, change, fields) => {
    const before = sent(readOptionTicket({ ...ticket, orderType }, arca)).fields;
    expect(faults(readOptionTicket({ ...optionTicketOf(before), ...change }, arca, { before, tradedQty: 4 }))).toEqual(
      fields,
    );
  });

  test('makes a plain limit of a reserve order, but not of a directed one', () => {
    const asLimit = (orderType, context) => {
      const before = sent(readOptionTicket({ ...ticket, orderType }, context), context).fields;
      return readOptionTicket({ ...optionTicketOf(before), orderType: 'limit' }, context, { before, tradedQty: 0 });
    };
    expect(sent(asLimit('reserve', arca))).toMatchObject({ variant: 'G.2', fields: { MaxFloor: 0 } });
    expect(faults(asLimit('directed', american))).toEqual(['DeliverToCompID']);
  });

  test('copied from an order still tells an adjusted series by its root', () => {
    const copy = optionTicketOf(sent(readOptionTicket(ticket, arca)).fields);
    expect(readOptionTicket({ ...copy, series: 'GE1 15 Jan 27 10 P' }, arca).line.fields.CorporateAction).toBe('1');
  });
});

const legs = [
  { ...blankLeg, instrument: series },
  { ...blankLeg, side: 'sell', instrument: 'MSFT 15 Jan 27 460 C', openClose: 'C' },
];
const spread = { ...blankStrategyTicket, legs, quantity: '10', price: '3.20' };
const backwards = { symbol: 'MSFT0001', legs: reversed(readStrategyTicket(spread, arca).legs).reverse() };

describe('a strategy ticket', () => {
  test('spells out its legs while no symbol is known', () => {
    const reading = readStrategyTicket(spread, arca);
    expect(sent(reading)).toMatchObject({ variant: 'D.4', fields: { Price: '3.2', NumLegs: 2 } });
    expect(reading.action).toBe('Buy 10 MSFT 15 Jan 27 450/460 call spread for 3.20 debit');
  });

  test('gives a credit the sign that the session asks for', () => {
    const sold = (creditSign) => readStrategyTicket(reversedTicket(spread), { ...arca, creditSign });
    expect([sold('negative').line.fields.Price, sold('positive').line.fields.Price]).toEqual(['-3.2', '3.2']);
    expect(sold('positive').action).toBe('Sell 10 MSFT 15 Jan 27 450/460 call spread for 3.20 credit');
  });

  test('takes side, sign and leg order from the symbol, and finds its way back', () => {
    const context = { ...arca, symbols: [backwards] };
    const { variant, fields } = sent(readStrategyTicket(spread, context));
    expect(variant).toBe('D.5');
    expect(fields).toMatchObject({
      ComplexSymbol: 'MSFT0001',
      Side: '2',
      Price: '-3.2',
      Legs: [
        { LegRefID: 2, OpenClose: 'C' },
        { LegRefID: 1, OpenClose: 'O' },
      ],
    });

    const before = withLegsSpelt(fields, backwards);
    const again = strategyTicketOf(before, 'negative');
    expect(again).toMatchObject({ legs: legs.toReversed(), price: '3.20', net: 'debit' });
    for (const id of ['G.5', 'G.6', 'G.7']) {
      const replace = sent(
        readStrategyTicket({ ...again, price: '3.3', variant: id }, context, { before, tradedQty: 0 }),
      );
      expect(replace.fields.Price).toBe(id === 'G.5' ? '3.3' : '-3.3');
      expect(replacedStrategy({ before, variant: id, replace: replace.fields }, backwards).Price).toBe('3.3');
    }
  });

  test('amends a position or a short sale only by a replace that carries it', () => {
    const shares = { ...blankLeg, kind: 'stock', side: 'sell', instrument: 'MSFT', ratio: '100' };
    const hedge = { ...spread, legs: [legs[0], shares], shortSale: true };
    const { order: before, legs: traded } = readStrategyTicket(hedge, arca);
    const context = { ...arca, symbols: [{ symbol: 'MSFT0002', legs: traded }] };
    const amend = (change) => readStrategyTicket({ ...hedge, ...change }, context, { before, tradedQty: 0 });
    expect(sent(amend({ shortSale: false }))).toMatchObject({ variant: 'G.6', fields: { ShortSellIndicator: 'N' } });
    expect(faults(amend({ shortSale: false, variant: 'G.5' }))).toEqual(['ShortSellIndicator']);
    expect(faults(amend({ legs: [{ ...legs[0], openClose: 'C' }, shares], variant: 'G.7' }))).toEqual(['Legs']);
  });

  test('keeps a contract size that only D.4 can carry, and counts its premium by it', () => {
    const reading = readStrategyTicket({ ...spread, contractSize: '10' }, { ...arca, symbols: [backwards] });
    expect(sent(reading).fields.Legs).toMatchObject([{ UnderlyingQty: 10 }, { UnderlyingQty: 10 }]);
    expect(reading).toMatchObject({ premium: '320.00', payoff: { mostLoss: '32.00', mostProfit: '68.00' } });
  });

  test('asks for a symbol when D.4 cannot carry the order', () => {
    const reading = readStrategyTicket({ ...spread, timeInForce: '2' }, arca);
    expect([reading.line.type, reading.symbolRequest.type]).toEqual(['D.5', 'R.1']);
  });

  const strikes = (count) =>
    Array.from({ length: count }, (_, n) => ({ ...blankLeg, instrument: `MSFT 15 Jan 27 ${400 + n} C` }));
  const stock = { ...blankLeg, kind: 'stock', instrument: 'msft', ratio: '100' };
  test.each([
    [{ legs: strikes(5) }, []],
    [{ legs: strikes(6) }, ['Legs']],
    [{ legs: strikes(1) }, ['Legs']],
    [{ legs: [legs[0], legs[0]] }, ['Legs[1].Symbol']],
    [{ legs: [legs[0], { ...legs[1], instrument: 'IBM 15 Jan 27 200 C' }] }, ['Legs[1].Symbol']],
    [{ legs: [legs[0], { ...legs[1], ratio: '0' }] }, ['Legs[1].LegRatioQty']],
    [{ legs: [legs[1], stock] }, []],
    [{ legs: [legs[1], stock, stock] }, ['Legs[2].Symbol']],
    [{ price: '' }, ['Price']],
    [{ price: '0' }, []],
    [{ price: '-1' }, ['Price']],
  ])('case %# finds its fault', (change, fields) => {
    expect(faults(readStrategyTicket({ ...spread, ...change }, arca))).toEqual(fields);
  });
});

describe('a cross ticket', () => {
  const { initiating, contra } = blankCrossTicket;
  const ticket = { ...blankCrossTicket, series, legs, quantity: '1,000', initiating: { ...initiating, price: '3.20' } };

  test('makes a QCC whose contra follows the price', () => {
    const reading = readCrossTicket(ticket, arca);
    expect(sent(reading).fields.Sides).toMatchObject([
      { Side: '1', Price: '3.2', CoveredOrUncovered: 'E' },
      { Side: '2', Price: '3.2', CoveredOrUncovered: 'C' },
    ]);
    expect(reading.action).toBe('QCC: buy 1,000 MSFT 15 Jan 27 450 C at 3.20');
  });

  test.each([
    ['B.1', { side: 'sell' }],
    ['B.2', { kind: 'strategy', net: 'credit', variant: 'B.2' }],
    ['B.3', { kind: 'strategy', net: 'credit', variant: 'B.3' }],
  ])('comes back from its %s, to be sent again', (_, change) => {
    const context = { ...arca, symbols: [backwards] };
    const { line } = readCrossTicket({ ...ticket, ...change }, context);
    const again = crossTicketOf(crossFields(line.fields), 'negative', context.symbols);
    const reading = readCrossTicket({ ...again, variant: line.type }, context);
    expect([reading.problems, reading.action]).toEqual([[], readCrossTicket({ ...ticket, ...change }, context).action]);
  });

  test.each(['negative', 'positive'])('knows whether net prices meet when a credit is %s', (creditSign) => {
    const at = (price) =>
      faults(readCrossTicket({ ...ticket, kind: 'strategy', contra: { ...contra, price } }, { ...arca, creditSign }));
    expect([at('3.10'), at('3.30')]).toEqual([[], ['Sides[1].Price']]);
  });

  test('with blank legs finds fault only with the legs', () => {
    const blank = { ...ticket, kind: 'strategy', legs: blankCrossTicket.legs };
    expect(faults(readCrossTicket(blank, arca)).filter((field) => !field.startsWith('Sides[0].Legs'))).toEqual([]);
  });

  test('crosses a strategy by its legs or by its symbol', () => {
    const complex = { ...ticket, kind: 'strategy' };
    expect(sent(readCrossTicket(complex, arca))).toMatchObject({
      variant: 'B.2',
      fields: { Sides: [{ Price: '3.2' }, { Price: '-3.2' }] },
    });
    expect(sent(readCrossTicket(complex, { ...arca, symbols: [backwards] }))).toMatchObject({
      variant: 'B.3',
      fields: {
        Sides: [
          { Side: '2', Price: '-3.2' },
          { Side: '1', Price: '-3.2' },
        ],
      },
    });
  });

  test.each([
    [{ quantity: '999' }, arca, ['OrderQty']],
    [{ crossType: 'P', quantity: '1' }, american, []],
    [{ crossType: 'P' }, arca, ['SpecialOrderType']],
    [{ crossType: 'F', quantity: '49' }, american, ['OrderQty']],
    [{ crossType: 'S', quantity: '499' }, american, ['OrderQty']],
    [{ crossType: 'F', contra: { ...contra, capacity: '0' } }, american, ['Sides[1].CustomerOrFirm']],
    [{ crossType: 'F', contra: { ...contra, orderType: '9', price: '3.1' } }, american, []],
    [{ crossType: 'S', contra: { ...contra, orderType: '9' } }, american, ['Sides[1].OrderType']],
    [{ contra: { ...contra, orderType: '1' } }, arca, ['Sides[1].OrderType']],
    [{ contra: { ...contra, price: '3.21' } }, arca, ['Sides[1].Price']],
  ])('case %# finds its fault', (change, context, fields) => {
    expect(faults(readCrossTicket({ ...ticket, ...change }, context))).toEqual(fields);
  });
});

describe('an allocation ticket', () => {
  const trade = {
    series: { root: 'MSFT', expiry: '2027-01-15', strike: '450', right: 'call' },
    quantity: 110,
    arcaExId: '18446744073709551615',
    order: crossFields({
      Sides: [{ ClOrdID: 7, CustomerOrFirm: '0', OpenClose: 'C', ClearingFirm: '123', OptionalData: 'REF9' }],
    }).Sides[0],
    contraSide: 'sell',
    allocated: false,
  };
  const read = (sizes, change = {}, split = {}) =>
    readAllocationTicket(
      {
        ...allocationTicketOf({ ...trade, ...change }),
        splits: sizes.map((size) => ({ ...splitOf(trade, size), ...split })),
      },
      american,
    );

  test('names the trade by its ArcaExID', () => {
    expect(sent(read([60, 50]), american).fields).toMatchObject({
      ExecID: '18446744073709551615',
      ClOrdID: 7,
      OrderQty: 110,
      Side: '2',
      NumAllocs: 2,
    });
  });

  test('starts each split with what the trade has, so that a part left alone is unchanged', () => {
    expect(sent(read([110]), american).fields.Allocs).toMatchObject([
      { CustomerOrFirm: '0', OpenClose: 'C', ClearingFirm: '123', OptionalData: 'REF9' },
    ]);
  });

  test('refuses what the specification forbids', () => {
    expect(read([60, 40])).toMatchObject({ unallocatedQty: 10, problems: [{ field: 'Allocs' }] });
    expect(faults(read(Array(11).fill(10)))).toEqual(['Allocs']);
    expect(faults(read([110], { allocated: true }))).toEqual(['ExecID']);
    expect(faults(read([110], { arcaExId: '18446744073709551616' }))).toEqual(['ExecID']);
    expect(faults(read([110], {}, { capacity: '1' }))).toEqual(['Allocs[0].CustomerOrFirm']);
  });
});
