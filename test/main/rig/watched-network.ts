import type { Link, LinkHandlers, Network } from '#main/host/network';

interface End {
  opened: boolean;
  closed: boolean;
  written: number;
  received: number;
  link?: Link;
}

/** Knows when nothing is on its way, so that a test on real sockets can move its clock without racing them. */
export class WatchedNetwork implements Network {
  private readonly clients: End[] = [];
  private readonly servers: End[] = [];
  private readonly opened: End[] = [];

  constructor(private readonly network: Network) {}

  get quiet() {
    if (this.clients.some((end) => !end.opened && !end.closed) || this.opened.length !== this.servers.length)
      return false;
    return this.opened.every((near, index) => {
      const far = this.servers[index];
      if (near.closed || far.closed) return near.closed && far.closed;
      return near.written === far.received && far.written === near.received;
    });
  }

  connect(address, sourceAddress, handlers) {
    const end = this.end(this.clients);
    const opened = () => {
      end.opened = true;
      this.opened.push(end);
      handlers.opened();
    };
    end.link = this.counted(end, this.network.connect(address, sourceAddress, { ...this.told(end, handlers), opened }));
    return end.link;
  }

  listen(address, accept) {
    return this.network.listen(address, (link, peer) => {
      const end = this.end(this.servers);
      return this.told(end, accept(this.counted(end, link), peer));
    });
  }

  /** As the system does for a process that has died. */
  closeClients() {
    for (const end of this.clients) if (!end.closed) end.link.close();
  }

  private end(side: End[]) {
    side.push({ opened: false, closed: false, written: 0, received: 0 });
    return side.at(-1);
  }

  private counted(end: End, link: Link): Link {
    return {
      write(bytes) {
        end.written += bytes.length;
        link.write(bytes);
      },
      unsentBytes: () => link.unsentBytes(),
      close() {
        end.closed = true;
        link.close();
      },
    };
  }

  private told(end: End, handlers: LinkHandlers): LinkHandlers {
    return {
      received(chunk) {
        end.received += chunk.length;
        handlers.received(chunk);
      },
      closed(reason) {
        end.closed = true;
        handlers.closed(reason);
      },
    };
  }
}
