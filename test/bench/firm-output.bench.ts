/**
 * Reads a gzipped Firm Output file of acks, fills and cancels into checked records, against papaparse only splitting
 * the same file into cells; each is the best of two rounds. Then it reconciles two days, one four times the size of the
 * other, in which every order is ours and agrees: linear growth means the same cost for an order in both. All times are
 * processor time.
 */
import { createReadStream } from 'node:fs';
import { createGunzip } from 'node:zlib';
import Papa from 'papaparse';
import { DataFolder } from '#main/desk/data-folder';
import { folderArchive } from '#main/firm-output/archives';
import { readFirmOutput } from '#main/firm-output/read-firm-output';
import { reconcile } from '#main/firm-output/reconcile';
import { grouped } from '#shared/decimal';
import { ROWS_PER_ORDER, writeFirmOutput, writeJournal } from './firm-output-day';
import { cpuSeconds, figure, size } from './measure';

const rows = size(1_000_000, 50_000);
const file = await writeFirmOutput(rows, 0);

function split() {
  const text = createReadStream(file).pipe(createGunzip()).setEncoding('utf8');
  return new Promise((complete) => Papa.parse(text, { delimiter: ',', chunk: () => undefined, complete }));
}

async function read() {
  const { records } = await readFirmOutput(createReadStream(file), () => undefined);
  if (records !== rows) throw new Error(`Read ${records} of ${rows} rows`);
}

async function secondsPerOrder(orders: number) {
  const fileName = await writeFirmOutput(orders * ROWS_PER_ORDER, orders);
  const archive = folderArchive(new DataFolder(writeJournal(orders)));
  const seconds = await cpuSeconds(async () => {
    const { result } = await reconcile(archive, { fileName, chunks: createReadStream(fileName) });
    if (result.matchedOrders !== orders) throw new Error(`Matched ${result.matchedOrders} of ${orders} orders`);
  });
  archive.close();
  figure(`Reconciling ${grouped(orders)} orders (${grouped(orders * ROWS_PER_ORDER)} rows)`, seconds, 's');
  return seconds / orders;
}

let [theirs, ours] = [Infinity, Infinity];
for (let round = 0; round < 2; round++) {
  theirs = Math.min(theirs, await cpuSeconds(split));
  ours = Math.min(ours, await cpuSeconds(read));
}
figure(`papaparse splitting ${grouped(rows)} rows`, theirs, 's');
figure(`Reading ${grouped(rows)} rows`, ours, 's');
figure('Reading, against papaparse', ours / theirs, 'times', { atMost: 1.5 });

const small = await secondsPerOrder(size(10_000, 500));
const large = await secondsPerOrder(size(40_000, 2000));
figure('The cost of an order in the larger day, against the smaller', large / small, 'times', { atMost: 1.25 });
