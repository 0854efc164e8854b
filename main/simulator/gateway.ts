import type { ProtocolId } from '#shared/protocol/protocol';
import type { Address } from '#shared/settings/address';
import { Alarm, type Clock, every, type StopTimer } from '../host/clock';
import type { Host } from '../host/host';
import type { Listener } from '../host/network';
import { ClientLine } from './client-line';
import { Exchange, type Input } from './exchange';
import type { VenueOptions } from './venue';

const TICK_MS = 250;
const BACKLOG_RETRY_MS = 5;

export interface LoggedInput {
  readonly protocol: ProtocolId;
  readonly timeMs: number;
  readonly input: Input;
  /** The exchange's digest just after it. */
  readonly digest: number;
}

export interface GatewayOptions extends VenueOptions {
  readonly protocol: ProtocolId;
  readonly marketNow: () => number;
  /** Is given every input before any reply to it is written. */
  readonly keep: (inputs: readonly LoggedInput[]) => void;
  readonly log: (text: string) => void;
}

/** Puts an exchange on the network. */
export class Gateway {
  readonly clock: Clock;
  readonly log: (text: string) => void;
  exchange: Exchange;
  private readonly lines = new Set<ClientLine>();
  private readonly flushSoon: Alarm;
  private unkept: LoggedInput[] = [];
  private listener: Listener | undefined;
  private stopTicking: StopTimer | undefined;

  constructor(
    private readonly host: Host,
    private readonly options: GatewayOptions,
  ) {
    this.clock = host.clock;
    this.log = options.log;
    this.exchange = new Exchange(options.protocol, options);
    this.flushSoon = new Alarm(host.clock, () => this.flush());
  }

  get address(): Address | undefined {
    return this.listener?.address;
  }

  async listen(address: Address): Promise<void> {
    this.listener = await this.host.network.listen(address, (link, peer) => {
      const line = new ClientLine(this, link, peer);
      this.lines.add(line);
      return {
        received: (chunk) => {
          line.received(chunk);
          this.flush();
        },
        closed: (reason) => line.drop(reason),
      };
    });
    this.stopTicking = every(this.clock, TICK_MS, () => {
      for (const line of this.lines) line.checkSilence();
      this.apply({ kind: 'advance' });
    });
  }

  apply(input: Input, timeMs = Math.floor(this.options.marketNow())): void {
    const { exchange } = this;
    const before = exchange.digest;
    exchange.apply(timeMs, input);
    // Time passing is implied by the next input, unless it produced a reply that has to be kept first.
    if (input.kind !== 'advance' || exchange.digest !== before) {
      this.unkept.push({ protocol: this.options.protocol, timeMs, input, digest: exchange.digest });
    }
    this.flushSoon.start(0);
  }

  flush(): void {
    this.flushSoon.stop();
    if (this.unkept.length > 0) this.options.keep(this.unkept.splice(0));
    for (const line of this.lines) if (line.deliver()) this.flushSoon.start(BACKLOG_RETRY_MS);
  }

  lineClosed(line: ClientLine, reason: string): void {
    this.lines.delete(line);
    this.log(reason);
  }

  /** Drops every client, and starts the books and the sequence numbers afresh. */
  newDay(): void {
    this.dropAll('the trading day ended');
    this.exchange = new Exchange(this.options.protocol, this.options);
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
