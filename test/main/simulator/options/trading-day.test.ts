import { expect, test } from 'vitest';
import { ugw } from '#shared/protocol/ugw/ugw';
import { series } from '../../rig/option-messages';
import { AMERICAN, CALL, optionFirms, VERBOSE, vertical } from './options-rig';

const gtc = { TimeInForce: '1' };
const openingOnly = { TimeInForce: '2' };
const openIds = (simulator) =>
  simulator
    .snapshot()
    .orders.map(({ clOrdId }) => Number(clOrdId))
    .sort();

test('two firms trade through the open, a halt and the close, and a GTC order lives on', async () => {
  const { a, b, at, control, logOn } = await optionFirms({ time: '05:00' });
  a.buy(1, '12.00');
  at('09:00');
  a.buy(1, '12.00', { TimeInForce: '3' });
  expect(a.heard()).toEqual(['reject: The market is closed', 'reject: The market is not open yet']);
  a.buy(10, undefined, openingOnly);
  a.buy(10, '12.30', openingOnly);
  b.sell(14, '12.30');
  at('09:30');
  expect(a.heard()).toEqual(['ack', 'ack', 'fill 10 at 12.3 O', 'fill 4 at 12.3 O', 'out']);

  control({ kind: 'halt', instrument: 'MSFT' });
  const lasting = a.buy(10, '12.50', gtc);
  a.buy(5, '11.00');
  b.take();
  b.sell(4, '12.50');
  expect(b.heard()).toEqual(['ack']);
  control({ kind: 'resume', instrument: CALL });
  at('16:00');
  expect(a.heard()).toEqual(['ack', 'ack', 'fill 4 at 12.5 O', 'out']);

  control({ kind: 'next-day' });
  const tomorrow = logOn('AAA', VERBOSE);
  logOn('BBB').sell(9, '12.00');
  const { OrderID } = a.naming(lasting);
  expect(tomorrow.take()).toMatchObject([{ fields: { ClOrdID: lasting, OrderID, LastShares: 6, CumQty: 10 } }]);
});

test('orders entered before the open meet the away quote once the series opens', async () => {
  const { a, at, away } = await optionFirms({ time: '09:00', logon: VERBOSE });
  away('12.00', '12.40');
  a.buy(1, '12.50', { ExecInst: '6' });
  a.buy(2, '12.50', { ExecInst: '6', ExtendedPNP: 'A' });
  a.buy(3, '12.50');
  a.take();
  at('09:30');
  expect(a.heard()).toEqual(['out', 'shows 2 at 12.39', 'fill 3 at 12.4 X']);
});

/** Rests 1 Day, 2 GTC, 3 all or none, 4 re-pricing and 5 a strategy. */
function restOneOfEach(client) {
  for (const fields of [{}, gtc, { ExecInst: 'G' }, { ExecInst: '6', ExtendedPNP: 'S' }]) client.buy(5, '1.00', fields);
  client.strategy(vertical, 1, '1.00');
  client.take();
}

test.each([
  [false, [2]],
  [true, [1, 2, 3, 5]],
])('an engine failure with retention %s leaves the orders %j, and cancels the rest aloud', async (retain, left) => {
  const { a, control, simulator } = await optionFirms();
  restOneOfEach(a);
  control({ kind: 'engine-failure', retain });
  expect([openIds(simulator), a.heard()]).toEqual([left, Array(5 - left.length).fill('out')]);
});

test('a disconnection spares GTC and all-or-none orders, and its cancels are kept for the client', async () => {
  const { a, logOn, simulator } = await optionFirms({ logon: { CancelOnDisconnect: 1 } });
  restOneOfEach(a);
  a.line.hangUp();
  expect(openIds(simulator)).toEqual([2, 3]);
  expect(logOn('AAA', { LastMsgSeqNumReceived: 5 }).heard()).toEqual(['out', 'out', 'out']);
});

test.each([
  [{ BulkCancel: 1 }, ['ack', 'ack']],
  [{ BulkCancel: 2, Account: 'AAA' }, ['ack', 'ack', 'out']],
])('the bulk cancel %j has no ack, spares the same orders, and gives a sister session %j', async (bulk, sisters) => {
  const { a, b, logOn } = await optionFirms();
  const sister = logOn('AA2', {}, 'AAA');
  restOneOfEach(a);
  for (const client of [b, sister]) client.buy(1, '1.00');
  sister.buy(1, '1.00', { ExDestination: AMERICAN });
  a.send('F.1', bulk);
  expect(a.take().map(({ fields }) => fields.ClOrdID)).toEqual([1, 4, 5]);
  expect([sister.heard(), b.heard()]).toEqual([sisters, ['ack']]);
});

test('every message that the gateway can send arrives through the market’s own controls', async () => {
  const { a, control, dial, logOn, clock, simulator } = await optionFirms({ destination: AMERICAN });
  const verbose = logOn('VVV', VERBOSE);
  verbose.buy(5, '1.00');
  control({ kind: 'extra', id: 'display-price' });
  control({ kind: 'manual', on: true });
  const answer = (...answers) => {
    for (const each of answers) control({ kind: 'answer', with: each, qty: 1 });
  };
  const order = a.buy(5, '12.40');
  answer('fill');
  control({ kind: 'correct', price: '12.35' });
  const replaced = a.replace(order, { Price: '12.30' });
  answer('pending', 'ack');
  a.cancel(replaced);
  answer('pending', 'reject');
  control({ kind: 'manual', on: false });
  control({ kind: 'extra', id: 'self-trade' });
  a.cross('P', 10, '12.40');
  a.send('J.1');
  a.send('R.1', { CompanyGroupID: 'AAA', Legs: vertical });
  a.strategy(vertical, 1, '1.00');
  a.risk('N');
  a.buy(1, '1.00', series('470'));
  control({ kind: 'cancel' });
  control({ kind: 'extra', id: 'risk-breach' });
  a.line.write(a.line.frame('1.1'));
  control({ kind: 'send', login: 'AAA', type: '1.1' });
  control({ kind: 'refuse-logon', code: 1 });
  const [refused, bitmap] = [dial('CCC').logOn(), dial('DDD')];
  bitmap.write(bitmap.frame('A.2', { UserName: 'DDD' }));
  clock.advance(800);

  const arrived = new Set([a.line, verbose.line, refused, bitmap].flatMap(({ all }) => all.map(({ type }) => type)));
  const sendable = [...ugw.byId].filter(([, { from }]) => from !== 'client').map(([id]) => id);
  expect([...arrived].sort()).toEqual(sendable.sort());
  expect(simulator.snapshot().orders).toMatchObject([{ login: 'VVV' }]);
});
