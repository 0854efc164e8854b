import { describe, expect, test } from 'vitest';
import { reduceOrder } from '#main/desk/order-commands';
import { codesOf, readyDesk } from '../rig/desk-rig';
import {
  ack,
  bust,
  buy,
  cancelAck,
  correction,
  fill,
  id,
  out,
  reject,
  replace,
  replaceAck,
  replaced,
} from '../rig/stock-messages';

const cancel = (rig, key) => rig.cancel(key);
const amend = (fields) => (rig, key) => rig.amend(key, replace(fields));
const reduce = (byQty) => (rig, key) => rig.after(reduceOrder(rig.desk, key, byQty));
const wait = (ms) => (rig) => rig.wait(ms);

/** Sends 500 IBM at 214.35 as order 1, then plays the steps: an array is a reply, a function is the trader. */
async function play(steps, settings = {}) {
  const rig = await readyDesk(settings);
  const key = await rig.place(buy());
  for (const step of steps) await (Array.isArray(step) ? rig.reply(step) : step(rig, key));
  return { rig, key };
}

const cases = {
  'a fill before its ack': [[fill(1, 200, 300), ack(1)], 'partially-filled', 200, 300],
  'a whole fill before its ack': [[fill(1, 500, 0), ack(1)], 'filled', 500, 0],
  'a fill after a cancel request': [[ack(1), cancel, cancelAck(2), fill(1, 200, 300)], 'pending-cancel', 200, 300],
  'a whole fill that beats the cancel': [[ack(1), cancel, fill(1, 500, 0), reject(2, '2')], 'filled', 500, 0],
  'a fill after the cancel itself': [[ack(1), cancel, out(1), fill(1, 200, 0)], 'canceled', 200, 0],
  'a whole fill after the cancel itself': [[ack(1), cancel, out(1), fill(1, 500, 0)], 'filled', 500, 0],
  'a late ack after the cancel': [[cancel, out(1), ack(1)], 'canceled', 0, 0],
  'a second ack': [
    [ack(1), fill(1, 100, 400), ack(1, { AckMsgType: '5', MEOrderID: 9 })],
    'partially-filled',
    100,
    400,
    { exchangeOrderId: '9' },
  ],
  'a pending reply, which is never final': [
    [ack(1), amend({ OrderQty: 800 }), replaceAck(2)],
    'pending-replace',
    0,
    500,
    { orderQty: 500 },
  ],
  'a fill under the old id while a replace is pending': [
    [ack(1), amend({ OrderQty: 800 }), fill(1, 200, 300), replaced(2)],
    'partially-filled',
    200,
    600,
    { clOrdId: id(2) },
  ],
  'a last fill under the old id while a replace for more is pending': [
    [ack(1), amend({ OrderQty: 800 }), fill(1, 500, 0), replaced(2)],
    'partially-filled',
    500,
    300,
  ],
  'a fill under the old id after the replace': [
    [ack(1), amend({ OrderQty: 800 }), replaced(2), fill(1, 200, 300)],
    'partially-filled',
    200,
    600,
  ],
  'a replace for less than has traded meanwhile': [
    [ack(1), amend({ OrderQty: 200 }), fill(1, 300, 200), replaced(2)],
    'filled',
    300,
    0,
  ],
  'a replace confirmed only by a fill': [
    [ack(1), amend({ Price: '215' }), fill(2, 100, 400)],
    'partially-filled',
    100,
    400,
    { price: '215.00', clOrdId: id(2) },
  ],
  'a replace confirmed only by its cancel': [
    [ack(1), amend({ Price: '215' }), out(2, 1)],
    'canceled',
    0,
    0,
    { price: '215.00' },
  ],
  'two replaces confirmed by the second': [
    [ack(1), amend({ OrderQty: 600 }), amend({ OrderQty: 700 }), replaced(3)],
    'working',
    0,
    700,
    { replacements: 2 },
  ],
  'a cancel of an id already replaced': [
    [ack(1), amend({ OrderQty: 600 }), replaced(2), out(1)],
    'working',
    0,
    600,
    { unconfirmed: true },
  ],
  'a refused cancel': [[ack(1), fill(1, 100, 400), cancel, reject(2, '2')], 'partially-filled', 100, 400],
  'a refused replace': [
    [ack(1), amend({ OrderQty: 800, Price: '215' }), reject(2, '3')],
    'working',
    0,
    500,
    { price: '214.35', clOrdId: id(1) },
  ],
  'a refused cancel before the ack': [[cancel, reject(2, '2')], 'pending-new', 0, 500],
  'a rejected order': [
    [reject(1, '1', { RejectReason: 4001 })],
    'rejected',
    0,
    0,
    { note: expect.stringContaining('4001') },
  ],
  'a bust, which reopens nothing': [
    [ack(1), fill(1, 200, 300), fill(1, 100, 200, 'E2', '214'), bust(1, 'E1')],
    'partially-filled',
    100,
    200,
    { avgPx: '214.00' },
  ],
  'a bust of a filled order': [[fill(1, 500, 0), bust(1, 'E1'), bust(1, 'E1')], 'filled', 0, 0, { avgPx: null }],
  'a correction': [[fill(1, 500, 0), correction(1, 'E1', '214.30')], 'filled', 500, 0, { avgPx: '214.30' }],
  'a bust that cites a correction': [
    [fill(1, 200, 300), correction(1, 'E1', '214.30'), bust(1, 'CE1')],
    'working',
    0,
    300,
  ],
  'a bust of a fill that we never had': [[ack(1), bust(1, 'E9')], 'working', 0, 500, { unconfirmed: true }],
  'an average that does not divide': [
    [fill(1, 100, 400, 'E1', '10'), fill(1, 200, 200, 'E2', '10.01')],
    'partially-filled',
    300,
    200,
    { avgPx: '10.00666667' },
  ],
  'done for day': [[ack(1), out(1, 3)], 'expired', 0, 0],
  'silence after an order': [[wait(6000)], 'pending-new', 0, 500, { unconfirmed: true }],
  'silence after a cancel': [[ack(1), cancel, wait(6000)], 'pending-cancel', 0, 500, { unconfirmed: true }],
  'a disconnection': [
    [ack(1), (rig) => rig.session.disconnect('By the user')],
    'working',
    0,
    500,
    { unconfirmed: true },
  ],
};

describe.each(Object.entries(cases))('%s', (_, [steps, status, cumQty, leavesQty, more]) => {
  test(`leaves the order ${status}, before and after a restart`, async () => {
    const { rig, key } = await play(steps);
    const expected = { status, cumQty, leavesQty, unconfirmed: false, ...more };
    expect(rig.rows()).toMatchObject([expected]);
    rig.desk.flush();
    await rig.kill();
    await rig.boot();
    expect(rig.row(key)).toMatchObject({ ...expected, unconfirmed: expect.any(Boolean) });
  });
});

test('a reply for an unknown order is shown as an order entered elsewhere', async () => {
  const { rig } = await play([fill('XYZ 0001/12212026', 200, 100)]);
  expect(rig.rows()[1]).toMatchObject({ foreign: true, side: 'buy', orderQty: 300, cumQty: 200, leavesQty: 100 });
});

describe('a cancel that names a pending replace', () => {
  const targets = (rig) =>
    rig.gateway.requests.filter(({ type }) => type === 'F.1').map((each) => each.OrigClientOrderID);

  test('goes again for the old id if the replace is refused', async () => {
    const { rig } = await play([ack(1), amend({ OrderQty: 600 }), cancel, reject(2, '3'), reject(3, '2')]);
    expect(targets(rig)).toEqual([id(2), id(1)]);
  });

  test('is not sent without end to a gateway that refuses every cancel', async () => {
    const { rig, key } = await play([ack(1), amend({ OrderQty: 600 }), replaceAck(2)]);
    rig.gateway.onRequest = (request) =>
      rig.gateway.requests.length < 20 && rig.gateway.say(...reject(request.ClientOrderID, '2'));
    await rig.cancel(key);
    expect(targets(rig)).toEqual([id(2), id(1)]);
    expect(rig.row(key).note).toMatch(/^Cancel rejected/);
  });
});

describe('reducing', () => {
  test('in API 1.4 is a replace for the lower total', async () => {
    const { rig } = await play([ack(1), fill(1, 100, 400), reduce(150)]);
    expect(rig.gateway.last).toMatchObject({ type: 'G.1', OrderQty: 350, Price: '214.35', OrigClientOrderID: id(1) });
  });

  test('in API 1.1 is a cancel, and the order keeps its id', async () => {
    const { rig, key } = await play([ack(1), reduce(200), replaced(2, { InformationCode: 1, LeavesQty: 300 })], {
      protocol: 'utp-1.1',
    });
    expect(rig.gateway.last).toMatchObject({ type: 'F.1', CancelQty: 200, LeavesQty: 300 });
    expect(rig.row(key)).toMatchObject({ status: 'working', orderQty: 300, leavesQty: 300, clOrdId: id(1) });
  });

  test('twice in API 1.1 counts the reduction that is still on its way', async () => {
    const { rig, key } = await play([ack(1), reduce(200), reduce(100)], { protocol: 'utp-1.1' });
    expect(rig.gateway.last).toMatchObject({ CancelQty: 100, LeavesQty: 200 });
    expect(codesOf(await reduce(200)(rig, key))).toEqual(['reduces-to-nothing']);
  });
});

test('after replies were skipped, a refused cancel does not confirm that the order is working', async () => {
  const skip = async (rig) => {
    rig.session.disconnect('By the user');
    rig.session.connect(-1);
    await rig.wait(2000);
  };
  const { rig, key } = await play([ack(1), skip, cancel, reject(2, '2')]);
  expect(rig.row(key)).toMatchObject({ status: 'working', unconfirmed: true });
});

test('a cancel that has gone unanswered can be sent again, though a fill has come since', async () => {
  const rig = await readyDesk();
  const key = await rig.place(buy());
  await rig.reply(ack(1));
  await rig.cancel(key);
  await rig.wait(6000);
  await rig.reply(fill(1, 100, 400));
  await rig.cancel(key);
  expect(rig.gateway.types).toEqual(['D.1', 'F.1', 'F.1']);
});
