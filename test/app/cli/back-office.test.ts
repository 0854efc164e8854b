import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { DAY, FILE_NAME, id, inf, oak } from '../../main/firm-output/rows';
import { TradingDay } from '../../main/firm-output/trading-day';
import { buy } from '../../main/rig/stock-messages';
import { jsonLines, runCli, scratchFolder, startSim } from '../../support/cli';

function fileOf(rows: string[], cutBytes = 0) {
  const path = join(scratchFolder(), FILE_NAME);
  const bytes = gzipSync(rows.join('\n'));
  writeFileSync(path, bytes.subarray(0, bytes.length - cutBytes));
  return path;
}

const traded = () => [
  '--data-dir',
  new TradingDay(scratchFolder()).order(1, 100, '10').fill(1, 100, '10', 0, 1).close(),
];
const rows = [oak(1, 100, '10'), inf(1, 100, '10', 0, 1)];

test('firm-output prints each record, and its summary apart', async () => {
  const run = await runCli(['firm-output', '--format', 'jsonl', fileOf(rows)]);
  expect(run.json()).toMatchObject([
    { type: 'OAK', line: 1, fields: { ClientOrderID: id(1), OrderQty: '100', Text: '' } },
    { type: 'INF', line: 2, fields: { ExecutionPrice: '10' } },
  ]);
  expect(run).toMatchObject({ status: 0, stderr: '2 records (firm BWDX, 2026-03-10, version 1): OAK 1, INF 1\n' });
});

test('firm-output reads standard input, goes on past a bad row, and keeps a formula out of its CSV', async () => {
  const run = await runCli(
    ['firm-output', '--format', 'csv'],
    [inf(1, 100, 'x', 0, 1), oak(1, 1, '1', { 6: '=1+1' })].join('\n'),
  );
  expect(Papa.parse(run.stdout.trim(), { header: true }).data).toMatchObject([{ Line: '2', Account: "'=1+1" }]);
  expect(run).toMatchObject({ status: 1, stderr: expect.stringContaining('line 1: INF field 22, ExecutionPrice') });
});

test('firm-output totals by account', async () => {
  const run = await runCli(
    ['firm-output', '--totals', 'account', '--format', 'jsonl'],
    inf(1, 100, '10', 0, 1, { 6: 'A1' }),
  );
  expect(run.json()).toMatchObject([{ name: 'A1', boughtQty: '100', boughtValue: '1000.00' }]);
});

test('reconcile exits 0 when all is matched, 1 on a break and 2 on a file cut short', async () => {
  const command = ['reconcile', '--format', 'jsonl', ...traded()];
  expect(await runCli([...command, fileOf(rows)])).toMatchObject({
    status: 0,
    stdout: '',
    stderr: expect.stringMatching(/^All matched/),
  });

  const broken = await runCli([...command, fileOf([oak(1, 100, '10'), inf(1, 100, '10.01', 0, 1)])]);
  expect(broken.json()).toEqual([
    { kind: 'price', clOrdId: id(1), detail: expect.stringContaining('10.00 here and 10.01') },
  ]);
  expect(broken.status).toBe(1);

  expect(await runCli([...command, fileOf(rows, 5)])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('incomplete'),
  });
});

test.each([['reconcile', fileOf], ['pillar-check']] as const)(
  '%s says when there is no journal',
  async (name, file?) => {
    const run = await runCli([name, '--data-dir', scratchFolder(), ...(file ? [file(rows)] : [])]);
    expect(run).toMatchObject({ status: 2, stderr: expect.stringMatching(/^There is no equities trading/) });
  },
);

test('pillar-check prints a line for each rule that applies, and exits 1 if something breaks', async () => {
  const run = await runCli(['pillar-check', '--format', 'jsonl', ...traded()]);
  expect(run.json()[0]).toEqual({
    rule: 'mnemonic-not-mpid',
    severity: 'breaks',
    count: 1,
    examples: [id(1)],
    remedy: expect.any(String),
  });
  expect(run.status).toBe(1);
});

test('a capture stands in for the journal in both commands', async () => {
  const capture = join(scratchFolder(), 'day.pcapng');
  await runCli(['export', '--date', DAY, '--output', capture, ...traded()]);
  const elsewhere = ['--format', 'jsonl', '--data-dir', scratchFolder()];
  const reconciled = await runCli(['reconcile', '--capture', capture, ...elsewhere, fileOf([oak(1, 100, '10')])]);
  expect(reconciled.json()).toMatchObject([{ kind: 'fill-only-here', clOrdId: id(1) }]);
  expect((await runCli(['pillar-check', ...elsewhere, capture])).json()).toContainEqual(
    expect.objectContaining({ rule: 'symbol-id', examples: [id(1)] }),
  );
});

test('pillar-check does not judge throttles on frames that have no times', async () => {
  const orders = Array.from({ length: 600 }, (_, at) => ({
    type: 'D.1',
    fields: { MsgSeqNum: at + 1, ClientOrderID: id(at + 1) },
  }));
  const frames = await runCli(['encode', '--protocol', 'utp-1.4'], jsonLines(...orders));
  const run = await runCli(['pillar-check', '--format', 'jsonl', '-'], frames.bytes);
  expect(run.json()).toContainEqual(expect.objectContaining({ rule: 'missing-time-in-force', count: 600 }));
  expect(run.stdout).not.toContain('throttle');
  expect(run.stderr).toContain('no timestamps');
});

test('the simulator writes its file as it stops, and the file matches what was sent', async () => {
  const [folder, desk] = [scratchFolder(), ['--data-dir', scratchFolder()]];
  const sim = await startSim('utp-1.4', '--firm-output', folder);
  const login = ['--protocol', 'utp-1.4', '--connect', sim.address, '--login', 'DESK1', '--firm', 'BWD'];
  await runCli(['send', ...desk, ...login], jsonLines(buy({ OrderQty: 100, Price: '214.40' })));
  sim.child.kill('SIGINT');
  expect(await sim.finished()).toMatchObject({ status: 0 });
  expect(await runCli(['reconcile', ...desk, join(folder, readdirSync(folder)[0])])).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/All matched.*1 of 1 fill/),
  });
});
