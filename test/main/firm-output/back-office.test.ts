import { resolve } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openWatchingEngine } from '#main/api/watching-engine';
import { BackOffice } from '#main/firm-output/back-office';
import { systemClock } from '#main/host/system-clock';
import { waitForStoppedJobs } from '#main/jobs/job';
import { Uploads } from '#main/jobs/uploads';
import type { RecordQuery } from '#shared/ipc/back-office-calls';
import { scratchFolder } from '../../support/cli';
import { cc, crak, FILE_NAME, id, inf, oak, parentOrder, row } from './rows';
import { TradingDay } from './trading-day';

async function open(rows: string[]) {
  const day = new TradingDay(scratchFolder()).order(1, 100, '10').fill(1, 100, '10', 0, 1);
  day.close();
  const engine = openWatchingEngine(day.folder, systemClock, 'A test');
  const uploads = new Uploads(scratchFolder());
  const office = new BackOffice(engine, uploads, resolve('dist/back-office.worker.cjs'));
  onTestFinished(() => {
    office.close();
    waitForStoppedJobs();
    engine.close();
  });
  const bytes = Buffer.from(rows.join('\n'));
  const { id: fileId } = uploads.begin(FILE_NAME, bytes.length);
  await uploads.append(fileId, bytes);
  const run = () => office.run({ fileId, captureId: null, day: null, environment: null });
  const settled = () => vi.waitUntil(() => !JSON.stringify(office.state()).includes('"running"'), { timeout: 50_000 });
  run();
  return { office, run, settled, dataDir: day.folder.path };
}

test('a file is browsed, reconciled and followed from order to order in workers', async () => {
  const { office, settled, dataDir } = await open([
    inf(1, 100, '10.01', 0, 1),
    oak(1, 100, '10', { 6: '50%' }),
    cc(22, 2).replace('DESK1', 'FLOOR'),
    crak(22, 21, 900, '9', { 7: 'FLOOR' }),
    oak(21, 1000, '100', { 7: 'FLOOR', 35: 'BWD', 36: 'FLR 0001/03102026' }),
    oak(23, 20, '9', { 5: '093005.000000000', 7: 'FLOOR', 8: 'BRK', 36: 'Z00001' }),
    parentOrder(),
    row('POC', 35, { 2: '160000.000000000', 3: 'Z00001', 7: 'FLR 0001/03102026', 10: 'BWD' }),
  ]);
  await settled();
  expect(office.state()).toMatchObject({
    reading: { result: { records: 8 } },
    reconciliation: { result: { breakCount: 1 } },
    pillar: { result: { requests: 1 } },
  });

  const lines = async (query: Partial<RecordQuery>, offset = 0) => {
    const whole = { find: '', type: null, sort: 'line', descending: false, ...query } as const;
    return (await office.reading.finished?.records(whole, offset, 3))?.records.map(({ line }) => line);
  };
  expect(await lines({}, 6)).toEqual([7, 8]);
  expect(await lines({ type: 'OAK', sort: 'qty', descending: true })).toEqual([5, 2, 6]);
  expect(await lines({ find: 'floor crak' })).toEqual([4]);
  expect(await lines({ find: '%' })).toEqual([2]);
  expect((await office.reading.finished?.life('BWD', id(22)))?.map(({ line }) => line)).toEqual([7, 5, 4, 3, 6, 8]);

  const [found] = (await office.reconciliation.finished?.breaks(dataDir, 0)) ?? [];
  const messages = await office.reconciliation.finished?.messages(found?.id ?? '');
  expect(messages?.map(({ line }) => line?.type)).toEqual(['D.1', 'a.1', '2.1']);
});

test('canceled work leaves no result, and can be run again', async () => {
  const { office, run, settled } = await open([oak(1, 100, '10'), inf(1, 100, '10', 0, 1)]);
  office.cancel();
  expect(office.state()).toMatchObject({ reading: { state: 'canceled' }, reconciliation: { state: 'canceled' } });
  run();
  await settled();
  expect(office.state()).toMatchObject({ reading: { state: 'done' }, reconciliation: { result: { breakCount: 0 } } });
});

test('a worker’s refusal arrives in its own words', async () => {
  const { office, settled } = await open(['Ticker,Qty']);
  await settled();
  expect(office.state().reading).toEqual({
    state: 'failed',
    error: expect.stringMatching(/^This is not a Firm Output/),
  });
});

test('canceling a worker that is busy in SQLite leaves the process alive', async () => {
  const { office, run } = await open(Array.from({ length: 40_000 }, (_, order) => oak(order, 1, '1', { 7: 'DESK2' })));
  for (let round = 0; round < 3; round++) {
    await vi.waitUntil(() => office.reading.state.state !== 'running' || office.reading.state.fraction, {
      interval: 1,
      timeout: 50_000,
    });
    office.close();
    waitForStoppedJobs();
    run();
  }
  expect(office.state().run).toBe(4);
});
