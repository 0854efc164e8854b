/**
 * npx tsx test/main/journal/write-fixture.ts
 *
 * Trades two days in every dialect, and keeps the journal under this version's number, with what it holds. Run it for
 * a release that stores something new. A released fixture is never written again.
 */
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { guardCommandHandlers } from '#main/api/guard-handlers';
import { Desk } from '#main/desk/desk';
import { amendOrder, cancelOrder, reduceOrder } from '#main/desk/order-commands';
import { openJournal } from '#main/journal/sqlite-journal';
import { Books } from '#main/ledger/books';
import { MarketClock } from '#main/simulator/market-clock';
import { Simulator } from '#main/simulator/simulator';
import { defaultLimits } from '#shared/limits/limits';
import { DAY_MS } from '#shared/new-york-time';
import { protocolIds } from '#shared/protocol/protocol';
import { formatAddress } from '#shared/settings/address';
import { sessionSettingsSchema } from '#shared/settings/session-settings';
import { Dice } from '../../faults/dice';
import { requestsFor } from '../../faults/requests';
import { ManualClock } from '../../support/manual-clock';
import { MemoryNetwork } from '../../support/memory-network';
import { cube } from '../rig/option-messages';
import { buy } from '../rig/stock-messages';
import { contentsOf, FIXTURES } from './journal-contents';

const clock = new ManualClock();
const host = { clock, network: new MemoryNetwork(clock) };
const dice = new Dice(1792);
const simulator = new Simulator(host, { protocols: protocolIds, marketClock: new MarketClock(clock) });
const settings = [];
for (const [protocol, gateway] of simulator.gateways) {
  await gateway.listen({ host: '127.0.0.1', port: 0 });
  const login = `DESK${settings.length + 1}`;
  const common = { name: login, login, protocol, environment: 'uat', addresses: [formatAddress(gateway.address)] };
  const own = protocol === 'ugw' && { venue: 'american', reports: 'verbose', underlyings: 'SPXW=SPX' };
  settings.push(sessionSettingsSchema.parse({ ...common, firms: ['BWD'], ...own }));
}

const folder = mkdtempSync(join(tmpdir(), 'buttonwood-'));
const path = join(folder, 'journal.db');
const checkpointPace = { afterEntries: 50, ordersPerPart: 10 };
const desk = new Desk({ host, journal: openJournal(path), books: new Books(), checkpointPace });
const guard = guardCommandHandlers(desk);
for (const session of desk.start(settings)) session.connect();

function trade() {
  clock.advance(2000);
  for (const session of desk.sessions) {
    const { protocol } = session.settings;
    const requests = requestsFor(protocol, dice, () => simulator.gateway(protocol).exchange.venue);
    for (let count = 0; count < 20; count++) {
      const { orderKey } = desk.submit(session, requests.order(`ACCT${count % 2}`));
      clock.advance(100);
      if (count % 4 === 1) amendOrder(desk, orderKey, requests.amendment(session.ledger.orders.get(orderKey)));
      if (count % 4 === 2) reduceOrder(desk, orderKey, requests.lot);
      if (count % 8 === 3) cancelOrder(desk, orderKey);
    }
    simulator.control({ kind: 'bust' }, protocol);
    simulator.control({ kind: 'correct', price: '12.05' }, protocol);
    desk.submit(session, protocol === 'ugw' ? cube() : buy({ OrderQty: 20_001 }));
    clock.advance(1500);
    desk.submit(session, requests.order('LOST'));
    session.sender.pump();
    host.network.cut();
    clock.advance(12_000);
  }
}

const limits = { ...defaultLimits(false), orderShares: { action: 'block', most: 20_000 } };
guard.saveLimits({ environment: 'uat', limits });
trade();
guard.kill({ firmWide: false });
clock.advance(100);
guard.releaseKill({});
clock.sleep(DAY_MS);
simulator.control({ kind: 'next-day' });
clock.advance(2000);
const opening = { account: 'ACCT0', instrument: 'IBM', qty: -300, price: '210.00', multiplier: 1 };
guard.saveOpeningPositions({ environment: 'uat', positions: [opening] });
guard.setReferencePrice({ environment: 'uat', instrument: 'IBM', price: '150.00' });
trade();
guard.kill({ firmWide: false });
desk.close();
simulator.close();

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
mkdirSync(FIXTURES, { recursive: true });
writeFileSync(`${FIXTURES}/${version}.db.gz`, gzipSync(readFileSync(path)), { flag: 'wx' });
writeFileSync(`${FIXTURES}/${version}.json`, `${JSON.stringify(contentsOf(desk.books), null, 2)}\n`);
rmSync(folder, { recursive: true });
