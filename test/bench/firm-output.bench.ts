/**
 * npx tsx test/bench/firm-output.bench.ts [--quick]
 *
 * Reading against papaparse, the growth of reconciling, and the command's peak memory on a very large file. Times are
 * processor time, so that other work on the machine counts for little. `--quick` runs a tenth of each size.
 */
import { spawnSync } from 'node:child_process';
import { createReadStream, createWriteStream, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import Papa from 'papaparse';
import { DataFolder } from '#main/desk/data-folder';
import { folderArchive } from '#main/firm-output/archives';
import { readFirmOutput } from '#main/firm-output/read-firm-output';
import { reconcile } from '#main/firm-output/reconcile';
import { grouped } from '#shared/decimal';
import { bundleHosts } from '../../app/tasks/bundle';
import { cc, FILE_NAME, inf, oak } from '../main/firm-output/rows';
import { TradingDay } from '../main/firm-output/trading-day';

const scale = process.argv.includes('--quick') ? 0.1 : 1;
const scratch = mkdtempSync(join(tmpdir(), 'buttonwood-bench-'));
const ROWS_PER_ORDER = 4;

const priceOf = (order: number) => (100 + (order % 9973) / 100).toFixed(2);
const idOf = (order: number) =>
  `${(Math.floor(order / 9999) + 14_000).toString(36).toUpperCase()} ${String((order % 9999) + 1).padStart(4, '0')}/03102026`;

/** An ack, two fills and a cancel for each order. The first `ours` orders are this desk's, and the rest another's. */
async function writeFile(rows: number, ours: number) {
  const templates = [
    oak(0, 300, '@price000000', { 6: 'ACCT1', 13: '@public', 19: 2, 25: '093000.000000000', 43: '@sequence' }),
    inf(0, 100, '@price000000', 200, 0, { 6: 'ACCT1', 20: '@public', 23: '@deal1', 26: 'A', 28: 100, 41: '@sequence' }),
    inf(0, 100, '@price000000', 100, 0, { 6: 'ACCT1', 20: '@public', 23: '@deal2', 26: 'A', 28: 200, 41: '@sequence' }),
    cc(0, 2),
  ].join('\n');
  const path = join(mkdtempSync(join(scratch, 'file-')), FILE_NAME);
  function* blocks() {
    for (let first = 0; first < rows / ROWS_PER_ORDER; first += 50) {
      yield Array.from({ length: 50 }, (_, index) => {
        const order = first + index;
        return `${templates}\n`
          .replaceAll('BWA 0000/03102026', idOf(order))
          .replaceAll('DESK1', order < ours ? 'DESK1' : 'DESK2')
          .replaceAll('@price', priceOf(order))
          .replaceAll('@public', `1152921504${String(order).padStart(9, '0')}`)
          .replaceAll('@sequence', `17731494000000000000${String(order).padStart(12, '0')}`)
          .replaceAll('@deal', String(order + 1));
      }).join('');
    }
  }
  await pipeline(blocks, createGzip({ level: 1 }), createWriteStream(path));
  return path;
}

function writeJournal(orders: number) {
  const path = join(scratch, `journal-${orders}`);
  mkdirSync(path);
  const day = new TradingDay(path);
  for (let order = 0; order < orders; order++) {
    const [named, price] = [{ ClientOrderID: idOf(order) }, priceOf(order)];
    day.send(0, { OrderQty: 300, Price: price, ...named }).reply('a.1', 0, named);
    day.fill(0, 100, price, 200, (order + 1) * 10 + 1, named).fill(0, 100, price, 100, (order + 1) * 10 + 2, named);
    day.reply('4.1', 0, { OrigClientOrderID: idOf(order) });
    if (order % 5000 === 0) day.commit();
  }
  return day.close();
}

async function seconds(work: () => Promise<unknown>) {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

function verdict(text: string, met: boolean) {
  console.log(`${met ? 'met   ' : 'MISSED'} ${text}`);
  if (!met) process.exitCode = 1;
}

async function reading() {
  const rows = 1_000_000 * scale;
  const path = await writeFile(rows, 0);
  const split = () =>
    new Promise((complete) => {
      const text = createReadStream(path).pipe(createGunzip()).setEncoding('utf8');
      Papa.parse(text, { delimiter: ',', chunk: () => undefined, complete });
    });
  const read = async () => {
    const { records } = await readFirmOutput(createReadStream(path), () => undefined);
    if (records !== rows) throw new Error(`Read ${records} of ${rows} rows`);
  };
  let [theirs, ours] = [Infinity, Infinity];
  for (let round = 0; round < 3; round++) {
    theirs = Math.min(theirs, await seconds(split));
    ours = Math.min(ours, await seconds(read));
  }
  const times = `${ours.toFixed(2)} s against papaparse's ${theirs.toFixed(2)} s`;
  verdict(
    `reading ${grouped(rows)} rows: ${times}, ratio ${(ours / theirs).toFixed(2)} (at most 1.5)`,
    ours <= 1.5 * theirs,
  );
}

async function growth(sizes: number[]) {
  const costs: number[] = [];
  for (const orders of sizes) {
    const path = await writeFile(orders * ROWS_PER_ORDER, orders);
    const archive = folderArchive(new DataFolder(writeJournal(orders)));
    const time = await seconds(async () => {
      const { result } = await reconcile(archive, { fileName: path, chunks: createReadStream(path) });
      if (result.matchedOrders !== orders) throw new Error(`Matched ${result.matchedOrders} of ${orders} orders`);
    });
    archive.close();
    costs.push(time / orders);
    console.log(`       reconciling ${grouped(orders)} orders: ${time.toFixed(2)} s`);
  }
  const ratio = (costs.at(-1) ?? 0) / (costs[0] ?? 0);
  verdict(
    `an order costs ${ratio.toFixed(2)} times as much in the largest as in the smallest (at most 1.5)`,
    ratio <= 1.5,
  );
}

async function memory(orders: number) {
  const rows = 10_000_000 * scale;
  const path = await writeFile(rows, orders);
  const probe = join(scratch, 'peak.cjs');
  writeFileSync(probe, "process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS))");
  await bundleHosts();
  for (const command of [['firm-output', '--totals', 'symbol'], ['reconcile']]) {
    const args = ['-r', probe, 'dist/cli.cjs', ...command, '--data-dir', join(scratch, `journal-${orders}`), path];
    const { status, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
    if (status !== 0) throw new Error(stderr);
    const megabytes = Math.round((Number(/peak (\d+)/.exec(stderr)?.[1]) * 1024) / 1e6);
    verdict(
      `${command[0]} on ${grouped(rows)} rows, with ${grouped(orders)} orders of ours: ${megabytes} MB (under 500)`,
      megabytes < 500,
    );
  }
}

try {
  await reading();
  await growth([12_500, 25_000, 50_000].map((orders) => orders * scale));
  await memory(50_000 * scale);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
