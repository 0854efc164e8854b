import { expect, test } from 'vitest';
import { readSettings } from '#main/desk/settings-file';
import { codesOf } from '../rig/desk-rig';
import { ack, bust, fill, replace, replaced } from '../rig/stock-messages';
import { openWindow, windowWithGateway } from '../rig/window-rig';

test('a double click sends one order', async () => {
  const { submit, gateway } = await windowWithGateway();
  const [first, second] = await Promise.all([submit('click'), submit('click')]);
  expect([second.orderKey, gateway.types]).toEqual([first.orderKey, ['D.1']]);
});

test('a window that was away gets each changed order once, as it now stands', async () => {
  const { submit, gateway, call, clock } = await windowWithGateway();
  const { orderKey } = await submit('a');
  gateway.say(...ack(1));
  await submit('b', replace({ OrderQty: 700 }), orderKey);
  gateway.say(...replaced(2));
  clock.advance();
  expect((await call('nextBatch')).orders).toMatchObject([{ key: orderKey, status: 'working', orderQty: 700 }]);
  expect((await call('nextBatch')).orders).toEqual([]);
});

test('a window gets a fill once, and again when it is busted', async () => {
  const { submit, gateway, call, clock } = await windowWithGateway();
  await submit('a');
  const fillsAfter = async (...replies) => {
    for (const reply of replies) gateway.say(...reply);
    clock.advance();
    return (await call('nextBatch')).fills.map(({ qty, state }) => `${qty} ${state}`);
  };
  expect(await fillsAfter(ack(1), fill(1, 100, 400, '1'))).toEqual(['100 good']);
  expect(await fillsAfter(fill(1, 200, 200, '2'))).toEqual(['200 good']);
  expect(await fillsAfter(bust(1, '1'))).toEqual(['100 busted']);
});

test('an order leads to its messages', async () => {
  const { submit, call } = await windowWithGateway();
  const { orderKey } = await submit('a');
  const { messages } = await call('order', { orderKey });
  expect(messages.filter(({ direction }) => direction === 'out')).toMatchObject([{ type: 'D.1 New Order', seq: 1 }]);
});

test('the ticket for amending a reduced order starts from the reduced quantity', async () => {
  const { submit, gateway, call, clock } = await windowWithGateway('utp-1.1');
  const { orderKey } = await submit('a');
  await call('reduce', { orderKey, byQty: 200, token: 'b' });
  gateway.say(...replaced(2, { InformationCode: 1, LeavesQty: 300 }));
  clock.advance();
  expect((await call('order', { orderKey })).line.fields.OrderQty).toBe(300);
});

test('a wrong setting is refused by its field, and a login with open orders cannot be swapped', async () => {
  const { call, settings, submit, folder } = await windowWithGateway();
  const save = (change) => call('saveSession', { settings: { ...settings, ...change }, replaces: 'UAT' });
  expect((await save({ addresses: ['nowhere'] })).problems).toMatchObject([{ field: 'addresses.0' }]);
  expect((await save({ name: 'EQ-1' })).problems).toMatchObject([{ field: 'name' }]);
  await submit('a');
  expect(codesOf(await save({ login: 'U2' }))).toEqual(['orders-open']);
  expect(codesOf(await call('removeSession', { session: 'UAT' }))).toEqual(['orders-open']);
  expect(readSettings(folder).sessions.at(-1)).toMatchObject(settings);
});

test('a session’s defaults are checked, and saved without dropping its line', async () => {
  const { call, settings, gateway, folder } = await windowWithGateway();
  const save = (defaults) => call('saveSession', { settings: { ...settings, defaults }, replaces: 'UAT' });
  expect((await save({ account: 'ELEVEN-LONG' })).problems).toMatchObject([{ field: 'defaults.account' }]);
  expect((await save({ capacity: '3' })).problems).toMatchObject([{ field: 'defaults.capacity' }]);
  const defaults = { account: 'DESK7', capacity: 'P', clearingFirm: '' };
  await save(defaults);
  expect((await call('nextBatch')).sessions.at(-1)).toMatchObject({ state: 'ready', settings: { defaults } });
  expect([gateway.logons.length, readSettings(folder).sessions.at(-1)?.defaults]).toEqual([1, defaults]);
});

test('an unknown or malformed call is refused', async () => {
  const { port } = await openWindow();
  await expect(port.call('constructor', {})).rejects.toThrow('no such call');
  await expect(port.call('reduce', { orderKey: '1', byQty: -1, token: 'a' })).rejects.toThrow(/byQty/);
});
