import { gunzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { folderArchive } from '#main/firm-output/archives';
import { reconcile } from '#main/firm-output/reconcile';
import { simulatorFirmOutput } from '#main/firm-output/simulator-file';
import { MarketClock } from '#main/simulator/market-clock';
import { Simulator } from '#main/simulator/simulator';
import { instantOf, timeOfDay } from '#shared/new-york-time';
import { formatAddress } from '#shared/settings/address';
import { DeskRig } from '../rig/desk-rig';
import { bulk, buy, replace } from '../rig/stock-messages';
import { chunksOf } from './rows';

const kinds = [
  {},
  {},
  {},
  { OrderType: '1', Price: '0' },
  { TimeInForce: '3' },
  { TimeInForce: '2' },
  { OrderType: 'B' },
  { OrderType: '5', Price: '0' },
  { RoutingInstruction: 'D' },
  { RoutingInstruction: 'A' },
  { DOTReserve: 'Y', MaxFloorQty: 100 },
  { TimeInForce: '1' },
  { OrderType: '3' },
  { Symbol: 'BRK B', Price: '471.50' },
];

/** Two desks trade at random against each other and the house, from before the open until after the close. */
async function tradeADay(protocol: 'utp-1.4' | 'utp-1.1', seed: number) {
  const rig = new DeskRig();
  const marketClock = new MarketClock(rig.clock, undefined, timeOfDay(9, 29));
  const simulator = new Simulator(
    { clock: rig.clock, network: rig.network },
    { protocols: [protocol], marketClock, seed },
  );
  onTestFinished(() => simulator.close());
  const gateway = simulator.gateways.get(protocol);
  await gateway.listen({ host: '127.0.0.1', port: 0 });
  for (const firm of ['BWD', 'XYZ'])
    rig.addSettings({ address: formatAddress(gateway.address) }, { protocol, firms: [firm] });
  await rig.boot();

  let state = seed;
  const pick = (choices) => {
    state = (state * 48_271) % 2_147_483_647;
    return choices[state % choices.length];
  };
  const terms = () => ({
    OrderQty: pick([100, 200, 500, 3000]),
    Price: pick(['214.25', '214.33', '214.35', '214.45']),
  });
  const moveClockTo = async (hours: number, minutes: number) => {
    marketClock.set(instantOf(simulator.day, timeOfDay(hours, minutes)));
    await rig.wait(1000);
  };
  for (let step = 0; step < 150; step++) {
    if (step === 30) await moveClockTo(9, 31);
    const session = pick(rig.desk.sessions);
    const order = pick(rig.rows().filter(({ open }) => open));
    const action = order ? pick(['new', 'new', 'new', 'guarded', 'replace', 'replace', 'cancel', 'steer']) : 'new';
    const Side = pick(['1', '2', '5']);
    if (step === 100) await rig.send(bulk(1), session);
    else if (action === 'new') await rig.send(buy({ ...terms(), Side, ...pick(kinds) }), session);
    else if (action === 'guarded')
      await rig.send(
        { ...buy({ ...terms(), Side, ClientID: 'BWDX', SelfTradeType: pick(['N', 'O']) }), type: 'D.3' },
        session,
      );
    else if (action === 'replace')
      await rig.amend(order.key, replace({ ...terms(), Side: order.side === 'buy' ? '1' : '2' }));
    else if (action === 'cancel') await rig.cancel(order.key);
    await rig.wait(100);
  }
  await moveClockTo(16, 1);
  await rig.send(buy());
  await rig.wait(100);
  return { rig, file: await simulatorFirmOutput(simulator) };
}

test.each([
  ['utp-1.4', 1],
  ['utp-1.4', 2],
  ['utp-1.1', 3],
] as const)('the simulator’s file for a random %s day (seed %i) matches the journal', async (protocol, seed) => {
  const { rig, file } = await tradeADay(protocol, seed);
  const archive = folderArchive(rig.folder);
  onTestFinished(() => archive.close());
  const compare = async (content: string | Buffer) =>
    (await reconcile(archive, { fileName: file.name, chunks: chunksOf(content) })).result;

  const result = await compare(file.bytes);
  expect(result).toMatchObject({ breaks: [], notices: [], reading: { problems: [] } });
  expect(result.remarks.filter(({ detail }) => !detail.includes('corrected'))).toEqual([]);
  expect(Object.keys(result.reading.byType)).toEqual(expect.arrayContaining(['OAK', 'CRAK', 'INF', 'CC', 'ORJ']));
  expect(result.fills).toBeGreaterThan(20);

  const altered = gunzipSync(file.bytes)
    .toString()
    .replace(/^(INF,(?:[^,]*,){20})[^,]*/m, '$19.99');
  expect((await compare(altered)).breaks).toMatchObject([{ kind: 'price', atExchange: '9.99' }]);
});
