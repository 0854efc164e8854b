import { userInfo } from 'node:os';
import { describe, expect, test } from 'vitest';
import { guardCommandHandlers } from '#main/api/guard-handlers';
import { BasketDoor } from '#main/basket/basket-door';
import { reduceOrder } from '#main/desk/order-commands';
import { auditRow } from '#main/limits/audit-rows';
import { codesOf, readyDesk } from '../rig/desk-rig';
import { option, optionsDesk, ratioSpread } from '../rig/option-messages';
import { ack, bust, buy, fill, out, replace } from '../rig/stock-messages';

function setLimits(rig, changes, environment = 'uat') {
  const limits = { ...rig.desk.books.desk.limitsOf(environment), repeated: { action: 'off', most: 5 }, ...changes };
  return guardCommandHandlers(rig.desk).saveLimits({ environment, limits });
}

async function limitedDesk(changes, settings = {}) {
  const rig = await readyDesk(settings);
  expect(setLimits(rig, changes).problems).toEqual([]);
  return rig;
}

const block = (most: number, more = {}) => ({ action: 'block', most, ...more });
const trail = (rig) => rig.desk.recorder.latestDeskRecords(100).map(auditRow);

describe('the defaults', () => {
  test('block above 25,000 shares, with the figures, and send nothing', async () => {
    const rig = await readyDesk();
    expect(codesOf(await rig.send(buy({ OrderQty: 25_000, Price: '10' })))).toEqual([]);
    expect((await rig.send(buy({ OrderQty: 25_001, Price: '10' }))).problems).toMatchObject([
      { code: 'limit-order-quantity', severity: 'error', figures: { value: '25001', limit: '25000' } },
    ]);
    expect(rig.gateway.requests).toHaveLength(1);
  });

  test('block above $5 million, to the cent', async () => {
    const rig = await readyDesk();
    expect(codesOf(await rig.send(buy({ OrderQty: 20_000, Price: '250.00' })))).toEqual([]);
    expect((await rig.send(buy({ OrderQty: 20_000, Price: '250.01' }))).problems).toMatchObject([
      { code: 'limit-order-notional', figures: { value: '5000200.00', limit: '5000000' } },
    ]);
  });

  test('block above 5,000 contracts, count the contract size, and size a strategy by its biggest leg', async () => {
    const rig = await optionsDesk();
    expect(codesOf(await rig.send(option({ OrderQty: 5000, Price: '1.00' })))).toEqual([]);
    expect(codesOf(await rig.send(option({ OrderQty: 5001, Price: '1.00' })))).toEqual(['limit-order-quantity']);
    expect(codesOf(await rig.send(option({ OrderQty: 4100, Price: '12.40' })))).toEqual(['limit-order-notional']);
    expect(codesOf(await rig.send(ratioSpread({ OrderQty: 2501 })))).toEqual(['limit-order-quantity']);
  });

  test('warn of a repeated order for five seconds, and a script goes on', async () => {
    const rig = await readyDesk();
    await rig.send(buy());
    expect((await rig.send(buy())).problems).toMatchObject([{ code: 'limit-repeated-order', severity: 'warning' }]);
    await rig.wait(5100);
    expect(codesOf(await rig.send(buy()))).toEqual([]);
    expect(rig.gateway.requests).toHaveLength(3);
  });

  test('warn of a price 10% from our last fill, and forget a fill that is busted', async () => {
    const rig = await readyDesk();
    await rig.place(buy({ Price: '200' }));
    await rig.reply(ack(1), fill(1, 100, 400, 'E1', '200'));
    expect(codesOf(await rig.send(buy({ Price: '219.99' })))).toEqual([]);
    expect((await rig.send(buy({ Price: '180' }))).problems).toMatchObject([
      { code: 'limit-price-collar', severity: 'warning', figures: { value: '10.0', reference: '200.00' } },
    ]);
    await rig.reply(bust(1, 'E1'));
    expect(codesOf(await rig.send(buy({ Price: '100' })))).toEqual([]);
  });

  test('warn of a market order with no reference price, and value one by the price entered', async () => {
    const rig = await readyDesk();
    const market = (OrderQty) => buy({ OrderQty, OrderType: '1', Price: '0' });
    expect(codesOf(await rig.send(market(100)))).toEqual(['limit-no-reference']);
    guardCommandHandlers(rig.desk).setReferencePrice({ environment: 'uat', instrument: 'IBM', price: '1000' });
    expect(codesOf(await rig.send(market(5001)))).toEqual(['limit-order-notional']);
  });

  test('ask about a large order in production only', async () => {
    const rig = await readyDesk({ environment: 'production' });
    expect(codesOf(await rig.send(buy()))).toEqual(['session-not-armed']);
    rig.session.arm(true);
    expect(codesOf(await rig.send(buy({ OrderQty: 2000 })))).toEqual(['limit-large-order']);
  });
});

describe('the totals', () => {
  test('of open orders count those still queued, and make room as one ends', async () => {
    const rig = await limitedDesk({ openOrders: block(2) }, { messagesPerSecond: 1 });
    const codes = [1, 2, 3].map((OrderQty) => codesOf(rig.desk.submit(rig.session, buy({ OrderQty }))));
    expect(codes).toEqual([[], [], ['limit-open-orders']]);
    await rig.wait(1100);
    await rig.reply(ack(1), out(1));
    expect(codesOf(await rig.send(buy()))).toEqual([]);
  });

  test('of gross notional add buys and sells, traded and working', async () => {
    const rig = await limitedDesk({ dailyNotional: block(30_000) });
    await rig.place(buy({ OrderQty: 200, Price: '100' }));
    await rig.reply(ack(1), fill(1, 100, 100, 'E1', '99'));
    expect((await rig.send(buy({ Side: '2', OrderQty: 102, Price: '100' }))).problems).toMatchObject([
      { code: 'limit-daily-notional', figures: { value: '30100.00' } },
    ]);
    expect(codesOf(await rig.send(buy({ Side: '2', OrderQty: 101, Price: '100' })))).toEqual([]);
  });

  test('of a position count the start of day and working orders, by each symbol’s own figure', async () => {
    const rig = await limitedDesk({ position: block(10_000, { bySymbol: [{ symbol: 'IBM', most: 1000 }] }) });
    const positions = [{ account: '', instrument: 'IBM', qty: 400, price: '200', multiplier: 1 }];
    guardCommandHandlers(rig.desk).saveOpeningPositions({ environment: 'uat', positions });
    await rig.place(buy());
    expect(codesOf(await rig.send(buy({ OrderQty: 101 })))).toEqual(['limit-position']);
    expect(codesOf(await rig.send(buy({ OrderQty: 1400, Side: '2' })))).toEqual([]);
    expect(codesOf(await rig.send(buy({ OrderQty: 2000, Symbol: 'GE' })))).toEqual([]);
  });

  test('stay within their environment', async () => {
    const rig = await readyDesk();
    setLimits(rig, { openOrders: block(0) }, 'production');
    expect(codesOf(await rig.send(buy()))).toEqual([]);
  });
});

test('a restricted stock’s options are restricted too', async () => {
  const rig = await optionsDesk();
  setLimits(rig, { restricted: { action: 'block', symbols: ['MSFT'] } });
  expect([codesOf(await rig.send(option())), codesOf(await rig.send(ratioSpread()))]).toEqual([
    ['limit-restricted'],
    ['limit-restricted'],
  ]);
});

test('an amendment is held to the limits, but a reduction and a cancel never are', async () => {
  const rig = await readyDesk();
  const key = await rig.place(buy());
  await rig.reply(ack(1));
  expect(codesOf(await rig.amend(key, replace({ OrderQty: 26_000, Price: '10' })))).toEqual(['limit-order-quantity']);
  setLimits(rig, { orderShares: block(1), restricted: { action: 'block', symbols: ['IBM'] } });
  expect(codesOf(await rig.after(reduceOrder(rig.desk, key, 100)))).toEqual([]);
  expect(codesOf(await rig.cancel(key))).toEqual([]);
  expect(rig.gateway.types).toEqual(['D.1', 'G.1', 'F.1']);
});

test('a warning holds a window’s order until it is confirmed, and only the override is journaled', async () => {
  const rig = await limitedDesk({ orderShares: { action: 'warn', most: 100 } });
  const door = new BasketDoor(rig.desk);
  const offer = (confirmed) =>
    rig.after(door.submit({ basketId: 'b', confirmed, rows: [{ number: 1, session: 'S-1', line: buy() }] }));
  expect(codesOf((await offer(false)).rows[0])).toEqual(['limit-order-quantity', 'needs-confirmation']);
  expect([rig.gateway.types, trail(rig).length]).toEqual([[], 1]);
  await offer(true);
  expect([rig.gateway.types, trail(rig)[0].kind]).toEqual([['D.1'], 'Sent despite a warning']);
});

test('limits, and the trail of changes and refusals, outlast the process', async () => {
  const rig = await limitedDesk({ orderShares: block(100) });
  await rig.send(buy());
  await rig.kill();
  await rig.boot();
  await rig.send(buy({ OrderQty: 101 }));
  const user = userInfo().username;
  expect(trail(rig)).toMatchObject([
    { id: 3, kind: 'Refused', user, timeUs: rig.clock.now() * 1000 },
    { id: 2, kind: 'Refused', user, text: expect.stringContaining('500 shares is over the limit of 100') },
    { id: 1, kind: 'Limits changed', user, text: expect.stringContaining('block 25,000 → block 100') },
  ]);
});

test('a wrong limit is refused by its name, and changes nothing', async () => {
  const rig = await readyDesk();
  expect(setLimits(rig, { orderShares: block(1.5) }).problems).toMatchObject([{ field: 'orderShares.most' }]);
  expect(trail(rig)).toEqual([]);
});
