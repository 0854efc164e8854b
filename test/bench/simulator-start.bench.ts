/**
 * What a busy day adds to a start when the built-in simulator has served it. That one keeps no checkpoint, and gets
 * its books back by replaying every request of the day before the window opens. The day has a million messages: each
 * order is acknowledged and then filled. The time is processor time.
 */
import { join } from 'node:path';
import { decode } from '#main/codec/decode';
import { encode } from '#main/codec/encode';
import { composerFor } from '#main/dialects/dialects';
import { BuiltInSimulator } from '#main/simulator/built-in';
import { grouped } from '#shared/decimal';
import { dayAt } from '#shared/new-york-time';
import { protocols } from '#shared/protocol/protocols';
import { sessionSettingsSchema } from '#shared/settings/session-settings';
import { buy } from '../main/rig/stock-messages';
import { ManualClock } from '../support/manual-clock';
import { MemoryNetwork } from '../support/memory-network';
import { cpuSeconds, figure, scratchFolder, size } from './measure';

const messages = size(1_000_000, 30_000);
const protocol = protocols['utp-1.4'];
const path = join(scratchFolder(), 'simulator.db');
const clock = new ManualClock();
const start = () => BuiltInSimulator.start(path, { clock, network: new MemoryNetwork(clock) });
const settings = {
  name: 'A',
  login: 'DESK1',
  protocol: protocol.id,
  environment: 'uat',
  addresses: ['127.0.0.1:1'],
  firms: ['BWD'],
  branches: 'AAA-AZZ',
};
const composer = composerFor(sessionSettingsSchema.parse(settings));
const ids = composer.orderIds(dayAt(clock.now()));
const whole = (line) => decode(protocol, encode(protocol, line));
const repliesOf = ({ simulator }: BuiltInSimulator) =>
  simulator.gateway(protocol.id).exchange.account('DESK1').replies.length;

async function serveDay() {
  const builtIn = await start();
  const gateway = builtIn.simulator.gateway(protocol.id);
  gateway.apply({ kind: 'logon', line: whole(composer.logon(0)) });
  for (let seq = 1; seq + repliesOf(builtIn) <= messages; seq++) {
    const terms = { Symbol: 'BWDX', Side: seq % 2 === 0 ? '1' : '2', Price: '20.00', OnBehalfOfCompID: 'BWD' };
    gateway.apply({ kind: 'request', login: 'DESK1', seq, line: whole(buy({ ClientOrderID: ids.at(seq), ...terms })) });
    if (seq % 1000 === 0) gateway.flush();
  }
  builtIn.close();
  return repliesOf(builtIn);
}

const replies = await serveDay();
globalThis.gc?.();
let restarted: BuiltInSimulator;
const seconds = await cpuSeconds(async () => {
  restarted = await start();
});
if (repliesOf(restarted) !== replies || replies < 0.6 * messages)
  throw new Error('The day did not come back as it was');
restarted.close();
figure(`The built-in simulator’s start with ${grouped(messages)} messages`, seconds, 's', { under: 3 });
