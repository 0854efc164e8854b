import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { option } from '../../main/rig/option-messages';
import { buy } from '../../main/rig/stock-messages';
import { jsonLines, runCli, scratchFolder, startCli, startSim } from '../../support/cli';

const patiently = { timeout: 20_000, interval: 10 };

/** `buttonwood send` as one firm, fed a line at a time. */
function startFirm(protocol: string, address: string, firm: string) {
  const folder = scratchFolder();
  const flags = ['--protocol', protocol, '--connect', address, '--login', firm, '--firm', firm, '--linger', '0.1'];
  const program = startCli(['send', ...flags, '--data-dir', folder]);
  const ackCount = () => program.output().stdout.split('"type":"a.').length;
  return {
    /** Resolves once the gateway has acknowledged the order. An earlier order's fill may come before that. */
    async send(line: object) {
      const before = ackCount();
      program.child.stdin.write(jsonLines(line));
      await vi.waitFor(() => expect(ackCount(), program.output().stderr).toBeGreaterThan(before), patiently);
    },
    async leave() {
      program.child.stdin.end();
      expect((await program.finished()).status).toBe(0);
      const orders = (await runCli(['orders', '--format', 'jsonl', '--data-dir', folder])).json();
      return orders.map(({ side, status, cumQty, avgPx }) => `${side} ${status} ${cumQty} ${cumQty ? avgPx : '-'}`);
    },
  };
}

test.each(['utp-1.4', 'utp-1.1', 'ugw'])('two programs trade a whole day with each other on %s', async (protocol) => {
  const sim = await startSim(protocol, '--time', '09:00', '--no-liquidity', '--controls', '-');
  const control = async (line: object) => {
    const count = sim.output().lines().length;
    sim.child.stdin.write(jsonLines(line));
    const reply = JSON.parse(await vi.waitUntil(() => sim.output().lines()[count], patiently));
    expect(reply).toMatchObject({ ok: true });
    return reply.view;
  };
  const trades = async () => (await control({ kind: 'view' })).trades.map(({ qty, price }) => `${qty} at ${price}`);
  const [instrument, order] = protocol === 'ugw' ? ['MSFT', option] : ['IBM', buy];
  const [buyer, seller] = ['AAA', 'BBB'].map((firm) => startFirm(protocol, sim.address, firm));
  const cross = (OrderQty: number, Price: string, fields = {}) =>
    Promise.all([
      buyer.send(order({ OrderQty, Price, ...fields })),
      seller.send(order({ OrderQty, Price, Side: '2', ...fields })),
    ]);

  await cross(100, '10.00');
  expect(await trades()).toEqual([]);
  await control({ kind: 'clock', time: '09:30' });
  expect(await trades()).toEqual(['100 at 10.00']);

  await seller.send(order({ OrderQty: 200, Price: '10.10', Side: '2' }));
  await buyer.send(order({ OrderQty: 200, Price: '10.20' }));

  await control({ kind: 'halt', instrument });
  await cross(300, '10.30');
  expect(await trades()).toHaveLength(2);
  await control({ kind: 'resume', instrument });

  // Options have no closing auction.
  await cross(400, '10.40', protocol === 'ugw' ? {} : { OrderType: 'B' });
  await buyer.send(order({ OrderQty: 500, Price: '9.00' }));
  expect(await trades()).toHaveLength(protocol === 'ugw' ? 4 : 3);
  await control({ kind: 'clock', time: '16:00' });
  expect(await control({ kind: 'view' })).toMatchObject({ phase: 'closed', orders: [] });

  const filled = ['filled 100 10.00', 'filled 200 10.10', 'filled 300 10.30', 'filled 400 10.40'];
  expect(await Promise.all([buyer.leave(), seller.leave()])).toEqual([
    [...filled.map((words) => `buy ${words}`), expect.stringMatching(/^buy (expired|canceled) 0/)],
    filled.map((words) => `sell ${words}`),
  ]);
});

test('takes its symbols from a file, and names the line of a control that cannot be done', async () => {
  const config = join(scratchFolder(), 'sim.json');
  writeFileSync(config, `\uFEFF${JSON.stringify({ symbols: [{ symbol: 'ko', price: 61.5 }] })}`);
  const sim = await startSim('utp-1.4', '--config', config, '--controls', '-');
  sim.child.stdin.write(`${jsonLines({ kind: 'view' }, { kind: 'bust' }, { kind: 'delay', ms: -1 })}{oops\n`);
  await vi.waitFor(() => expect(sim.output().stderr).toContain('Control on line 4: not JSON'), patiently);
  const [{ view }, ...refusals] = sim.output().lines().slice(1).map(JSON.parse);
  expect(view.instruments).toMatchObject([{ instrument: 'KO', offer: { price: '61.50' } }]);
  expect(refusals.map(({ error }) => error)).toEqual([
    'There is no standing trade',
    expect.stringMatching(/^ms: /),
    expect.stringMatching(/^not JSON/),
  ]);
});

test('refuses a configuration with a mistake, before it listens', async () => {
  const config = join(scratchFolder(), 'sim.json');
  writeFileSync(config, JSON.stringify({ symbols: [{ symbol: 'KO', price: '61.005' }] }));
  const run = await runCli(['sim', '--protocol', 'utp-1.4', '--port', '0', '--config', config]);
  expect(run).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('in whole cents') });
});
