import { onTestFinished } from 'vitest';
import { MarketClock, parseClockTime } from '#main/simulator/market-clock';
import { Simulator } from '#main/simulator/simulator';
import { DeskRig } from './desk-rig';

/** A desk whose options sessions trade on the real simulator, with its house, at NYSE American. */
export async function simulatedOptionsDesk(...sessions: object[]) {
  const rig = new DeskRig();
  const { clock, network } = rig;
  const marketClock = new MarketClock(clock, undefined, parseClockTime('10:00'));
  const simulator = new Simulator({ clock, network }, { protocols: ['ugw'], marketClock });
  await simulator.gateway().listen({ host: '127.0.0.1', port: 0 });
  onTestFinished(() => simulator.close());
  const address = `127.0.0.1:${simulator.gateway().address.port}`;
  for (const each of sessions) rig.addSettings({ address }, { protocol: 'ugw', venue: 'american', ...each });
  const control = (given) => rig.after(simulator.control(given));
  return Object.assign(await rig.boot(), { simulator, control });
}
