import { afterEach, describe, expect, test, vi } from 'vitest';
import { HOUR_MS, MINUTE_MS } from '#shared/new-york-time';
import { readyDesk } from '../rig/desk-rig';
import { ack, bust, buy, fill, id, reject } from '../rig/stock-messages';

afterEach(() => vi.unstubAllEnvs());

async function restartAt(rig, time: string) {
  await rig.kill();
  rig.clock.sleep(Date.parse(time) - rig.clock.now());
  await rig.boot();
}

describe.each([
  ['UTC', 0],
  ['Asia/Tokyo', -540],
  ['America/Los_Angeles', 480],
])('on a machine in %s', (zone, januaryOffset) => {
  // Each day's first and last minute in New York, then the next day's first.
  test.each([
    ['an ordinary day', '12212026', '2026-12-21T05:01Z', '2026-12-22T04:59Z', '2026-12-22T05:01Z', '12222026'],
    ['the 23-hour day', '03142027', '2027-03-14T05:01Z', '2027-03-15T03:59Z', '2027-03-15T04:01Z', '03152027'],
    ['the 25-hour day', '11012026', '2026-11-01T04:01Z', '2026-11-02T04:59Z', '2026-11-02T05:01Z', '11022026'],
  ])('numbers last through %s and restart after New York’s midnight', async (_, date, first, last, next, nextDate) => {
    vi.stubEnv('TZ', zone);
    expect(new Date('2027-01-15').getTimezoneOffset()).toBe(januaryOffset);
    const rig = await readyDesk({ protocol: 'utp-1.1' }, { start: first });
    const day = await rig.place(buy());
    await rig.reply(ack(id(1, 'BWA', date)));

    await restartAt(rig, last);
    const gtc = await rig.place(buy({ TimeInForce: '1' }));
    await rig.reply(ack(id(2, 'BWA', date)));
    expect(rig.row(day).status).toBe('working');

    rig.gateway.startDay();
    await restartAt(rig, next);
    await rig.place(buy());
    expect(rig.gateway.logons.map((logon) => logon.LastMsgSeqNumReceived)).toEqual([0, 1, 0]);
    expect(rig.gateway.requests).toMatchObject([
      { MsgSeqNum: 1, ClientOrderID: id(1, 'BWA', date) },
      { MsgSeqNum: 2, ClientOrderID: id(2, 'BWA', date) },
      { MsgSeqNum: 1, ClientOrderID: id(1, 'BWA', nextDate) },
    ]);
    expect(rig.row(day)).toMatchObject({ status: 'expired', unconfirmed: true, leavesQty: 0 });
    expect(rig.row(gtc)).toMatchObject({ status: 'working', unconfirmed: false });
  });
});

const nearMidnight = { start: '2026-12-22T04:59:50Z' };

test('numbers do not restart on an open connection, though ids take the new date', async () => {
  const rig = await readyDesk({}, nearMidnight);
  await rig.place(buy());
  await rig.wait(15_000);
  await rig.place(buy());
  expect(rig.gateway.last).toMatchObject({ MsgSeqNum: 2, ClientOrderID: id(1, 'BWA', '12222026') });
});

test.each([
  ['0', 'expired'],
  ['1', 'pending-new'],
])(
  'an order sent under yesterday’s numbers and never answered stays unconfirmed after a refused cancel (time in force %s)',
  async (TimeInForce, status) => {
    const rig = await readyDesk({ protocol: 'utp-1.1' }, nearMidnight);
    await rig.wait(15_000);
    const key = await rig.place(buy({ TimeInForce }));
    rig.gateway.startDay();
    await rig.bounce();
    await rig.cancel(key);
    await rig.reply(reject(rig.gateway.last.ClientOrderID, '2', { OrigClientOrderID: id(1, 'BWA', '12222026') }));
    expect(rig.row(key)).toMatchObject({ status, unconfirmed: true });
  },
);

test('a gateway that has not restarted stops the session, which can go on from the day before', async () => {
  const rig = await readyDesk({}, nearMidnight);
  const key = await rig.place(buy());
  await rig.reply(ack(1));
  rig.gateway.keep(...fill(1, 500, 0));
  await restartAt(rig, '2026-12-22T05:30Z');
  expect(rig.session.halt.reason).toMatch(/has not restarted its numbers/);
  await rig.choose('continue');
  expect(rig.gateway.logons.at(-1).LastMsgSeqNumReceived).toBe(1);
  expect(rig.row(key)).toMatchObject({ status: 'filled', cumQty: 500, unconfirmed: false });
});

test('a clock set back does not bring back the day before', async () => {
  const rig = await readyDesk({}, { start: '2026-12-22T05:00:10Z' });
  await rig.place(buy());
  rig.clock.sleep(-MINUTE_MS);
  await rig.bounce();
  await rig.place(buy());
  expect(rig.gateway.last).toMatchObject({ MsgSeqNum: 2, ClientOrderID: id(2, 'BWA', '12222026') });
});

test('a cancel that waits for the line overnight goes under the new day’s id, and only for a GTC order', async () => {
  const rig = await readyDesk({ protocol: 'utp-1.1' });
  const keys = [await rig.place(buy()), await rig.place(buy({ TimeInForce: '1' }))];
  await rig.reply(ack(1), ack(2));
  rig.session.disconnect('By the user');
  for (const key of keys) await rig.cancel(key);
  rig.gateway.startDay();
  rig.clock.sleep(24 * HOUR_MS);
  rig.session.connect();
  await rig.wait(2000);
  expect(rig.gateway.requests.slice(2)).toMatchObject([
    { type: 'F.1', OrigClientOrderID: id(2), ClientOrderID: id(1, 'BWA', '12222026') },
  ]);
});

test('the unanswered cancel of a GTC order goes again the next day', async () => {
  const rig = await readyDesk({ protocol: 'utp-1.1' });
  const key = await rig.place(buy({ TimeInForce: '1' }));
  await rig.reply(ack(1));
  rig.gateway.deaf = true;
  await rig.cancel(key);
  rig.gateway.startDay();
  rig.gateway.deaf = false;
  await restartAt(rig, '2026-12-22T15:00Z');
  expect(rig.gateway.last).toMatchObject({ type: 'F.1', OrigClientOrderID: id(1) });
});

test('a GTC order’s fill counts, and is the one busted, though yesterday’s had the same ExecID', async () => {
  const rig = await readyDesk({ protocol: 'utp-1.1' });
  const key = await rig.place(buy({ TimeInForce: '1' }));
  await rig.reply(ack(1), fill(1, 100, 400, 'E1'));
  rig.gateway.startDay();
  await restartAt(rig, '2026-12-22T15:00Z');
  await rig.reply(fill(1, 100, 300, 'E1'));
  expect(rig.row(key)).toMatchObject({ cumQty: 200, leavesQty: 300 });
  await rig.reply(bust(1, 'E1'));
  expect(rig.fills(key)).toMatchObject([{ state: 'good' }, { state: 'busted' }]);
});

test('a fill that a gateway replays after our midnight, without a new day of its own, counts once', async () => {
  const rig = await readyDesk({ protocol: 'utp-1.1' });
  const key = await rig.place(buy({ TimeInForce: '1' }));
  await rig.reply(ack(1), fill(1, 100, 400, 'E1'));
  await restartAt(rig, '2026-12-22T15:00Z');
  await rig.choose('replay');
  expect([rig.session.state, rig.row(key).cumQty]).toEqual(['ready', 100]);
});
