import { describe, expect, test } from 'vitest';
import { twoFirms } from './sim-rig';

const onOpen = { TimeInForce: '2' };
const moc = { OrderType: '5' };
const loc = { OrderType: 'B' };

test.each([
  ['utp-1.4', '06:29:59', '06:30', 'reject 4004 R083'],
  ['utp-1.1', '07:29:59', '07:30', 'reject 4004'],
])('%s refuses orders at %s, takes them at %s, and refuses them after the close', async (protocol, time, start, no) => {
  const { a, at } = await twoFirms({ protocol, time });
  for (const next of [start, '16:00', '16:01']) {
    a.buy(100, '10.00');
    at(next);
  }
  expect(a.heard()).toEqual([no, 'ack', 'out 3', no]);
});

describe('the opening', () => {
  test('trades the most shares at one price, market orders first, and cancels on-open remainders', async () => {
    const { a, b, at, book } = await twoFirms({ time: '09:00' });
    a.buy(200, '10.03');
    a.buy(100, undefined, onOpen);
    a.buy(500, '10.00', onOpen);
    b.sell(100, '9.98');
    b.sell(300, '10.02');
    expect([a.fills(), b.fills()]).toEqual([[], []]);
    at('09:30');
    // 300 trade at 10.02 or 10.03, and only 100 at any lower price.
    expect(a.heard()).toEqual(['fill 100 at 10.02 as 5', 'fill 200 at 10.02 as 5', 'out 1']);
    expect(a.all.at(-2).fields.TransactTime).toBe(34_200_000);
    expect(book()).toMatchObject({ phase: 'open', bid: null, offer: { price: '10.02', qty: 100 } });
  });

  test.each([
    ['an IOC before it', '09:00', { TimeInForce: '3' }],
    ['a dark order before it', '09:00', { DOTReserve: 'Y' }],
    ['an on-open order after it', '09:31', onOpen],
  ])('%s is canceled', async (_, time, fields) => {
    const { a } = await twoFirms({ time });
    a.buy(100, '10.00', fields);
    expect(a.heard()).toEqual(['ack', 'out 1']);
  });

  test('a Tape C symbol trades from 07:00 without an auction, and its market orders wait for 09:30', async () => {
    const { a, b, at } = await twoFirms({ time: '06:45' });
    a.sell(200, '10.00', { Symbol: 'MSFT' });
    b.buy(100, '10.05', { Symbol: 'MSFT' });
    b.buy(100, undefined, { Symbol: 'MSFT' });
    expect(b.fills()).toEqual([]);
    at('07:00');
    expect(b.fills()).toEqual(['fill 100 at 10 as 1']);
    at('09:30');
    expect(b.fills()).toEqual(['fill 100 at 10 as 1']);
  });
});

test('a halt stops trading, takes orders and cancels, and ends with an auction', async () => {
  const { a, b, control } = await twoFirms();
  a.sell(100, '10.00');
  control({ kind: 'halt', instrument: 'ibm' });
  b.cancel(b.buy(100, '10.00'));
  b.buy(100, undefined, onOpen);
  expect(b.heard()).toEqual(['ack', '6.1', 'out 0', 'ack']);
  control({ kind: 'resume', instrument: 'IBM' });
  expect(b.heard()).toEqual(['fill 100 at 10 as 5']);
});

describe('the close', () => {
  test('bills each kind of order, fills closing offsets last, and ends the rest as done for day', async () => {
    const { a, b, at } = await twoFirms({ time: '15:00' });
    b.sell(900, '9.00', { RoutingInstruction: 'C' });
    b.sell(100, '10.00');
    b.sell(200, '10.00', loc);
    a.buy(500, undefined, moc);
    a.buy(100, '10.00', { RoutingInstruction: 'C' });
    a.take();
    b.take();
    at('16:00');
    expect(b.heard()).toEqual(['fill 100 at 10 as 6', 'fill 200 at 10 as 7', 'fill 200 at 10 as 15', 'out 3']);
    expect(a.heard()).toEqual(['fill 100 at 10 as 4', 'fill 200 at 10 as 4', 'fill 200 at 10 as 4', 'out 3']);
  });

  test.each([
    ['utp-1.4', '15:49:59', '15:50', 'reject 4004 R142'],
    ['utp-1.1', '15:44:59', '15:45', 'reject 4004'],
  ])('%s takes an MOC at %s, and from %s only against a published imbalance', async (protocol, time, cutOff, no) => {
    const { a, at } = await twoFirms({ protocol, time });
    a.buy(50_000, undefined, moc);
    at(cutOff);
    a.buy(100, undefined, moc);
    a.sell(100, undefined, moc);
    a.sell(100, undefined, { ...moc, Symbol: 'GE' });
    expect(a.heard()).toEqual(['ack', no, 'ack', no]);
  });

  test('an on-close order can be canceled until 15:58, by any means', async () => {
    const { a, at } = await twoFirms({ time: '15:00' });
    const [first, second] = [a.buy(100, undefined, moc), a.buy(200, '10.00', loc)];
    at('15:57:59');
    a.cancel(first);
    at('15:58');
    a.cancel(second);
    a.replace(second, { OrderQty: 100 });
    a.request('F.2', { BulkCancelCode: 5 });
    expect(a.heard()).toEqual(['ack', 'ack', '6.1', 'out 0', 'reject 0 R107', 'reject 0 R107', '6.1']);
  });
});

test('a GTC order keeps its fills, joins the next opening, and is billed as a prior day’s', async () => {
  const { a, b, at, control, logOn } = await twoFirms({ protocol: 'utp-1.1' });
  const order = a.buy(300, '10.00', { TimeInForce: '1' });
  b.sell(100, '10.00');
  at('16:00');
  expect(a.heard()).toEqual(['ack', 'fill 100 at 10 as 2/2']);
  control({ kind: 'next-day', time: '09:00' });
  expect(a.closed).toBe(true);
  logOn('BBB').sell(500, '10.00');
  at('09:30');
  expect(logOn('AAA').take()).toMatchObject([
    { type: 'X.1', fields: { MsgSeqNum: 1, ClientOrderID: order, LastShares: 200, LeavesQty: 0, BillingRate: '4' } },
  ]);
});

test('the clock pauses, speeds up, and does not run backward', async () => {
  const { a, clock, control, at } = await twoFirms({ time: '15:59' });
  a.buy(100, '10.00');
  control({ kind: 'clock', paused: true, speed: 60 });
  clock.advance(5000);
  expect(() => at('09:00')).toThrow('It is 15:59:00, and a day cannot run backward');
  control({ kind: 'clock', paused: false });
  clock.advance(900);
  expect(a.heard()).toEqual(['ack']);
  clock.advance(100);
  expect(a.heard()).toEqual(['out 3']);
});

test('midnight starts the next day at 10:00, at the machine’s pace', async () => {
  const { a, clock, control, simulator } = await twoFirms({ time: '23:59' });
  control({ kind: 'clock', speed: 600 });
  clock.advance(250);
  expect(a.closed).toBe(true);
  expect(simulator.snapshot().clock).toEqual({
    day: '2026-12-22',
    nowMs: Date.parse('2026-12-22T15:00:00Z'),
    speed: 1,
    paused: false,
  });
});
