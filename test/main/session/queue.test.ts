import { describe, expect, test } from 'vitest';
import { bulkActionRows } from '#main/desk/order-commands';
import { readJournal } from '#main/journal/sqlite-journal';
import { codesOf, newDesk, readyDesk } from '../rig/desk-rig';
import { ack, bulk, buy, id, replace } from '../rig/stock-messages';

function burst(rig, count: number) {
  return Array.from({ length: count }, () => rig.desk.submit(rig.session, buy()).orderKey);
}

describe('pacing', () => {
  test('keeps every second, wherever it starts, to 1,000 messages', async () => {
    const rig = await readyDesk();
    const timesMs = [];
    rig.gateway.onRequest = () => timesMs.push(rig.clock.elapsedMs());
    for (const count of [600, 900, 1000]) {
      burst(rig, count);
      await rig.wait(700);
    }
    await rig.wait(1000);
    expect(timesMs).toHaveLength(2500);
    expect(Math.min(...timesMs.slice(1000).map((ms, index) => ms - timesMs[index]))).toBe(1000);
    expect(rig.gateway.requests.every((request, index) => request.MsgSeqNum === index + 1)).toBe(true);
  });

  test('a burst is on disk, in one commit, before any of it reaches the gateway', async () => {
    const rig = await readyDesk();
    const before = rig.commits;
    let onDisk: number;
    rig.gateway.onRequest = () => {
      const journal = readJournal(rig.folder.file('journal.db'));
      onDisk ??= journal.entries({ limit: 1000 }).filter(({ body }) => body.requestId).length;
      journal.close();
    };
    burst(rig, 20);
    await rig.wait();
    expect(onDisk).toBe(20);
    expect(rig.commits - before).toBe(1);
  });

  test('a heartbeat bypasses the queue, and a cancel goes to its front', async () => {
    const rig = await readyDesk({ messagesPerSecond: 1 });
    const [first] = burst(rig, 3);
    rig.gateway.write(rig.gateway.frame('1.1'));
    await rig.wait();
    expect(rig.gateway.signals).toEqual(['0.1']);
    await rig.cancel(first);
    await rig.wait(3000);
    expect(rig.gateway.types).toEqual(['D.1', 'F.1', 'D.1', 'D.1']);
  });

  test('canceling a queued order just removes it, with its amendment', async () => {
    const rig = await readyDesk({ messagesPerSecond: 1 });
    const [, second] = burst(rig, 2);
    await rig.amend(second, replace({ OrderQty: 600 }));
    await rig.cancel(second);
    await rig.wait(3000);
    expect([rig.gateway.types, rig.row(second).status]).toEqual([['D.1'], 'canceled']);
  });

  test('a cancel overtakes a queued amendment and names the id that the exchange has', async () => {
    const rig = await readyDesk({ messagesPerSecond: 1 });
    const key = await rig.place(buy());
    await rig.amend(key, replace({ OrderQty: 600 }));
    await rig.cancel(key);
    await rig.wait(3000);
    expect(rig.gateway.requests.slice(1)).toMatchObject([{ type: 'F.1', OrigClientOrderID: id(1) }]);
  });

  test('a bulk cancel removes the queued orders within its reach, and says which it spares', async () => {
    const rig = await readyDesk({ messagesPerSecond: 1 });
    const keys = burst(rig, 2);
    const onClose = await rig.place(buy({ OrderType: 'B' }));
    expect(bulkActionRows(rig.desk, rig.session, 'BWD').find((row) => row.id === '3')).toMatchObject({
      firmWide: true,
      orderKeys: keys,
      sparedKeys: [onClose],
    });
    await rig.send(bulk(3));
    await rig.wait(3000);
    expect(rig.gateway.types).toEqual(['D.1', 'F.2', 'D.1']);
    expect(rig.rows().map(({ status }) => status)).toEqual(['pending-new', 'canceled', 'pending-new']);
  });

  test.each([
    ['the line drops', (rig) => rig.bounce()],
    ['the process is killed', (rig) => rig.kill().then(() => rig.boot(3000))],
  ])('an order still queued when %s is never sent', async (_, mishap) => {
    const rig = await readyDesk({ messagesPerSecond: 1 });
    const [, second] = await rig.after(burst(rig, 2));
    await mishap(rig);
    expect([rig.gateway.types, rig.row(second).status]).toEqual([['D.1'], 'not-delivered']);
  });

  test('a gateway that stops reading leaves requests in the queue', async () => {
    const rig = await newDesk();
    const connect = rig.network.connect.bind(rig.network);
    let unsentBytes = 0;
    rig.network.connect = (...args) => ({ ...connect(...args), unsentBytes: () => unsentBytes });
    await rig.boot();
    unsentBytes = 1_000_000;
    const key = await rig.place(buy());
    expect(rig.row(key).status).toBe('queued');
    unsentBytes = 0;
    await rig.wait(100);
    expect(rig.gateway.types).toEqual(['D.1']);
  });
});

describe('order ids', () => {
  const idsOf = ({ requests }) => requests.map((request) => request.ClientOrderID);

  test('move to the next branch after 9,999, past the reserved ones', async () => {
    const rig = await readyDesk({ branches: 'QQP-QQR', messagesPerSecond: 100_000 });
    await rig.after(burst(rig, 10_000));
    expect(idsOf(rig.gateway).slice(-2)).toEqual([id(9999, 'QQP'), id(1, 'QQR')]);
  });

  test('run out for orders while some are left for cancels', async () => {
    const rig = await newDesk({ branches: 'AB' });
    rig.gateway.lastReceived = 9498;
    await rig.boot();
    const key = await rig.place(buy());
    expect(codesOf(await rig.send(buy()))).toEqual(['ids-exhausted']);
    await rig.cancel(key);
    expect(idsOf(rig.gateway)).toEqual([id(9499, 'AB'), id(9999, 'AB')]);
  });

  test('are not used twice across restarts or across sessions of one firm', async () => {
    const rig = await newDesk();
    const other = await rig.addGateway();
    rig.addSettings(other);
    await rig.boot();
    await rig.place(buy());
    await rig.place(buy(), rig.desk.sessions[1]);
    await rig.kill();
    await rig.boot();
    await rig.place(buy());
    expect([idsOf(rig.gateway), idsOf(other)]).toEqual([[id(1), id(3)], [id(2)]]);
    expect(codesOf(await rig.send(buy({ ClientOrderID: id(2) })))).toEqual(['id-reused']);
  });

  test('do not cross environments', async () => {
    const rig = await newDesk();
    const other = await rig.addGateway();
    rig.addSettings(other, { environment: 'simulator' });
    await rig.boot();
    for (const session of rig.desk.sessions) await rig.place(buy(), session);
    expect([idsOf(rig.gateway), idsOf(other)]).toEqual([[id(1)], [id(1)]]);
  });

  test('of two firms on one login are told apart', async () => {
    const rig = await readyDesk({ firms: ['BWD', 'BWX'] });
    await rig.place(buy());
    await rig.place(buy({ OnBehalfOfCompID: 'BWX', ClientOrderID: id(1) }));
    await rig.reply(ack(1));
    expect(rig.rows().map(({ status }) => status)).toEqual(['working', 'pending-new']);
  });
});

test('a production session sends only cancels until it is armed, and again after a restart', async () => {
  const rig = await readyDesk({ environment: 'production' });
  expect(codesOf(await rig.send(buy()))).toEqual(['session-not-armed']);
  rig.session.arm(true);
  const key = await rig.place(buy());
  await rig.kill();
  await rig.boot();
  expect(codesOf(await rig.send(buy()))).toEqual(['session-not-armed']);
  await rig.cancel(key);
  expect(rig.gateway.types).toEqual(['D.1', 'F.1']);
});

test('a tester can send a test request, skip numbers and send any bytes, and a restart reads it all back', async () => {
  const rig = await readyDesk();
  const { sender } = rig.session;
  const order = rig.gateway.frame('D.1', { ...buy().fields, MsgSeqNum: 1, ClientOrderID: id(1) });
  expect([sender.testRequest(), sender.sendRaw(order), sender.setNextOutSeq(9)]).toEqual([true, true, true]);
  await rig.place(buy());
  sender.sendRaw(order.subarray(0, 10));
  await rig.kill();
  await rig.boot();
  expect([rig.gateway.signals, rig.gateway.requests]).toMatchObject([
    ['1.1'],
    [{ MsgSeqNum: 1 }, { MsgSeqNum: 9, ClientOrderID: id(2) }],
  ]);
  expect(rig.rows()).toHaveLength(2);
  expect(rig.messages()).toContainEqual(expect.objectContaining({ type: 'Raw bytes' }));
  rig.session.disconnect('By the user');
  expect(rig.session.sender.sendRaw(order)).toBe(false);
});
