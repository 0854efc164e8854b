import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { pillarReport } from '#main/pillar/pillar-report';
import { checklist } from '#shared/pillar/checklist';
import { differenceRows } from '#shared/pillar/differences';
import { pillarRules } from '#shared/pillar/pillar-check';
import { reportPage } from '#shared/pillar/report-page';
import { scratchFolder } from '../../support/cli';
import { id } from '../firm-output/rows';
import { TradingDay } from '../firm-output/trading-day';

const begin = (protocol: 'utp-1.4' | 'utp-1.1' = 'utp-1.4') => new TradingDay(scratchFolder(), { protocol });
const reportOf = (day: TradingDay) => day.read((archive) => pillarReport(archive, undefined, undefined));
const finding = async (day: TradingDay, name: string) =>
  (await reportOf(day)).findings.find(({ rule }) => rule === name);

test('every row of the differences document has a rule or a checklist item', () => {
  expect(new Set([...pillarRules, ...checklist].map(({ row }) => row))).toEqual(new Set(differenceRows));
});

test('the manual lists every rule with its severity', () => {
  const listed = [...readFileSync('docs/back-office.md', 'utf8').matchAll(/^\| `([\w-]+)` +\| (breaks|changes) /gm)];
  expect(listed.map(([, rule, severity]) => `${rule} ${severity}`).sort()).toEqual(
    pillarRules.map(({ rule, severity }) => `${rule} ${severity}`).sort(),
  );
});

test('a plain order of a four-letter firm breaks nothing', async () => {
  const { findings } = await reportOf(begin().send(1, { OnBehalfOfCompID: 'BWDX' }));
  expect(findings.map(({ rule, severity, count }) => `${rule} ${severity} ${count}`)).toEqual(
    ['mnemonic-to-mpid', 'trading-session', 'order-id-form', 'price-scale', 'symbol-id'].map(
      (rule) => `${rule} changes 1`,
    ),
  );
});

test.each<[string, object, object, string?]>([
  ['missing-time-in-force', { TimeInForce: '' }, {}],
  ['quantity-ceiling', { OrderQty: 5_000_001 }, { OrderQty: 5_000_000 }],
  ['quantity-ceiling', { OrderQty: 25_000_001, OrderType: 'B' }, { OrderQty: 25_000_000, OrderType: 'B' }],
  ['price-ceiling', { Price: '1000000' }, { Price: '999999.99' }],
  ['price-ceiling-by-scale', { Price: '4294.68' }, { Price: '4294.67' }],
  ['mnemonic-not-mpid', {}, { OnBehalfOfCompID: 'BWDX' }],
  ['self-trade-scope', { SelfTradeType: 'N', ClientID: 'ABCD' }, {}, 'D.3'],
  ['capacity-refused', { OrderCapacity: 'I' }, { OrderCapacity: 'Q' }],
  ['closing-offset-tape-a', { RoutingInstruction: 'C' }, {}],
  ['order-type-refused', { OrderType: '3' }, { OrderQty: 5_000_001 }],
  ['order-type-refused', { TimeInForce: '1' }, { TimeInForce: '3' }],
  ['order-type-refused', { Side: '3' }, { Side: '5' }],
  ['order-type-refused', { RoutingInstruction: '2' }, { RoutingInstruction: '1' }, 'D.2'],
  [
    'order-type-refused',
    { RoutingInstruction: '1', OrderType: '1', Price: '0' },
    { OrderType: '1', Price: '0' },
    'D.2',
  ],
  [
    'order-type-refused',
    { DOTReserve: 'Y', MaxFloorQty: 100, RoutingInstruction: 'A' },
    { DOTReserve: 'Y', MaxFloorQty: 100 },
  ],
])('%s finds %j and passes %j', async (rule, found, passed, type) => {
  const day = begin().send(1, passed, type).send(2, found, type);
  expect(await finding(day, rule)).toMatchObject({ count: 1, examples: [id(2)] });
});

test('capacity R changes meaning only for API 1.1', async () => {
  expect(await finding(begin('utp-1.1').send(1, { OrderCapacity: 'R' }), 'capacity-meaning')).toMatchObject({
    count: 1,
  });
  expect(await finding(begin().send(1, { OrderCapacity: 'R' }), 'capacity-meaning')).toBeUndefined();
});

test('cancels that reduce, reuse an id or name no order would break', async () => {
  const day = begin('utp-1.1').send(1).cancel(2, 1, { CancelQty: 50, LeavesQty: 50 }).cancel(1, 1).cancel(3, 1);
  day.cancel(4, 1, { OrigClientOrderID: '' }).send(3);
  expect((await reportOf(day)).findings).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ rule: 'reduce-by-cancel', severity: 'breaks', examples: [id(2)] }),
      expect.objectContaining({ rule: 'order-id-reuse', severity: 'breaks', examples: [id(1), id(3)] }),
      expect.objectContaining({ rule: 'cancel-without-original-id', examples: [id(4)] }),
    ]),
  );
});

test.each([
  [500, 0, undefined, undefined],
  [501, 0, 1, undefined],
  [1200, 0, 700, 200],
  [1200, 200, undefined, 200],
  [1200, 1000, undefined, undefined],
])('of %i orders %i µs apart, Pillar holds %s and UTPDirect %s', async (orders, gapUs, pillar, utpDirect) => {
  const day = begin();
  for (let number = 1; number <= orders; number++) day.send(number).timeUs += gapUs;
  const { findings } = await reportOf(day);
  const counts = ['throttle-pillar', 'throttle-utpdirect'].map(
    (name) => findings.find(({ rule }) => rule === name)?.count,
  );
  expect(counts).toEqual([pillar, utpDirect]);
});

test('each session has a throttle of its own', async () => {
  const day = begin();
  for (let number = 1; number <= 600; number++)
    (number === 300 ? day.session({ login: 'DESK2', name: 'EQ-2' }) : day).send(number);
  expect(await finding(day, 'throttle-pillar')).toBeUndefined();
});

test('auction orders are at issue only while cancel on disconnect is on', async () => {
  const day = begin().message('out', 'A.1', { CancelOnDisconnect: '0' }).send(1, { TimeInForce: '2' });
  day.message('out', 'A.1', { CancelOnDisconnect: '1' }).send(2, { TimeInForce: '2' }).send(3);
  const { findings } = await reportOf(day);
  expect(findings.find(({ rule }) => rule === 'cancel-on-disconnect-scope')).toMatchObject({ examples: [id(2)] });
  expect(findings.find(({ rule }) => rule === 'settings-by-logon')).toMatchObject({ count: 1 });
});

test('replies are counted once, however often they were replayed', async () => {
  const day = begin()
    .order(1, 200, '10')
    .fill(1, 100, '10', 100, 1, { ContraBroker: 'ANON', ContraTrader: '0', BillingRate: '12/0' });
  day.cancel(2, 1).reply('6.1', 2).reply('6.1', 2, { MsgSeqNum: 3 });
  const byRule = Object.fromEntries((await reportOf(day)).findings.map((each) => [each.rule, each]));
  expect(byRule).toMatchObject({
    'pending-acks': { count: 1 },
    'execution-id': { count: 1 },
    'fields-dropped': { reasons: [{ reason: 'ContraBroker', count: 1 }] },
    'liquidity-indicator': { reasons: [{ reason: 'Rate 12 becomes AML', count: 1 }] },
  });
});

test('the page keeps the traffic’s text as text, and loads nothing', async () => {
  const page = reportPage(await reportOf(begin().send(1, { ClientOrderID: '<img src=x>', Symbol: '<script>' })));
  expect(page).toContain('&#60;img src=x&#62;');
  expect(page).not.toMatch(/<(img|script|link)|https?:/);
});
