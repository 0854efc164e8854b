import { expect, test } from 'vitest';
import { guardCommandHandlers } from '#main/api/guard-handlers';
import { readyDesk } from '../rig/desk-rig';
import { concise, legFill, option, optionsDesk, ratioSpread, report } from '../rig/option-messages';
import { ack, bust, buy, correction, fill } from '../rig/stock-messages';

const positions = (rig) => rig.desk.exposures.of('uat').positions();

/** Bought 100 at 10 and 100 at 12, then sold 50 at 15 of an order for 150. */
async function tradedDesk() {
  const rig = await readyDesk();
  await rig.place(buy({ OrderQty: 200, Price: '12' }));
  await rig.place(buy({ OrderQty: 150, Price: '15', Side: '2' }));
  await rig.reply(
    ack(1),
    ack(2),
    fill(1, 100, 100, 'E1', '10'),
    fill(1, 100, 0, 'E2', '12'),
    fill(2, 50, 100, 'E3', '15'),
  );
  return rig;
}

test('a position has its average price, working quantity and realised profit', async () => {
  expect(positions(await tradedDesk())).toMatchObject([
    { instrument: 'IBM', netQty: 150, avgPx: '11.00', workingBuyQty: 0, workingSellQty: 100, realised: '200.00' },
  ]);
});

test('a correction and a bust of earlier fills change the profit of a later one', async () => {
  const rig = await tradedDesk();
  positions(rig);
  await rig.reply(correction(1, 'E2', '14'));
  expect(positions(rig)).toMatchObject([{ netQty: 150, avgPx: '12.00', realised: '150.00' }]);
  await rig.reply(bust(1, 'E1'));
  expect(positions(rig)).toMatchObject([{ netQty: 50, avgPx: '14.00', realised: '50.00' }]);
});

test('positions are the same after a restart', async () => {
  const rig = await tradedDesk();
  const before = positions(rig);
  await rig.kill();
  expect(positions(await rig.boot())).toEqual(before);
});

test('accounts are kept apart, and a trade through zero starts a new average', async () => {
  const rig = await readyDesk();
  const opening = [{ account: 'A1', instrument: 'IBM', qty: -100, price: '220', multiplier: 1 }];
  guardCommandHandlers(rig.desk).saveOpeningPositions({ environment: 'uat', positions: opening });
  await rig.place({ type: 'D.2', fields: buy({ Account: 'A1' }).fields });
  await rig.place(buy());
  await rig.reply(fill(1, 300, 200));
  expect(positions(rig)).toMatchObject([
    { account: 'A1', openingQty: -100, netQty: 200, avgPx: '214.35', realised: '565.00' },
    { account: '', netQty: 0, workingBuyQty: 500 },
  ]);
});

test('an option’s profit counts its contract size', async () => {
  const rig = await optionsDesk();
  await rig.place(option());
  await rig.place(option({ Side: '2', OrderQty: 4 }));
  await rig.reply(concise.fill(1, 10, 0, '1'), concise.fill(2, 4, 0, '2', { LastPrice: '12.85' }));
  expect(positions(rig)).toMatchObject([{ instrument: 'MSFT 15 Jan 27 450 C', netQty: 6, realised: '200.00' }]);
});

test('a strategy is held as its legs, and its net report adds nothing', async () => {
  const rig = await optionsDesk();
  await rig.place(ratioSpread());
  const net = report('2.3', 1, '1', { LastShares: 4, LastPrice: '3.20', ExecID: '9' });
  await rig.reply(legFill(1, 1, 4, '12.40', '1'), legFill(1, 2, 8, '4.60', '2'), net);
  expect(positions(rig)).toMatchObject([
    { instrument: 'MSFT 15 Jan 27 450 C', netQty: 4, workingBuyQty: 6 },
    { instrument: 'MSFT 15 Jan 27 460 C', netQty: -8, workingSellQty: 12 },
  ]);
});
