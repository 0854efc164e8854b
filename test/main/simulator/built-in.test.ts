import { copyFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { BuiltInSimulator } from '#main/simulator/built-in';
import { scratchFolder } from '../../support/cli';
import { Client, memoryHost } from './sim-rig';

async function start(folder: string, at?: string) {
  const host = memoryHost(at);
  const builtIn = await BuiltInSimulator.start(join(folder, 'simulator.db'), host);
  onTestFinished(() => builtIn.close());
  const { simulator } = builtIn;
  return {
    logOn: () => new Client(host, builtIn.addressOf('utp-1.1'), 'utp-1.1', 'AAA').logOn(),
    control(given) {
      simulator.control(given, 'utp-1.1');
      host.clock.advance();
    },
    snapshot: () => simulator.snapshot('IBM', 'utp-1.1'),
    /** Starts another on the files as they are now, which is what a kill leaves. */
    afterKill(when?: string) {
      const copy = scratchFolder();
      for (const name of readdirSync(folder)) copyFileSync(join(folder, name), join(copy, name));
      return start(copy, when);
    },
  };
}

test('is open when first started, even at night', async () => {
  expect((await start(scratchFolder(), '2026-12-20T04:00:00Z')).snapshot().phase).toBe('open');
});

test('keeps its replies, controls and clock across a kill', async () => {
  const first = await start(scratchFolder());
  const before = first.logOn();
  before.buy(500, '214.35');
  first.control({ kind: 'bust' });
  expect(() => first.control({ kind: 'fill', qty: 9999 })).toThrow('shares left');
  first.control({ kind: 'clock', time: '11:00', paused: true, speed: 10 });
  first.control({ kind: 'skip-sequence' });
  first.control({ kind: 'halt', instrument: 'IBM' });
  first.control({ kind: 'manual', on: true });
  before.buy(100, '214.00');

  const second = await first.afterKill('2026-12-21T18:00:00Z');
  expect(second.logOn().take()).toEqual(before.take());
  const { clock, book, orders, trades, held, manual } = first.snapshot();
  expect(second.snapshot()).toMatchObject({ clock, book, orders, trades, held, manual });
  expect([book.phase, held.length]).toEqual(['halted', 1]);
});

test('carries GTC orders and the house’s symbols through kills into later days', async () => {
  const first = await start(scratchFolder());
  first.control({ kind: 'next-day', symbols: [{ symbol: 'F', price: '12.00', tape: 'A' }] });
  const client = first.logOn();
  const order = client.buy(100, '200.00', { TimeInForce: '1' });
  client.buy(100, '200.00');

  const later = '2026-12-24T15:00:00Z';
  const { clock, orders, listings } = (await (await first.afterKill(later)).afterKill(later)).snapshot();
  expect([clock.day, orders, listings]).toMatchObject(['2026-12-24', [{ clOrdId: order }], [{ symbol: 'F' }]]);
});
