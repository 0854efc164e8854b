import { dayAt, formatMsOfDay, instantOf, msOfDayAt, nextDay } from '#shared/new-york-time';
import { UserError } from '#shared/problem';
import type { ProtocolId } from '#shared/protocol/protocol';
import { type ClockControl, type Control, isLineControl } from '#shared/simulator/controls';
import type { Snapshot } from '#shared/simulator/snapshot';
import { every, type StopTimer } from '../host/clock';
import type { Host } from '../host/host';
import { EquitiesVenue } from './equities/equities-venue';
import type { OrderEvent } from './equities/history';
import { Gateway, type GatewayOptions } from './gateway';
import { controlLine } from './line-controls';
import { defaultListings } from './listings';
import { DEFAULT_START, type MarketClock, parseClockTime, REAL_TIME } from './market-clock';
import { controlMarket } from './market-controls';
import { snapshotOf } from './snapshot';
import type { Listing } from './venue';

const MIDNIGHT_CHECK_MS = 250;

export interface SimulatorOptions extends Partial<Omit<GatewayOptions, 'protocol' | 'marketNow'>> {
  readonly protocols: readonly ProtocolId[];
  readonly marketClock: MarketClock;
  /** Called while the old day's books and history are still there. */
  readonly onDayEnd?: () => void;
  /** Called before the new day's first input. */
  readonly onNewDay?: () => void;
  readonly onClockChange?: () => void;
}

/** A gateway for each protocol, on one market clock. When that passes midnight, the next day starts at 10:00. */
export class Simulator {
  readonly gateways: ReadonlyMap<ProtocolId, Gateway>;
  readonly marketClock: MarketClock;
  day = '';
  listings: readonly Listing[] = [];
  private dayEndMs = 0;
  private readonly stopWatching: StopTimer;

  constructor(
    host: Host,
    private readonly options: SimulatorOptions,
  ) {
    const { protocols, marketClock, seed = 1, liquidity = true, listings = defaultListings } = options;
    const marketNow = (): number => Math.min(marketClock.now(), this.dayEndMs - 1);
    this.marketClock = marketClock;
    this.gateways = new Map(
      protocols.map((protocol) => [protocol, new Gateway(host, { ...options, protocol, seed, liquidity, marketNow })]),
    );
    this.reset(dayAt(marketClock.now()), listings);
    this.stopWatching = every(host.clock, MIDNIGHT_CHECK_MS, () => {
      if (marketClock.now() >= this.dayEndMs) this.startDay(dayAt(marketClock.now()));
    });
  }

  /** The protocol may be left out for the first, or only, gateway. */
  gateway(protocol = this.options.protocols[0]): Gateway {
    const gateway = protocol && this.gateways.get(protocol);
    if (!gateway) throw new UserError(`This simulator does not serve ${protocol}`);
    return gateway;
  }

  /** Does what a tester asks, and writes the replies that it causes. Throws a `UserError` if it cannot be done. */
  control(control: Control, protocol?: ProtocolId): void {
    const gateway = this.gateway(protocol);
    this.advance();
    if (control.kind === 'clock' || control.kind === 'next-day') this.controlClock(control);
    else if (isLineControl(control)) controlLine(gateway, control);
    else controlMarket(gateway, control);
    this.advance();
  }

  snapshot(instrument = '', protocol?: ProtocolId): Snapshot {
    const { day, listings, marketClock } = this;
    const clock = { day, nowMs: Math.floor(marketClock.now()), ...marketClock.pace };
    return { clock, listings, ...snapshotOf(this.gateway(protocol), instrument) };
  }

  /** Every event of the day's orders in each equities dialect that is served, oldest first. */
  equitiesHistory(): OrderEvent[] {
    return [...this.gateways.values()]
      .flatMap(({ exchange: { venue } }) => (venue instanceof EquitiesVenue ? venue.history : []))
      .sort((a, b) => a.timeMs - b.timeMs);
  }

  /** Ends the day where it stands, and starts another with its GTC orders. */
  startDay(day: string, msOfDay = DEFAULT_START, listings = this.listings): void {
    const carried = [...this.gateways.values()].map((gateway) => ({ gateway, inputs: gateway.endDay() }));
    this.options.onDayEnd?.();
    this.reset(day, listings);
    this.marketClock.set(instantOf(day, msOfDay), REAL_TIME);
    this.options.onNewDay?.();
    // They come in at midnight, so that they take part in the opening however late the day starts.
    for (const { gateway, inputs } of carried) for (const input of inputs) gateway.apply(input, instantOf(day, 0));
    this.advance();
  }

  /** Gives every gateway an empty day, to which no time has come yet. */
  reset(day: string, listings: readonly Listing[]): void {
    this.day = day;
    this.dayEndMs = instantOf(nextDay(day), 0);
    this.listings = listings;
    for (const gateway of this.gateways.values()) gateway.reset(listings);
  }

  close(): void {
    this.stopWatching();
    for (const gateway of this.gateways.values()) gateway.close();
  }

  private advance(): void {
    for (const gateway of this.gateways.values()) {
      gateway.apply({ kind: 'advance' });
      gateway.flush();
    }
  }

  private controlClock(control: ClockControl): void {
    const { marketClock } = this;
    const msOfDay = parseClockTime(control.time ?? '');
    if (control.kind === 'next-day') {
      this.startDay(nextDay(this.day), msOfDay, control.symbols);
      return;
    }
    const nowMs = marketClock.now();
    const wantedMs = msOfDay === undefined ? nowMs : instantOf(this.day, msOfDay);
    // A time is given to the second, so the second that is showing is not yet past.
    if (wantedMs <= nowMs - 1000) {
      const showing = formatMsOfDay(msOfDayAt(nowMs)).slice(0, 8);
      throw new UserError(`It is ${showing}, and a day cannot run backward. Start the next day at ${control.time}`);
    }
    const { speed = marketClock.pace.speed, paused = marketClock.pace.paused } = control;
    marketClock.set(Math.max(nowMs, wantedMs), { speed, paused });
    this.options.onClockChange?.();
  }
}
