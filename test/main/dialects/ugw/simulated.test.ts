import { expect, test } from 'vitest';
import { mitigationRows } from '#main/api/mitigation-rows';
import { Random } from '#main/simulator/random';
import { cube, fast, option, ratioSpread, replaceOption } from '../../rig/option-messages';
import { simulatedOptionsDesk } from '../../rig/simulated-desk';

const limitOf = (RiskType: string, UserLimit: number) => ({
  type: 'X.1',
  fields: { Symbol: 'MSFT', RiskAction: 'E', RiskType, UserLimit },
});

/** A seeded mix of requests and of the tester's doings. Gives the blotter after each. */
async function blottersOf(reports: string) {
  const rig = await simulatedOptionsDesk({ reports });
  const random = new Random(1);
  const pick = (items) => items[random.below(items.length)];
  const terms = () => ({ OrderQty: 1 + random.below(20), Price: (12.3 + 0.05 * random.below(5)).toFixed(2) });
  const maker = { CustomerOrFirm: '3', LocalOrAway: 1, SenderSubID: 'MM1', ExecInst: '6' };
  const open = () => rig.rows().filter(({ leavesQty }) => leavesQty > 0);
  const onOrder = (act) => () => open().length > 0 && act(pick(open()));
  const onTrade = (act) => () => rig.simulator.snapshot().trades[0]?.state === 'stands' && act();
  const moves = [
    ...[{}, {}, {}, { TimeInForce: '3' }, maker, maker].map(
      (fields) => () => rig.send(option({ ...terms(), Side: pick('12'), ...fields })),
    ),
    () => rig.send(ratioSpread({ Price: pick(['-3.40', '-3.00']) })),
    () => rig.send(cube()),
    onOrder(({ key }) => rig.cancel(key)),
    onOrder(({ key, side }) => rig.amend(key, replaceOption({ ...terms(), Side: side === 'buy' ? '1' : '2' }))),
    onOrder(({ key, legs }) => rig.amend(key, legs ? fast({ Price: '-3.10' }, 'G.7') : fast(terms()))),
    onOrder(({ clOrdId }) => rig.control({ kind: pick(['cancel', 'fill']), clOrdId, qty: 1 })),
    onTrade(() => rig.control({ kind: 'bust' })),
    onTrade(() => rig.control({ kind: 'correct', price: '12.33' })),
    () => rig.send(limitOf('V', pick([10, 9999, 9999]))),
  ];
  const blotters = [];
  for (let step = 0; step < 150; step++) {
    await pick(moves)();
    await rig.wait(150);
    const atExchange = rig.simulator.snapshot().orders.map(({ clOrdId, leavesQty }) => `${clOrdId}: ${leavesQty}`);
    const here = open().map(({ clOrdId, leavesQty }) => `${clOrdId}: ${leavesQty}`);
    expect(here.sort(), `step ${step}`).toEqual(atExchange.sort());
    blotters.push(rig.rows().map((row) => [row.clOrdId, row.status, row.orderQty, row.cumQty, row.price, row.avgPx]));
  }
  return blotters;
}

test('the desk agrees with the exchange at every step, and both styles of report give the same orders', async () => {
  const concise = await blottersOf('concise');
  expect(await blottersOf('verbose')).toEqual(concise);
  expect(concise.at(-1).map(([, status]) => status)).toEqual(
    expect.arrayContaining(['filled', 'canceled', 'rejected']),
  );
});

test('a tripped limit closes the orders of both sessions, and setting it again reopens the underlying', async () => {
  const rig = await simulatedOptionsDesk({}, { reports: 'verbose' });
  const other = rig.desk.sessions[1];
  const resting = [await rig.place(option({ Price: '1.00' })), await rig.place(ratioSpread({ Price: '-9' }), other)];
  await rig.send(limitOf('V', 10));
  const tripping = await rig.place(option({ Price: '13.00' }));
  const refused = await rig.place(option({ Price: '1.00' }), other);
  await rig.send(limitOf('V', 500));
  const accepted = await rig.place(option({ Price: '1.00' }), other);
  expect([...resting, tripping, refused, accepted].map((key) => rig.row(key).status)).toEqual([
    'canceled',
    'canceled',
    'filled',
    'rejected',
    'working',
  ]);
});

test('an order that is rejected for repeating an id leaves the first order its fills and its cancel', async () => {
  const rig = await simulatedOptionsDesk({});
  const first = await rig.place(option({ Price: '1.00' }));
  const { dialect, numbering } = rig.session.ledger;
  const repeat = option({ ClOrdID: Number(rig.row(first).clOrdId), CompanyGroupID: 'BWD', ExDestination: 104 });
  await rig.after(rig.session.sender.sendRaw(dialect.frameOf(repeat, numbering.lastOutSeq + 1)));
  await rig.control({ kind: 'fill', qty: 4 });
  await rig.cancel(first);
  expect(rig.rows().map(({ status, cumQty }) => `${status} ${cumQty}`)).toEqual(['canceled 4', 'rejected 0']);
});

test('an alert names no firm, so on a session of two firms it shows neither’s order as canceled', async () => {
  const rig = await simulatedOptionsDesk({ firms: ['BWD', 'XYZ'] });
  const others = await rig.place(option({ Price: '1.00', CompanyGroupID: 'XYZ' }));
  await rig.send(limitOf('V', 10));
  await rig.place(option({ Price: '13.00' }));
  expect(rig.simulator.snapshot().orders).toHaveLength(1);
  expect(rig.row(others)).toMatchObject({ status: 'working', unconfirmed: true });
});

test('an underlying that one session reopens stops showing as breached on the other', async () => {
  const rig = await simulatedOptionsDesk({}, {});
  const states = () => rig.desk.books.ledgers.flatMap(mitigationRows).map(({ state }) => state);
  await rig.place(option({ Price: '1.00' }), rig.desk.sessions[1]);
  await rig.control({ kind: 'extra', id: 'risk-breach' });
  await rig.wait(100);
  expect(states()).toEqual(['breached']);
  await rig.send(limitOf('V', 500));
  expect(states()).toEqual(['enabled', 'enabled']);
});
