import type { ProtocolId } from '#shared/protocol/protocol';
import type { Address } from '#shared/settings/address';
import type { LogView } from '#shared/simulator/snapshot';
import { printable } from '../codec/dissect';
import { Alarm, type Clock, every, type StopTimer } from '../host/clock';
import type { Host } from '../host/host';
import type { Listener } from '../host/network';
import { ClientLine } from './client-line';
import { Doorkeeper } from './doorkeeper';
import { Exchange, type ExchangeOptions, type Input } from './exchange';
import { type LineFaults, noFaults } from './outlet';
import type { Listing } from './venue';

const TICK_MS = 100;
const BACKLOG_RETRY_MS = 5;
const MOST_CONNECTIONS = 500;
const MOST_LOG_LINES = 200;

export const DEFAULT_THROTTLE = 1000;
export const DEFAULT_HEARTBEAT_MS = 60_000;

export interface LoggedInput {
  readonly protocol: ProtocolId;
  readonly timeMs: number;
  readonly input: Input;
  /** The exchange's digest just after it. */
  readonly digest: number;
}

export interface GatewayOptions extends ExchangeOptions {
  readonly protocol: ProtocolId;
  readonly marketNow: () => number;
  /** Requests a second for each session; 0 for no limit. */
  readonly throttle?: number;
  /** How long a client may be quiet before a test request, and again before it is dropped. */
  readonly heartbeatMs?: number;
  /** Is given every input before any reply to it is written. */
  readonly keep?: (inputs: readonly LoggedInput[]) => void;
  readonly log?: (text: string) => void;
}

/** Puts an exchange on the network. */
export class Gateway {
  readonly clock: Clock;
  readonly throttle: number;
  readonly heartbeatMs: number;
  readonly doorkeeper: Doorkeeper;
  readonly lines = new Set<ClientLine>();
  /** Oldest first. */
  readonly recentLog: LogView[] = [];
  exchange: Exchange;
  private readonly faults = new Map<string, LineFaults>();
  private readonly flushSoon: Alarm;
  private unkept: LoggedInput[] = [];
  private listener: Listener | undefined;
  private stopTicking: StopTimer | undefined;

  constructor(
    private readonly host: Host,
    private readonly options: GatewayOptions,
  ) {
    this.clock = host.clock;
    this.throttle = options.throttle ?? DEFAULT_THROTTLE;
    this.heartbeatMs = options.heartbeatMs ?? DEFAULT_HEARTBEAT_MS;
    this.exchange = new Exchange(options.protocol, options);
    this.doorkeeper = new Doorkeeper(this.exchange.dialect.protocol, options.logins);
    this.flushSoon = new Alarm(host.clock, () => this.flush());
  }

  get address(): Address | undefined {
    return this.listener?.address;
  }

  async listen(address: Address): Promise<void> {
    this.listener = await this.host.network.listen(address, (link, peer) => {
      const line = new ClientLine(this, link, peer);
      this.lines.add(line);
      if (this.lines.size > MOST_CONNECTIONS) line.drop(`${MOST_CONNECTIONS} connections are open already`);
      return {
        received: (chunk) => {
          line.received(chunk);
          this.flush();
        },
        closed: (reason) => line.lost(reason),
      };
    });
    this.apply({ kind: 'advance' });
    this.stopTicking = every(this.clock, TICK_MS, () => {
      for (const line of this.lines) line.checkTimeLimits();
      this.apply({ kind: 'advance' });
    });
  }

  lineOf(login: string): ClientLine | undefined {
    return [...this.lines].find(({ account }) => account?.login === login);
  }

  faultsOf(login: string): LineFaults {
    const faults = this.faults.get(login) ?? noFaults();
    this.faults.set(login, faults);
    return faults;
  }

  apply(input: Input, timeMs = Math.floor(this.options.marketNow())): void {
    const { exchange } = this;
    const { protocol } = this.options;
    const before = exchange.digest;
    let applied: Input = { kind: 'advance' };
    try {
      exchange.apply(timeMs, input);
      applied = input;
    } finally {
      // Time passing is implied by the next input, unless it produced a reply that has to be kept first.
      if (applied.kind !== 'advance' || exchange.digest !== before) {
        this.unkept.push({ protocol, timeMs, input: applied, digest: exchange.digest });
      }
      this.flushSoon.start(0);
    }
  }

  flush(): void {
    const inputs = this.unkept.splice(0);
    this.flushSoon.stop();
    if (inputs.length > 0) this.options.keep?.(inputs);
    for (const line of this.lines) if (line.deliver()) this.flushSoon.start(BACKLOG_RETRY_MS);
  }

  log(said: string): void {
    const { recentLog, options } = this;
    const text = printable(said);
    recentLog.push({ id: (recentLog.at(-1)?.id ?? 0) + 1, timeMs: options.marketNow(), text });
    if (recentLog.length > MOST_LOG_LINES) recentLog.shift();
    options.log?.(text);
  }

  lineClosed(line: ClientLine, reason: string): void {
    this.lines.delete(line);
    this.log(reason);
  }

  /** Drops every client. Returns the inputs that bring its GTC orders into the next day. */
  endDay(): Input[] {
    this.dropAll('the trading day ended');
    return this.exchange.carryOver();
  }

  /** Starts the books and the sequence numbers afresh. */
  reset(listings: readonly Listing[]): void {
    this.exchange = new Exchange(this.options.protocol, { ...this.options, listings });
    this.faults.clear();
  }

  close(): void {
    this.stopTicking?.();
    this.listener?.close();
    this.dropAll('the simulator stopped');
  }

  private dropAll(reason: string): void {
    for (const line of this.lines) line.drop(reason);
    this.flush();
  }
}
