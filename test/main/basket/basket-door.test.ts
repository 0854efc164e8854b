import { expect, test } from 'vitest';
import { BasketDoor } from '#main/basket/basket-door';
import { codesOf, readyDesk } from '../rig/desk-rig';
import { buy } from '../rig/stock-messages';

async function openDoor(settings = {}) {
  const rig = await readyDesk(settings);
  const door = new BasketDoor(rig.desk);
  const submit = (numbers: number[], fields = {}) => {
    const rows = numbers.map((number) => ({ number, session: 'S-1', line: buy({ OrderQty: number, ...fields }) }));
    return rig.after(door.submit({ basketId: 'one', confirmed: false, rows }));
  };
  return { rig, submit, sent: () => rig.rows().map(({ orderQty }) => orderQty) };
}

test('a row that is offered twice goes once, and gives the same order both times', async () => {
  const { submit, sent } = await openDoor();
  const first = await submit([1, 2]);
  const second = await submit([2, 3, 3]);
  expect([sent(), second.rows[0].orderKey]).toEqual([[1, 2, 3], first.rows[1].orderKey]);
});

test('a refused row may be offered again once it is fixed', async () => {
  const { submit, sent } = await openDoor();
  const { problems, rows } = await submit([1, 2], { Price: '214.355' });
  expect([problems, rows.map(codesOf)]).toEqual([[], [['reject-4012'], ['reject-4012']]]);
  await submit([2]);
  expect(sent()).toEqual([2]);
});

test('rows are taken only while the throttle has room to spare, so none waits in the queue', async () => {
  const { rig, submit, sent } = await openDoor({ messagesPerSecond: 5 });
  expect((await submit([1, 2, 3, 4, 5, 6])).rows).toHaveLength(4);
  expect([(await submit([5, 6])).rows, rig.gateway.types.length]).toEqual([[], 4]);
  await rig.wait(1000);
  await submit([5, 6]);
  expect(sent()).toEqual([1, 2, 3, 4, 5, 6]);
});

test('a lost line halts the basket, and blames no row', async () => {
  const { rig, submit } = await openDoor();
  rig.gateway.drop();
  await rig.wait();
  const outcome = await submit([1, 2]);
  expect([codesOf(outcome), outcome.rows]).toEqual([['session-not-ready'], []]);
});
