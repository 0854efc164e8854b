import { expect, test, vi } from 'vitest';
import { option, ratioSpread, series } from '../../main/rig/option-messages';
import { jsonLines, runCli, scratchFolder, startCli, startSim } from '../../support/cli';

test('two programs trade options with each other on the simulator, and the orders command shows it', async () => {
  const { address } = await startSim('ugw', '--no-liquidity');
  const send = (firm: string, folder: string, ...flags: string[]) => [
    ...['send', '--protocol', 'ugw', '--connect', address, '--login', firm, '--firm', firm],
    ...['--linger', '0.2', '--data-dir', folder, ...flags],
  ];
  const maker = startCli(send('AAA', scratchFolder(), '--reports', 'verbose', '--logon-message', 'A.2'));
  const quotes = [option({ Side: '2', OrderQty: 12 }), option({ ...series('460'), OrderQty: 20, Price: '4.60' })];
  maker.child.stdin.write(jsonLines(...quotes));
  await vi.waitUntil(() => maker.output().lines().length === 4, { timeout: 30_000 });

  const folder = scratchFolder();
  const taker = await runCli(send('BBB', folder), jsonLines(option({ OrderQty: 2 }), ratioSpread()));
  expect([taker.status, taker.stderr]).toEqual([0, expect.stringMatching(/cancel/i)]);
  expect((await runCli(['orders', '--format', 'jsonl', '--data-dir', folder])).json()).toMatchObject([
    { status: 'filled', cumQty: 2, avgPx: '12.40', series: expect.anything() },
    { status: 'filled', cumQty: 10, avgPx: '3.20', legs: [{ cumQty: 10 }, { cumQty: 20 }] },
  ]);
  expect((await runCli(['orders', '--data-dir', folder])).stdout).toMatch(
    /MSFT 15 Jan 27 450 C .*\n.*1x2 call spread .* 3\.20 debit/,
  );
  maker.child.stdin.end();
  const fills = (await maker.finished()).json().filter(({ fields }) => fields.LastShares > 0);
  expect(fills.map(({ type, fields }) => `${type} ${fields.LastShares}`)).toEqual(['2.2 2', '2.2 10', '2.2 20']);
});
