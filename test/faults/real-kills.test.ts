import { expect, onTestFinished, test, vi } from 'vitest';
import { fillRows, orderRow } from '#main/api/order-rows';
import { DataFolder } from '#main/desk/data-folder';
import { systemHost } from '#main/host/host';
import { openForReading } from '#main/journal/database';
import { journalSchema } from '#main/journal/schema';
import { readJournal } from '#main/journal/sqlite-journal';
import { Books } from '#main/ledger/books';
import { MarketClock } from '#main/simulator/market-clock';
import { Simulator } from '#main/simulator/simulator';
import { formatAddress } from '#shared/settings/address';
import { jsonLines, runCli, scratchFolder, startCli } from '../support/cli';
import { Dice } from './dice';
import { requestsFor } from './requests';

const KILLS = 5;
const BURST = 40;

test('a real process, killed again and again under load, loses no order or fill and sends none twice', async () => {
  const protocol = 'utp-1.4';
  const arrivedTags: string[] = [];
  const simulator = new Simulator(systemHost, {
    protocols: [protocol],
    marketClock: new MarketClock(systemHost.clock),
    throttle: 0,
    keep: (inputs) =>
      arrivedTags.push(...inputs.flatMap(({ input }) => (input.kind === 'request' ? input.line.fields.Account : []))),
  });
  onTestFinished(() => simulator.close());
  const gateway = simulator.gateway();
  await gateway.listen({ host: '127.0.0.1', port: 0 });
  const folder = new DataFolder(scratchFolder());
  const login = [
    '--protocol',
    protocol,
    '--connect',
    formatAddress(gateway.address),
    '--login',
    'DESK1',
    '--firm',
    'BWD',
  ];
  const args = ['send', ...login, '--linger', '0.2', '--data-dir', folder.path];
  const dice = new Dice(1792);
  const requests = requestsFor(protocol, dice, () => gateway.exchange.venue);
  let tagCount = 0;

  for (let kill = 0; kill < KILLS; kill++) {
    const { child, finished } = startCli(args);
    const killAtCount = arrivedTags.length + dice.between(100, 400);
    const feedAndCheck = () => {
      const burst = Array.from({ length: BURST }, () => requests.order(`T${++tagCount}`));
      if (!child.stdin.writableNeedDrain) child.stdin.write(jsonLines(...burst));
      return arrivedTags.length >= killAtCount;
    };
    await vi.waitUntil(feedAndCheck, { interval: 10, timeout: 50_000 });
    child.kill('SIGKILL');
    expect((await finished()).status).toBe(null);
  }
  await runCli(args);

  const database = openForReading(folder.file('journal.db'), journalSchema);
  expect(database.prepare('PRAGMA integrity_check').all()).toEqual([{ integrity_check: 'ok' }]);
  database.close();
  const [journal, books] = [readJournal(folder.file('journal.db')), new Books()];
  books.catchUp(journal);
  journal.close();
  const rows = books.holdings().map(orderRow);
  const { venue } = gateway.exchange;
  expect(rows.filter(({ status }) => status !== 'not-delivered').map(({ account }) => account)).toEqual(arrivedTags);
  expect(new Set(rows.map(({ firstClOrdId }) => firstClOrdId)).size).toBe(rows.length);
  const open = (orders) => orders.map(({ clOrdId, leavesQty }) => `${clOrdId} ${leavesQty}`).sort();
  expect(open(rows.filter((row) => row.open))).toEqual(open([...venue.orders()]));
  const traded = [...venue.trades()].flatMap(({ buyer, seller, qty }) =>
    [buyer, seller].flatMap((party) => (party ? `${party.clOrdId} ${qty}` : [])),
  );
  const fills = books.holdings().flatMap(fillRows);
  expect(traded.length).toBeGreaterThan(100);
  expect(fills.map(({ clOrdId, qty }) => `${clOrdId} ${qty}`).sort()).toEqual(traded.sort());
}, 180_000);
