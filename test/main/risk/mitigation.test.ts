import { expect, test } from 'vitest';
import { mitigationRows } from '#main/api/mitigation-rows';
import { DAY_MS } from '#shared/new-york-time';
import { codesOf } from '../rig/desk-rig';
import { concise, option, optionsDesk } from '../rig/option-messages';

const { ack, fill } = concise;
const set = (fields = {}) => ({
  type: 'X.1',
  fields: { Symbol: 'MSFT', RiskAction: 'E', RiskType: 'V', UserLimit: 20, ...fields },
});
const alert = (underlying = 'MSFT', RiskStatus = 'B') => [
  '7.1',
  { Symbol: underlying, RiskType: 'V', UserLimit: 20, RiskStatus },
];
const rowsOf = (rig) => mitigationRows(rig.session.ledger);

function answer(rig, fields = {}, { RiskMgmtID, Symbol: underlying, RiskType, UserLimit } = rig.gateway.last) {
  return rig.reply([
    'x.1',
    { RiskMgmtID, Symbol: underlying, RiskType, UserLimit, RiskStatus: 'E', RiskRequestStatus: '0', ...fields },
  ]);
}

test('a limit is pending, then confirmed, and lasts overnight', async () => {
  const rig = await optionsDesk();
  await rig.place(set());
  expect(rowsOf(rig)).toMatchObject([
    { underlying: 'MSFT', firm: 'BWD', state: 'unknown', pending: true, verified: false },
  ]);
  await answer(rig);
  const confirmedUs = rig.clock.now() * 1000;
  await rig.kill();
  rig.gateway.startDay();
  rig.clock.sleep(DAY_MS);
  await rig.boot();
  expect(rowsOf(rig)).toMatchObject([
    { state: 'enabled', type: 'V', limit: 20, confirmedUs, pending: false, verified: true },
  ]);
  await rig.place(set({ RiskType: 'X', UserLimit: 0 }));
  await answer(rig);
  expect(rowsOf(rig)).toMatchObject([{ state: 'unsubscribed', limit: null, gauge: null }]);
});

test('an alert alone closes the acknowledged orders of its underlying, and puts the long-lived ones in doubt', async () => {
  const rig = await optionsDesk({ underlyings: 'msftw = MSFT' });
  const orders = [
    {},
    { Symbol: 'MSFT1', CorporateAction: '1' },
    { Symbol: 'MSFTW' },
    { TimeInForce: '1' },
    { ExecInst: 'G' },
    { Symbol: 'IBM' },
    {},
  ];
  for (const fields of orders) await rig.place(option(fields));
  await rig.reply(...[1, 2, 3, 4, 5, 6].map((id) => ack(id)), alert());
  await rig.kill();
  await rig.boot();
  expect(rig.rows().map(({ status, unconfirmed }) => status + (unconfirmed ? '?' : ''))).toEqual([
    'canceled',
    'canceled',
    'canceled',
    'working?',
    'working?',
    'working',
    'pending-new',
  ]);
  expect(rowsOf(rig)).toMatchObject([
    { underlying: 'MSFT', state: 'breached', alertId: expect.any(Number) },
    { underlying: 'IBM', alertId: null },
  ]);
  await rig.place(set());
  await answer(rig);
  expect(rowsOf(rig)[0]).toMatchObject({ state: 'enabled', alertId: null });
});

test('a limit for the whole firm is unverified until each underlying has been asked', async () => {
  const rig = await optionsDesk();
  for (const root of ['MSFT', 'IBM']) await rig.place(option({ Symbol: root }));
  await rig.place(set({ Symbol: '' }));
  await answer(rig);
  const queries = rig.gateway.requests.slice(3);
  expect(queries).toMatchObject([
    { Symbol: 'MSFT', RiskAction: 'N' },
    { Symbol: 'IBM', RiskAction: 'N' },
  ]);
  expect(rowsOf(rig)).toMatchObject([{ verified: false }, { verified: false }]);
  await answer(rig, { RiskType: 'V', UserLimit: 20 }, queries[0]);
  await answer(rig, { RiskType: 'T', UserLimit: 5 }, queries[1]);
  expect(rowsOf(rig)).toMatchObject([
    { verified: true, limit: 20, note: '' },
    { verified: true, limit: 5, note: expect.stringContaining('not in force') },
  ]);
  expect(rig.gateway.requests).toHaveLength(5);
});

test('a refusal to re-enable suggests a global breach, and any other refusal does not', async () => {
  const rig = await optionsDesk();
  const refusal = { RiskRequestStatus: '1', Text: 'No' };
  await rig.place(set());
  await answer(rig, refusal);
  expect(rowsOf(rig)).toMatchObject([{ probableGlobalBreach: false, note: 'Refused: No' }]);
  await rig.reply(alert());
  await rig.place(set());
  await answer(rig, refusal);
  expect(rowsOf(rig)).toMatchObject([
    { state: 'breached', probableGlobalBreach: true, note: expect.stringContaining('trade desk') },
  ]);
});

test.each([
  ['V', 95],
  ['T', 4],
  ['P', 100],
  ['3', 80],
  ['1', 3],
  ['2', 90],
])('the gauge for type %s peaks at %i on the specification’s example', async (RiskType, peak) => {
  const rig = await optionsDesk();
  await rig.place(set({ RiskType, UserLimit: 1000 }));
  await answer(rig);
  for (const OrderQty of [100, 50, 200, 150])
    await rig.place(option({ OrderQty, TimeInForce: OrderQty === 150 ? '3' : '0' }));
  // They arrive together, as in a replay, and only the exchange's times set the last apart.
  const at = (ms: number) => ({ TransactionTime: String(54_000_000_000 + ms * 1000) });
  await rig.reply(
    fill(1, 40, 0, '1', at(0)),
    fill(2, 20, 0, '2', at(30)),
    fill(3, 20, 0, '3', at(60)),
    fill(4, 15, 0, '4', at(99)),
    fill(1, 1, 0, '5', at(500)),
  );
  expect(rowsOf(rig)[0].gauge).toMatchObject({ peak, latest: 1 });
});

test('a disarmed production session can disable an underlying, and cannot reopen one', async () => {
  const rig = await optionsDesk({ environment: 'production' });
  expect(codesOf(await rig.send(set({ RiskAction: 'D', RiskType: '', UserLimit: 0 })))).toEqual([]);
  expect(codesOf(await rig.send(set()))).toEqual(['session-not-armed']);
});

test.each([
  ['killed', concise.killed(1), false],
  ['refused', concise.reject(1, '2'), true],
])('a GTC order put in doubt by an alert is closed when its cancel is %s', async (_, reply, unconfirmed) => {
  const rig = await optionsDesk();
  const key = await rig.place(option({ TimeInForce: '1' }));
  await rig.reply(ack(1), alert());
  await rig.cancel(key);
  await rig.reply(reply);
  expect(rig.row(key)).toMatchObject({ status: 'canceled', unconfirmed });
});

test('an alert that is replayed does not close orders entered after it', async () => {
  const rig = await optionsDesk();
  await rig.reply(alert());
  const key = await rig.place(option());
  await rig.reply(ack(1));
  rig.session.disconnect('By the user');
  rig.session.connect(0);
  await rig.wait(2000);
  expect(rig.row(key)).toMatchObject({ status: 'working', unconfirmed: false });
});
