import { MINUTE_MS, nextDay } from '#shared/new-york-time';
import { type ProtocolId, protocolIds } from '#shared/protocol/protocol';
import type { Address } from '#shared/settings/address';
import { every, type StopTimer } from '../host/clock';
import type { Host } from '../host/host';
import { type ClockMark, DayLog } from './day-log';
import type { LoggedInput } from './gateway';
import { MarketClock } from './market-clock';
import { Simulator } from './simulator';

/** The market goes on while the app is closed, but not for so long that a lunch break ends the day. */
const MOST_MISSED_MS = 5 * MINUTE_MS;
const MARK_MS = 10_000;

/** The simulator inside the app. It keeps its day across a kill, so that it and the journal still agree. */
export class BuiltInSimulator {
  readonly simulator: Simulator;
  private readonly stopMarking: StopTimer;

  static async start(path: string, host: Host): Promise<BuiltInSimulator> {
    const builtIn = new BuiltInSimulator(openLog(path), host);
    for (const gateway of builtIn.simulator.gateways.values()) await gateway.listen({ host: '127.0.0.1', port: 0 });
    return builtIn;
  }

  private constructor(
    private readonly log: DayLog,
    private readonly host: Host,
  ) {
    this.simulator = new Simulator(host, {
      protocols: protocolIds,
      marketClock: new MarketClock(host.clock),
      keep: (inputs) => this.keep(inputs),
      onNewDay: () => quietly(() => log.startDay(this.mark(), this.simulator.listings)),
      onClockChange: () => this.keep([]),
    });
    const today = this.simulator.day;
    const mark = log.mark();
    if (!mark) this.simulator.startDay(today);
    else if (!this.replay(mark)) {
      // A version that trades differently cannot repeat the replies already given. A new day is the honest way on.
      this.simulator.reset(mark.day, this.simulator.listings);
      this.simulator.startDay(mark.day < today ? today : nextDay(mark.day));
    } else if (mark.day < today) this.simulator.startDay(today);
    else this.resume(mark);
    this.stopMarking = every(host.clock, MARK_MS, () => this.keep([]));
  }

  addressOf(protocol: ProtocolId): Address | undefined {
    return this.simulator.gateways.get(protocol)?.address;
  }

  now(): number {
    return this.simulator.marketClock.now();
  }

  close(): void {
    this.stopMarking();
    this.simulator.close();
    this.keep([]);
    this.log.close();
  }

  /** Replays the day's inputs. Returns whether they gave the same replies as the first time. */
  private replay({ day }: ClockMark): boolean {
    const { simulator, log } = this;
    try {
      simulator.reset(day, log.listings() ?? simulator.listings);
      for (const { protocol, timeMs, input, digest } of log.inputs()) {
        const { exchange } = simulator.gateway(protocol);
        exchange.apply(timeMs, input);
        if (exchange.digest !== digest) return false;
      }
      return true;
    } catch {
      return false;
    }
  }

  private resume({ marketMs, wallMs, speed, paused }: ClockMark): void {
    const { marketClock, gateways } = this.simulator;
    const missedMs = paused ? 0 : Math.min(MOST_MISSED_MS, speed * Math.max(0, this.host.clock.now() - wallMs));
    marketClock.set(marketMs + missedMs, { speed, paused });
    // Whoever was connected lost the line when the app died, and the market has moved on since.
    for (const gateway of gateways.values()) {
      for (const { login, connected } of gateway.exchange.accounts.values()) {
        if (connected) gateway.apply({ kind: 'disconnect', login }, marketMs);
      }
    }
  }

  private keep(inputs: readonly LoggedInput[]): void {
    quietly(() => this.log.append(inputs, this.mark()));
  }

  private mark(): ClockMark {
    const { day, marketClock } = this.simulator;
    return { day, marketMs: marketClock.now(), wallMs: this.host.clock.now(), ...marketClock.pace };
  }
}

/**
 * Trouble with the simulator's file must not stop the app, which may hold real sessions. If the day is lost, its
 * sessions find the sequence numbers wrong at their next logon, and stop and ask.
 */
function quietly(write: () => void): void {
  try {
    write();
  } catch {
    return;
  }
}

function openLog(path: string): DayLog {
  try {
    return new DayLog(path);
  } catch {
    return new DayLog(':memory:');
  }
}
