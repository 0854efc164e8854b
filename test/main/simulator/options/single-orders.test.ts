import { describe, expect, test } from 'vitest';
import { series } from '../../rig/option-messages';
import { AMERICAN, ARCA, CALL, marketMaker, optionFirms, VERBOSE } from './options-rig';

const ioc = { TimeInForce: '3' };
const pnp = { ExecInst: '6' };
const repricing = { ...pnp, ExtendedPNP: 'A' };
const allOrNone = { ExecInst: 'G' };

test('orders trade by price and then time, at the resting price, and only within their series', async () => {
  const { a, b } = await optionFirms();
  const ids = [a.sell(5, '12.50'), a.sell(5, '12.40'), a.sell(5, '12.40'), a.sell(5, '1.00', series('460'))];
  a.take();
  b.buy(12, '12.60');
  expect(a.take().map(({ fields }) => fields.ClOrdID)).toEqual([ids[1], ids[2], ids[0]]);
  expect(b.heard()).toEqual(['ack', 'fill 5 at 12.4 R', 'fill 5 at 12.4 R', 'fill 2 at 12.5 R']);
});

describe('with 5 offered here at 12.40 and 12.60, and away at 12.50, a buyer of 20 at 12.60', () => {
  const [first, routed, second] = ['fill 5 at 12.4 R', 'fill 5 at 12.5 X', 'fill 5 at 12.6 R'];
  test.each([
    ['with a limit order routes, and rests', {}, ['ack', first, routed, second]],
    ['at the market routes', { OrderType: '1', Price: undefined }, ['ack', first, routed, second, 'out']],
    ['with an IOC stops at the away price', ioc, ['ack', first, 'out']],
    ['with a NOW order routes', { ...ioc, ExecInst: '1' }, ['ack', first, routed, second, 'out']],
    ['with an ISO ignores the away price', { ...ioc, ExecInst: 'f', ISO: 'Y' }, ['ack', first, second, 'out']],
    ['with a FOK gets nothing', { TimeInForce: '4' }, ['ack', 'out']],
    ['with an all-or-none order waits', allOrNone, ['ack']],
    ['with a PNP order is canceled rather than cross', pnp, ['ack', first, 'out']],
    ['with a re-pricing PNP shows a penny short', repricing, ['ack', first, 'shows 15 at 12.49']],
    ['with an ALO is rejected', { ...pnp, ExtendedExecInst: 'A' }, ['reject: ALO would trade, lock or cross']],
    [
      'with a re-pricing ALO posts under the offer',
      { ...repricing, ExtendedExecInst: 'A' },
      ['ack', 'shows 20 at 12.39'],
    ],
  ])('%s', async (_name, fields, expected) => {
    const { a, b, away } = await optionFirms({ logon: VERBOSE });
    away('12.00', '12.50');
    a.sell(5, '12.40');
    a.sell(5, '12.60');
    b.buy(20, '12.60', fields);
    expect(b.heard()).toEqual(expected);
  });
});

test('a re-pricing order follows the away offer up to its limit, and then stands its ground', async () => {
  const { a, b, away } = await optionFirms({ logon: VERBOSE });
  away('12.00', '12.40');
  a.buy(10, '12.60', repricing);
  b.sell(1, '12.30');
  for (const offer of ['12.50', '12.70', '12.55']) away('12.00', offer);
  expect(a.heard()).toEqual(['ack', 'shows 10 at 12.39', 'fill 1 at 12.4 A', 'shows 9 at 12.49', 'shows 9 at 12.6']);
});

test.each([
  [ARCA, null],
  [AMERICAN, { price: '12.39', qty: 10 }],
])('a blind order at %i works at the away offer, and shows %j', async (destination, bid) => {
  const { a, b, away, book } = await optionFirms({ destination });
  away('12.00', '12.40');
  a.buy(10, '12.60', { ...pnp, ExtendedPNP: 'B' });
  expect([a.take()[0].fields.LiquidityIndicator, book().bid]).toEqual(['2', bid]);
  b.sell(10, '12.10');
  expect(b.fills()).toEqual(['fill 10 at 12.4 R']);
});

test('a reserve order shows part, loses its place when it refills, and turns a light order away', async () => {
  const { a, b, book } = await optionFirms();
  a.sell(30, '12.40', { MaxFloor: 10 });
  a.sell(3, '12.40');
  expect(book().offers).toMatchObject([{ qty: 13, hiddenQty: 20 }]);
  b.buy(15, '12.40');
  expect(b.fills()).toEqual(['fill 10 at 12.4 R', 'fill 3 at 12.4 R', 'fill 2 at 12.4 R']);
  b.buy(15, '12.40', { ...pnp, ExtendedPNP: 'L' });
  expect(b.heard()).toEqual(['ack', 'out']);
});

test('an all-or-none order is unseen, and trades once there is enough', async () => {
  const { a, b, book } = await optionFirms();
  a.buy(10, '12.40', allOrNone);
  b.sell(6, '12.40');
  expect([a.heard(), book().bid]).toEqual([['ack'], null]);
  b.sell(4, '12.35');
  expect(a.heard()).toEqual(['fill 4 at 12.35 R', 'fill 6 at 12.4 R']);
});

test('stops are elected by a trade or a quote, and cannot be stopped again', async () => {
  const { a, b } = await optionFirms();
  b.sell(3, '12.50');
  a.buy(2, undefined, { OrderType: '3', StopPx: '12.45' });
  const stopLimit = a.buy(5, '12.48', { OrderType: '3', StopPx: '12.50' });
  expect(a.heard()).toEqual(['ack', 'ack']);
  b.buy(1, '12.45');
  b.sell(1, '12.48');
  a.replace(stopLimit, { StopPx: '13.00' });
  expect(a.heard()).toEqual([
    'fill 2 at 12.5 R',
    'fill 1 at 12.48 A',
    'reject: An elected stop cannot be stopped again',
  ]);
});

test('a BOLD order is exposed at the away price for 100 ms before it routes', async () => {
  const { a, b, away, clock } = await optionFirms();
  away('12.00', '12.40');
  a.buy(5, '12.40', { ExtendedExecInst: 'W' });
  b.sell(2, '12.40');
  expect([a.heard(), b.fills()]).toEqual([['ack', 'fill 2 at 12.4 P'], ['fill 2 at 12.4 F']]);
  clock.advance(100);
  expect(a.heard()).toEqual(['fill 3 at 12.4 X']);
});

test('a directed order meets its market maker first, but only at the best price', async () => {
  const { a, b } = await optionFirms({ destination: AMERICAN });
  const ids = [a.sell(5, '12.40'), a.sell(5, '12.40', marketMaker()), a.sell(5, '12.45', marketMaker())];
  a.take();
  b.buy(15, '12.45', { DeliverToCompID: 'MM1' });
  expect(a.take().map(({ fields }) => fields.ClOrdID)).toEqual([ids[1], ids[0], ids[2]]);
});

test.each([
  ['cancel new', { NoSelfTrade: 'N' }, [2]],
  ['cancel old', { NoSelfTrade: 'O' }, [1]],
  ['cancel both', { NoSelfTrade: 'C' }, [1, 2]],
  ['a PNP order’s default', pnp, [1]],
  ['no instruction', {}, []],
  ['a CMTA', { NoSelfTrade: 'C', ClearingFirm: '0123' }, []],
  ['another capacity', { NoSelfTrade: 'C', CustomerOrFirm: '1' }, []],
])('a market maker that meets itself under %s loses the right orders', async (_name, fields, lost) => {
  const { a } = await optionFirms();
  a.sell(5, '12.40', marketMaker());
  a.buy(5, '12.40', { ...marketMaker(), ...fields });
  const replies = a.take();
  expect(replies.filter(({ type }) => type === '4.2').map(({ fields }) => fields.ClOrdID)).toEqual(lost);
  expect(replies.some(({ type }) => type === '2.1')).toBe(lost.length === 0);
});

describe('a replace', () => {
  test.each([
    ['keeps its place when it only reduces', { OrderQty: 4 }, 3],
    ['loses it when it adds', { OrderQty: 6 }, 2],
  ])('%s', async (_name, changes, filledId) => {
    const { a, b } = await optionFirms();
    const first = a.buy(5, '12.40');
    a.buy(5, '12.40');
    a.replace(first, changes);
    expect(a.heard()).toEqual(['ack', 'ack', 'replacing', 'replaced']);
    b.sell(1, '12.40');
    expect(a.take()[0].fields.ClOrdID).toBe(filledId);
  });

  test('that trades at once gets no Order Replaced, and is then too late to cancel', async () => {
    const { a, b } = await optionFirms();
    b.sell(5, '12.50');
    a.cancel(a.replace(a.buy(5, '12.40'), { Price: '12.50' }));
    expect(a.take().map(({ type, fields }) => [type, fields.ClOrdID, fields.RejectReason])).toEqual([
      ['a.1', 1, undefined],
      ['E.1', 2, undefined],
      ['2.1', 2, undefined],
      ['8.1', 2, '0'],
    ]);
  });

  test('that is fast keeps the id, may suppress its ack, and needs a PNP order', async () => {
    const { a } = await optionFirms();
    const [posted, plain] = [a.buy(5, '12.40', pnp), a.buy(5, '12.40')];
    const fast = (id, SuppressAck) =>
      a.send('G.3', { ...series(), ...a.naming(id), OrderQty: 6, Price: '12.30', SuppressAck });
    a.take();
    for (const [id, suppress] of [[posted], [posted, 'Y'], [plain]]) fast(id, suppress);
    expect(a.take().map(({ type, fields }) => `${type} ${fields.ClOrdID}`)).toEqual([
      'E.1 1',
      '5.1 1',
      '5.1 1',
      '8.1 2',
    ]);
  });
});

test('a used id is rejected and its order left alone, and a verbose reject names the series', async () => {
  const { a, b, book } = await optionFirms({ logon: VERBOSE });
  a.buy(5, '12.40');
  a.buy(7, '12.30', { ClOrdID: 1 });
  b.buy(1, '12.40');
  expect(a.take()[1].fields).toMatchObject({ ExecType: '8', Text: 'Duplicate ClOrdID', Symbol: 'MSFT', Side: '1' });
  expect(book().bids).toMatchObject([{ qty: 6 }]);
});

test.each([
  [AMERICAN, { MaxFloor: 2 }],
  [AMERICAN, { ...pnp, ExtendedExecInst: 'A' }],
  [ARCA, { DeliverToCompID: 'MM1' }],
  [ARCA, { StrikeDate: '20270230' }],
  [ARCA, { Account: 'A|B' }],
  [ARCA, { ExDestination: 0 }],
])('exchange %i rejects %j', async (destination, fields) => {
  const { a } = await optionFirms({ destination });
  a.buy(5, '12.40', fields);
  expect(a.take()).toMatchObject([{ type: '8.1', fields: { ClOrdID: 1, RejectedMessageType: '1' } }]);
});

test('the house quotes any series, and comes back a second after it is swept', async () => {
  const { a, book, clock } = await optionFirms({ liquidity: true });
  const { offers } = book(CALL);
  a.buy(offers[0].qty, offers[0].price);
  expect(book().offer.price).toBe(offers[1].price);
  clock.advance(1000);
  expect(book().offers).toEqual(offers);
});
