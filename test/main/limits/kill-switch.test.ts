import { expect, test } from 'vitest';
import { reduceOrder } from '#main/desk/order-commands';
import { killProgressOf } from '#main/limits/kill-progress';
import { codesOf, newDesk, readyDesk } from '../rig/desk-rig';
import { concise, named, option, optionsDesk, ratioSpread } from '../rig/option-messages';
import { ack, buy, id, out, reject, replace } from '../rig/stock-messages';

const onClose = buy({ OrderType: 'B' });
const hit = (rig, firmWide = false) => rig.after({ problems: rig.desk.killSwitch.hit(firmWide) });
const progress = (rig) => killProgressOf(rig.desk.books);

async function deskWith(lines, settings = {}) {
  const rig = await readyDesk(settings);
  const keys = [];
  for (const line of lines) keys.push(await rig.place(line));
  await rig.reply(...lines.map((_, index) => ack(index + 1)));
  return { rig, keys };
}

test('it sends bulk code 1, then a single cancel for what that spares, and counts each order out', async () => {
  const { rig, keys } = await deskWith([buy(), onClose]);
  await hit(rig);
  expect(rig.gateway.requests.slice(2)).toMatchObject([
    { type: 'F.2', BulkCancelCode: 1 },
    { type: 'F.1', OrigClientOrderID: id(2) },
  ]);
  expect(progress(rig)).toMatchObject({ outCount: 0, unconfirmedKeys: keys });
  await rig.reply(out(1), out(2));
  expect(progress(rig)).toMatchObject({ outCount: 2, unconfirmedKeys: [], refusedKeys: [] });
});

test('it blocks orders and amendments at once, and drops what was queued', async () => {
  const { rig, keys } = await deskWith([buy()], { messagesPerSecond: 1 });
  const queued = await rig.place(buy({ OrderQty: 7 }));
  await hit(rig);
  expect(rig.row(queued).status).toBe('canceled');
  expect(codesOf(await rig.send(buy({ OrderQty: 8 })))).toEqual(['kill-switch']);
  expect(codesOf(await rig.amend(keys[0], replace({ Price: '214.40' })))).toEqual(['kill-switch']);
  await rig.wait(1500);
  expect(rig.gateway.types).toEqual(['D.1', 'F.2']);
});

test('an order that the bulk cancel leaves open gets a cancel of its own, once', async () => {
  const { rig } = await deskWith([buy()]);
  await hit(rig);
  await rig.wait(6000);
  expect(rig.gateway.types).toEqual(['D.1', 'F.2', 'F.1']);
});

test('a refused cancel is shown, and is tried again only when the switch is hit again', async () => {
  const { rig, keys } = await deskWith([onClose]);
  await hit(rig);
  await rig.reply(reject(2, '2', { OrigClientOrderID: id(1) }));
  await rig.wait(3000);
  expect([progress(rig).refusedKeys, rig.gateway.types]).toEqual([keys, ['D.1', 'F.1']]);
  await hit(rig);
  expect(rig.gateway.types).toEqual(['D.1', 'F.1', 'F.1']);
});

test('API 1.1 has no bulk cancel, so each order gets its own', async () => {
  const { rig } = await deskWith([buy(), buy({ OrderQty: 100 })], { protocol: 'utp-1.1' });
  await hit(rig);
  expect(rig.gateway.types.slice(2)).toEqual(['F.1', 'F.1']);
});

test('on options it cancels by session, and a GTC order by itself', async () => {
  const rig = await optionsDesk();
  await rig.place(option());
  await rig.place(option({ TimeInForce: '1' }));
  await rig.reply(concise.ack(1), concise.ack(2));
  await hit(rig);
  expect(rig.gateway.requests.slice(2)).toMatchObject([{ BulkCancel: 1 }, { BulkCancel: 0, OrigClOrdID: 2 }]);
});

test('it reaches every session', async () => {
  const rig = await newDesk();
  const other = await rig.addGateway();
  rig.addSettings(other, { branches: 'BXA-BXZ' });
  await rig.boot();
  for (const session of rig.desk.sessions) await rig.place(buy(), session);
  await hit(rig);
  expect([rig.gateway.types, other.types]).toEqual([
    ['D.1', 'F.2'],
    ['D.1', 'F.2'],
  ]);
});

test('it completes after a reconnection', async () => {
  const { rig } = await deskWith([buy()]);
  rig.session.disconnect('For the test');
  await hit(rig);
  expect(progress(rig).waitingFor).toEqual(['S-1']);
  rig.session.connect();
  await rig.wait(2000);
  expect([rig.gateway.last.BulkCancelCode, progress(rig).waitingFor]).toEqual([1, []]);
});

test('it stays on across a restart until it is released', async () => {
  const rig = await readyDesk();
  await hit(rig);
  await rig.kill();
  await rig.boot();
  expect(codesOf(await rig.send(buy()))).toEqual(['kill-switch']);
  rig.desk.killSwitch.release();
  await rig.wait();
  await rig.kill();
  await rig.boot();
  expect([codesOf(await rig.send(buy())), progress(rig)]).toEqual([[], null]);
});

test('it works while the journal cannot be written', async () => {
  const { rig } = await deskWith([buy()]);
  rig.storeFault = 'disk full';
  await hit(rig);
  await rig.wait(600);
  expect(rig.gateway.last).toMatchObject({ type: 'F.2', BulkCancelCode: 1 });
});

test('only a firm-wide kill sends the codes that reach other desks', async () => {
  const rig = await readyDesk();
  await hit(rig);
  expect(rig.gateway.requests).toEqual([]);
  await hit(rig, true);
  expect(rig.gateway.requests.map(({ BulkCancelCode }) => BulkCancelCode).sort()).toEqual([5, 7]);
});

test('a lower quantity does not carry a change to a short sale past it', async () => {
  const { rig, keys } = await deskWith([buy({ Side: '2' })]);
  await hit(rig);
  expect(codesOf(await rig.amend(keys[0], replace({ Side: '5', OrderQty: 400 })))).toEqual(['kill-switch']);
});

test('it refuses a smaller stop limit order whose stop has moved', async () => {
  const rig = await optionsDesk();
  const { fields } = option({ OrderType: '3', StopPx: '12.00' });
  const key = await rig.place({ type: 'D.3', fields });
  await rig.reply(concise.ack(1));
  await hit(rig);
  const moved = { type: 'G.2', fields: { ...fields, OrderQty: 9, StopPx: '1.00' } };
  expect(codesOf(rig.desk.submit(rig.session, moved, { order: rig.desk.books.holding(key).order }))).toEqual([
    'kill-switch',
  ]);
});

test('it lets an option and a strategy be reduced', async () => {
  const rig = await optionsDesk();
  const keys = [await rig.place(option({ Side: '2' })), await rig.place(ratioSpread())];
  await rig.reply(concise.ack(1), concise.ack(2), named(rig.gateway));
  await hit(rig);
  expect(keys.map((key) => codesOf(reduceOrder(rig.desk, key, 2)))).toEqual([[], []]);
});
