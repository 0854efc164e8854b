import type { Clock } from '#main/host/clock';
import type { Link, LinkHandlers, Network } from '#main/host/network';
import type { Address } from '#shared/settings/address';

class End implements Link {
  peer!: End;
  handlers?: LinkHandlers;
  open = true;

  constructor(private readonly clock: Clock) {}

  write(bytes: Buffer) {
    const copy = Buffer.from(bytes);
    if (this.open) this.clock.after(0, () => this.peer.open && this.peer.handlers?.received(copy));
  }

  unsentBytes() {
    return 0;
  }

  close() {
    this.open = false;
    this.clock.after(0, () => this.peer.lose('the other side closed the connection'));
  }

  lose(reason: string) {
    if (!this.open) return;
    this.open = false;
    this.handlers?.closed(reason);
  }
}

/** Connections inside one process. Bytes travel when the clock is advanced. */
export class MemoryNetwork implements Network {
  private readonly acceptors = new Map<number, (link: Link, peer: string) => LinkHandlers>();
  private ends: End[] = [];
  private nextPort = 40_000;

  constructor(private readonly clock: Clock) {}

  connect({ port }: Address, sourceAddress: string, handlers: LinkHandlers & { opened(): void }) {
    const [near, far] = [new End(this.clock), new End(this.clock)];
    Object.assign(near, { peer: far, handlers });
    far.peer = near;
    this.ends.push(near, far);
    this.clock.after(0, () => {
      const accept = this.acceptors.get(port);
      if (!accept) near.lose('nothing is listening at that address');
      else if (near.open) {
        far.handlers = accept(far, `${sourceAddress || '127.0.0.1'}:${this.nextPort++}`);
        handlers.opened();
      }
    });
    return near;
  }

  async listen(address: Address, accept: (link: Link, peer: string) => LinkHandlers) {
    const port = address.port || this.nextPort++;
    this.acceptors.set(port, accept);
    return { address: { ...address, port }, close: () => void this.acceptors.delete(port) };
  }

  /** Breaks every connection, losing whatever is on its way. */
  cut() {
    for (const end of this.ends.splice(0)) end.lose('the other side reset the connection');
  }
}
