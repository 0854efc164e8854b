import type { Host } from '#main/host/host';
import type { LoggedInput } from '#main/simulator/gateway';
import { MarketClock } from '#main/simulator/market-clock';
import { Simulator } from '#main/simulator/simulator';
import { UserError } from '#shared/problem';
import type { ProtocolId } from '#shared/protocol/protocol';
import type { Control } from '#shared/simulator/controls';
import { MortalHost } from './mortal-host';

export const ADDRESS = { host: '127.0.0.1', port: 9400 };
const HEARTBEAT_MS = 5000;

/** The simulator as a process that can be killed. Like the built-in one, it comes back by replaying its inputs. */
export class Market {
  /** Everything that has changed the exchange today. */
  readonly inputs: LoggedInput[] = [];
  simulator: Simulator;
  host: MortalHost;
  private readonly marketClock: MarketClock;

  constructor(
    private readonly world: Host,
    private readonly protocol: ProtocolId,
    private readonly seed: number,
  ) {
    this.marketClock = new MarketClock(world.clock);
  }

  get exchange() {
    return this.simulator.gateway().exchange;
  }

  async start() {
    const { protocol, seed, marketClock, inputs } = this;
    this.host = new MortalHost(this.world);
    this.simulator = new Simulator(this.host, {
      protocols: [protocol],
      seed,
      marketClock,
      heartbeatMs: HEARTBEAT_MS,
      keep: (kept) => inputs.push(...kept),
      onNewDay: () => inputs.splice(0),
    });
    const gateway = this.simulator.gateway();
    for (const { timeMs, input } of inputs) gateway.exchange.apply(timeMs, input);
    for (const { login, connected } of gateway.exchange.accounts.values()) {
      if (connected) gateway.apply({ kind: 'disconnect', login });
    }
    await gateway.listen(ADDRESS);
  }

  /** A control that does not fit the moment, such as dropping a line that is already down, does nothing. */
  control(control: Control) {
    try {
      if (this.host.alive) this.simulator.control(control);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
    }
  }
}
