import { expect, test } from 'vitest';
import { series } from '../../rig/option-messages';
import { optionFirms, VERBOSE, vertical } from './options-rig';

const ibm = series('200', 'IBM');

test('the specification’s example breaches on the 95th contract, with an alert and no Order Killed', async () => {
  const { a, b, simulator, clock } = await optionFirms();
  a.risk('E', 'P', 100);
  for (const [index, qty] of [100, 50, 200, 150].entries()) a.sell(qty, '5.00', series(`46${index}`));
  for (const [index, qty] of [40, 20, 20, 14].entries()) b.buy(qty, '5.00', series(`46${index}`));
  clock.advance(99);
  expect(a.heard().filter((words) => !/^(fill|ack)/.test(words))).toEqual(['limit P 100 E']);
  b.buy(1, '5.00', series('463'));
  expect(a.take()).toMatchObject([
    { type: '2.1', fields: { LastShares: 1 } },
    { type: '7.1', fields: { Symbol: 'MSFT', UserLimit: 100, RiskType: 'P', RiskStatus: 'B', ExDestination: 103 } },
  ]);
  expect(simulator.snapshot().orders).toEqual([]);
});

test.each([
  ['T', 2, '0', 0, true],
  ['T', 3, '0', 0, false],
  ['V', 10, '3', 0, true],
  ['V', 11, '0', 0, false],
  ['V', 10, '0', 100, false],
  ['P', 200, '3', 0, true],
  ['1', 2, '0', 0, true],
  ['1', 2, '3', 0, false],
  ['2', 200, '0', 0, true],
  ['2', 200, '3', 0, false],
  ['3', 10, '0', 0, true],
  ['3', 10, '3', 0, false],
  ['X', 1, '0', 0, false],
])('type %s, limit %i: two fills of 5 with time in force %s, %i ms apart: %s', async (...example) => {
  const [type, limit, TimeInForce, apartMs, breached] = example;
  const { a, b, clock } = await optionFirms();
  a.risk('E', type, limit);
  b.sell(10, '12.40');
  a.buy(5, '12.40', { TimeInForce });
  clock.advance(apartMs);
  a.buy(5, '12.40', { TimeInForce });
  expect(a.heard().includes('alert MSFT B')).toBe(breached);
});

test('a breach reaches the permit’s other sessions, blocks one underlying, and is lifted by a new limit', async () => {
  const { a, b, logOn, simulator } = await optionFirms({ logon: VERBOSE });
  const [sister, idle] = [logOn('AA2', {}, 'AAA'), logOn('AA3', {}, 'AAA')];
  a.risk('E', 'V', 5);
  sister.strategy(vertical, 1, '1.00');
  idle.buy(1, '1.00', ibm);
  a.sell(10, '12.40');
  b.buy(5, '12.40');
  expect([sister.heard(), idle.heard()]).toEqual([['ack', 'alert MSFT B'], ['ack']]);
  expect(simulator.snapshot().orders).toMatchObject([{ login: 'AA3' }]);
  a.take();
  a.buy(1, '1.00');
  expect(a.take()[0].fields).toMatchObject({ ExecType: '8', OrderRejectReason: '7' });
  a.risk('N');
  a.risk('E', 'T', 50);
  a.buy(1, '1.00');
  a.risk('D');
  expect(a.heard()).toEqual(['limit V 5 B', 'limit T 50 E', 'ack', 'limit T 50 D', 'alert MSFT D']);
});

test('a firm-level request is acknowledged even when it is wrong, and limits stand overnight', async () => {
  const { a, control, logOn } = await optionFirms();
  a.risk('E', 'T', 7, 'GE');
  a.risk('E', 'V', 500, '');
  a.risk('E', 'P', 90);
  a.risk('E', 'Z', 1, '');
  a.risk('D');
  expect(a.heard()[3]).toBe('limit Z 1 E');
  for (let days = 0; days < 2; days++) control({ kind: 'next-day' });
  const later = logOn('AAA');
  for (const underlying of ['GE', 'IBM', 'MSFT']) later.risk('N', '', 0, underlying);
  expect(later.heard()).toEqual(['limit V 500 E', 'limit V 500 E', 'limit P 90 E']);
});

test('breaches that reach the global limit stop every underlying, until the trade desk lifts it', async () => {
  const { a, b, control } = await optionFirms();
  a.risk('E', 'T', 1, '');
  for (const each of [series(), ibm, series('150', 'GE')]) a.sell(5, '5.00', each);
  control({ kind: 'extra', id: 'global-limit' });
  a.take();
  for (const each of [series(), ibm]) b.buy(1, '5.00', each);
  a.risk('E', 'T', 9);
  a.buy(1, '1.00', series('50', 'KO'));
  expect(a.heard().filter((words) => !words.startsWith('fill'))).toEqual([
    'alert MSFT B',
    'alert IBM B',
    'alert GE B',
    'reject: Firm GRMP Disabled',
    'reject: Firm GRMP Disabled',
  ]);
  control({ kind: 'extra', id: 'lift-global-breach', instrument: 'MSFT' });
  a.risk('E', 'T', 9);
  a.buy(1, '1.00');
  expect(a.heard()).toEqual(['limit T 9 E', 'ack']);
});
