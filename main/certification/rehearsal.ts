/** Cases against the simulator. Each has one to itself, over real TCP, so it starts clean and may move the clock. */
import type { Attempt } from '#shared/certification/run';
import { BUILT_IN, sessionSettingsSchema } from '#shared/settings/session-settings';
import { Desk } from '../desk/desk';
import type { Host } from '../host/host';
import { absentJournal } from '../journal/journal';
import { Books } from '../ledger/books';
import type { Session } from '../session/session';
import type { Signal } from '../signal';
import { MarketClock, parseClockTime } from '../simulator/market-clock';
import { Simulator } from '../simulator/simulator';
import { hasContra } from './case';
import type { Plan } from './plan';
import { play } from './play';

export const REHEARSAL_FIRM = 'CERT';
const CONTRA_FIRM = 'CNTR';
/** Cases spend most of their time waiting. */
const CASES_AT_ONCE = 6;

export interface Rehearsing {
  readonly host: Host;
  readonly tester: string;
  readonly stepLimitMs?: number;
  readonly stop?: Signal;
  readonly onAttempt: (plan: Plan, attempt: Attempt) => void;
}

export async function rehearse(plans: readonly Plan[], rehearsing: Rehearsing): Promise<void> {
  const waiting = [...plans.entries()];
  const forget = rehearsing.stop?.on(() => waiting.splice(0));
  const work = async (): Promise<void> => {
    for (let next = waiting.shift(); next; next = waiting.shift()) {
      const [index, plan] = next;
      rehearsing.onAttempt(plan, await rehearseOne(plan, index + 1, rehearsing));
    }
  };
  await Promise.all(Array.from({ length: CASES_AT_ONCE }, work)).finally(forget);
}

/** Each case has logins of its own, so that the capture of a run reads as separate sessions. */
async function rehearseOne(
  plan: Plan,
  number: number,
  { host, tester, stepLimitMs, stop }: Rehearsing,
): Promise<Attempt> {
  const { protocol, venue, rehearsal, steps } = plan;
  const opening = steps[0]?.kind === 'ask' && steps[0].ask === 'clock' ? steps[0].with?.time : undefined;
  const marketClock = new MarketClock(
    host.clock,
    undefined,
    typeof opening === 'string' ? parseClockTime(opening) : undefined,
  );
  const simulator = new Simulator(host, {
    protocols: [protocol.id],
    marketClock,
    optionVenue: venue,
    liquidity: rehearsal.liquidity,
    throttle: rehearsal.throttle,
    heartbeatMs: rehearsal.gatewayHeartbeat && rehearsal.gatewayHeartbeat * 1000,
  });
  const gateway = simulator.gateway();
  const builtIn = { addressOf: () => gateway.address, now: () => marketClock.now() };
  // The attempt keeps the traffic, so nothing needs a disk.
  const desk = new Desk({
    host,
    journal: { ...absentJournal(''), write: () => undefined },
    books: new Books(),
    builtIn,
  });
  const sessionOf = (letter: string, firm: string): Session => {
    const login = letter + String(number).padStart(4, '0');
    const given = {
      name: login,
      login,
      protocol: protocol.id,
      environment: 'simulator',
      addresses: [BUILT_IN],
      firms: [firm],
    };
    const own = { heartbeatSeconds: rehearsal.ownHeartbeat, ...(protocol.id === 'ugw' && { venue }) };
    return desk.addSession(sessionSettingsSchema.parse({ ...given, ...own }));
  };
  try {
    await gateway.listen({ host: '127.0.0.1', port: 0 });
    const sessions = {
      us: sessionOf('R', REHEARSAL_FIRM),
      contra: hasContra(plan) ? sessionOf('C', CONTRA_FIRM) : undefined,
    };
    const control: Simulator['control'] = (given) => {
      // The simulator was started at that time, and has run on a little since.
      if (given.kind === 'clock' && given.time === opening) simulator.control({ ...given, time: undefined });
      else simulator.control(given);
    };
    const { attempt } = await play(plan, { desk, clock: host.clock, sessions, tester, stepLimitMs, control }, { stop });
    return attempt;
  } finally {
    desk.close();
    simulator.close();
  }
}
