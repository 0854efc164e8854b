import { dayAt, instantOf } from '#shared/new-york-time';
import type { ProtocolId } from '#shared/protocol/protocol';
import { every, type StopTimer } from '../host/clock';
import type { Host } from '../host/host';
import { EquitiesVenue } from './equities/equities-venue';
import type { OrderEvent } from './equities/history';
import { Gateway, type GatewayOptions } from './gateway';
import { DEFAULT_START, type MarketClock } from './market-clock';

const MIDNIGHT_CHECK_MS = 250;

export interface SimulatorOptions extends Partial<Pick<GatewayOptions, 'seed' | 'liquidity' | 'keep' | 'log'>> {
  readonly protocols: readonly ProtocolId[];
  readonly marketClock: MarketClock;
  readonly onNewDay?: () => void;
}

/** A gateway for each protocol, on one market clock. When that passes midnight, the next day starts at 10:00. */
export class Simulator {
  readonly gateways: ReadonlyMap<ProtocolId, Gateway>;
  readonly marketClock: MarketClock;
  day: string;
  private readonly stopWatching: StopTimer;

  constructor(
    host: Host,
    private readonly options: SimulatorOptions,
  ) {
    const {
      protocols,
      marketClock,
      seed = 1,
      liquidity = true,
      keep = () => undefined,
      log = () => undefined,
    } = options;
    const marketNow = (): number => marketClock.now();
    this.marketClock = marketClock;
    this.day = dayAt(marketNow());
    this.gateways = new Map(
      protocols.map((protocol) => [protocol, new Gateway(host, { protocol, seed, liquidity, marketNow, keep, log })]),
    );
    this.stopWatching = every(host.clock, MIDNIGHT_CHECK_MS, () => {
      if (dayAt(marketNow()) > this.day) this.startDay(dayAt(marketNow()));
    });
  }

  /** Every event of the day's orders in each equities dialect that is served, oldest first. */
  equitiesHistory(): OrderEvent[] {
    return [...this.gateways.values()]
      .flatMap(({ exchange: { venue } }) => (venue instanceof EquitiesVenue ? venue.history : []))
      .sort((a, b) => a.timeMs - b.timeMs);
  }

  startDay(day: string): void {
    for (const gateway of this.gateways.values()) gateway.newDay();
    this.day = day;
    this.marketClock.set(instantOf(day, DEFAULT_START));
    this.options.onNewDay?.();
  }

  close(): void {
    this.stopWatching();
    for (const gateway of this.gateways.values()) gateway.close();
  }
}
