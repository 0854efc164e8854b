import type { Clock } from '#main/host/clock';
import type { Host } from '#main/host/host';
import type { Link, LinkHandlers, Network } from '#main/host/network';

/**
 * The world as one process sees it. The process can sleep, and it can be killed in the middle of a call: the call
 * runs on, but nothing that it does is seen.
 */
export class MortalHost implements Host {
  alive = true;
  /** Hears of every write just before the network does. */
  onWrite = (_bytes: Buffer) => {};
  private readonly handles = new Set<{ close(): void }>();
  private sleptMs = 0;
  private whileAsleep: (() => void)[] | undefined;

  constructor(private readonly world: Host) {}

  readonly clock: Clock = {
    now: () => this.world.clock.now(),
    elapsedMs: () => this.world.clock.elapsedMs() - this.sleptMs,
    after: (delayMs, action) => {
      const dueMs = this.clock.elapsedMs() + delayMs;
      let stopped = false;
      const fire = this.guarded(() => {
        const leftMs = dueMs - this.clock.elapsedMs();
        if (stopped) return;
        if (leftMs > 0) stop = this.world.clock.after(leftMs, fire);
        else action();
      });
      let stop = this.world.clock.after(delayMs, fire);
      return () => {
        stopped = true;
        stop();
      };
    },
  };

  readonly network: Network = {
    connect: (address, source, handlers) =>
      this.own(handlers, (told) => this.world.network.connect(address, source, told)),
    listen: async (address, accept) => {
      const listener = await this.world.network.listen(address, (link, peer) => {
        const handlers = {} as LinkHandlers;
        let told: LinkHandlers;
        const owned = this.own(handlers, (guarded) => {
          told = guarded;
          return link;
        });
        Object.assign(handlers, accept(owned, peer));
        return told;
      });
      this.handles.add(listener);
      return listener;
    },
  };

  get asleep() {
    return this.whileAsleep !== undefined;
  }

  /** The system closes a dead process's sockets. */
  kill() {
    this.alive = false;
    for (const handle of this.handles) handle.close();
  }

  /** The wall clock goes on. The monotonic one stands still on some systems, and not on others. */
  sleep(ms: number, monotonicStops: boolean) {
    this.whileAsleep = [];
    this.world.clock.after(ms, () => {
      const missed = this.whileAsleep;
      this.whileAsleep = undefined;
      if (monotonicStops) this.sleptMs += ms;
      for (const action of missed) action();
    });
  }

  private guarded<Args extends unknown[]>(action: (...args: Args) => void) {
    const run = (...args: Args) => {
      if (this.whileAsleep) this.whileAsleep.push(() => run(...args));
      else if (this.alive) action(...args);
    };
    return run;
  }

  private own(handlers: LinkHandlers & { opened?(): void }, open: (told: Required<typeof handlers>) => Link): Link {
    let closed = !this.alive;
    const link = open({
      opened: this.guarded(() => closed || handlers.opened()),
      received: this.guarded((chunk) => closed || handlers.received(chunk)),
      closed: this.guarded((reason) => closed || handlers.closed(reason)),
    });
    const owned = {
      write: (bytes: Buffer) => {
        if (closed) return;
        this.onWrite(bytes);
        link.write(bytes);
      },
      unsentBytes: () => link.unsentBytes(),
      close: () => {
        closed = true;
        this.handles.delete(owned);
        link.close();
      },
    };
    this.handles.add(owned);
    if (closed) owned.close();
    return owned;
  }
}
