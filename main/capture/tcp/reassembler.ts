import { MOST_CONNECTIONS, MOST_WAITING_BYTES } from '../limits';
import { hostName, type Segment } from '../packets/segment';
import { type Piece, type Side, TcpConnection } from './tcp-connection';

const SWEEP_INTERVAL_US = 1_000_000;
const LISTED_CONNECTIONS = 50;
/** With more than this many, looking through them at each new connection would take longer than the reading. */
const FEW_BLOCKED = 256;

interface Tracked {
  readonly tcp: TcpConnection;
  /** The key of side 0's segments, and of side 1's. */
  readonly keys: readonly [string, string];
}

function keyOf(hosts: string, sourcePort: number, destinationPort: number): string {
  return hosts + String.fromCharCode(sourcePort, destinationPort);
}

/** Sorts segments into their connections, within the limits on how many there are and how much they hold. */
export class Reassembler {
  connectionCount = 0;
  readonly firstConnections: TcpConnection[] = [];
  private readonly byKey = new Map<string, Tracked>();
  /** Oldest first. */
  private readonly tracked = new Set<Tracked>();
  private readonly blocked = new Set<TcpConnection>();
  private waitingBytes = 0;
  private sweptUs = 0;

  constructor(
    private readonly deliver: (piece: Piece) => void,
    /** Connections that matter are the last to be forgotten. */
    private readonly matters: (tcp: TcpConnection) => boolean,
  ) {}

  /** `turn` rises with each segment, and comes back on the pieces so that connections can be put in order. */
  add(segment: Segment, turn: number): void {
    const key = keyOf(segment.hosts, segment.sourcePort, segment.destinationPort);
    const known = this.byKey.get(key);
    const side: Side = known?.keys[0] === key ? 0 : 1;
    if (known?.tcp.owns(side, segment)) this.change(known.tcp, () => known.tcp.add(side, segment, turn));
    else {
      if (known) this.forget(known);
      const tcp = this.open(key, segment, (known?.tcp.use ?? 0) + 1);
      this.change(tcp, () => tcp.add(0, segment, turn));
    }
    if (this.blocked.size > 0) this.sweep(segment.timeUs ?? this.sweptUs);
  }

  /** The earliest turn, from `overdueTurn` on, that a piece still to come may have. */
  earliestWaiting(overdueTurn: number): number {
    let earliest = Number.POSITIVE_INFINITY;
    for (const tcp of this.blocked) {
      if (tcp.waitingTurn < overdueTurn) this.change(tcp, () => tcp.anchor());
      earliest = Math.min(earliest, tcp.waitingTurn);
    }
    return Math.max(earliest, overdueTurn);
  }

  end(): void {
    for (const each of this.tracked) this.forget(each);
  }

  private open(key: string, { hosts, sourcePort, destinationPort }: Segment, use: number): TcpConnection {
    const [source, destination] = [hosts.slice(0, hosts.length / 2), hosts.slice(hosts.length / 2)];
    const from = { host: hostName(source), port: sourcePort };
    const to = { host: hostName(destination), port: destinationPort };
    this.makeRoom();
    // This may be a reconnection, whose messages must come after all of the connection before it.
    for (const older of this.blocked.size <= FEW_BLOCKED ? this.blocked : []) {
      const sameGateway = older.ends.some(({ host, port }) => host === to.host && port === to.port);
      if (sameGateway && older.closing) this.change(older, () => older.giveUp());
    }

    const tcp = new TcpConnection([from, to], use, this.deliver);
    const added: Tracked = { tcp, keys: [key, keyOf(destination + source, destinationPort, sourcePort)] };
    for (const each of added.keys) this.byKey.set(each, added);
    this.tracked.add(added);
    if (++this.connectionCount <= LISTED_CONNECTIONS) this.firstConnections.push(tcp);
    return tcp;
  }

  /** Forgets a tenth at a time, so that a flood of connections does not cost a search for each. */
  private makeRoom(): void {
    if (this.tracked.size < MOST_CONNECTIONS) return;
    const worth = ({ tcp }: Tracked): number => (!tcp.ended && this.matters(tcp) ? 1 : 0);
    const leastFirst = [...this.tracked].sort((a, b) => worth(a) - worth(b));
    for (const each of leastFirst.slice(0, MOST_CONNECTIONS / 10)) this.forget(each);
  }

  private sweep(nowUs: number): void {
    if (this.waitingBytes <= MOST_WAITING_BYTES && Math.abs(nowUs - this.sweptUs) < SWEEP_INTERVAL_US) return;
    this.sweptUs = nowUs;
    const crowded = this.waitingBytes > MOST_WAITING_BYTES;
    for (const tcp of this.blocked) {
      const needsRoom = crowded && this.waitingBytes > MOST_WAITING_BYTES / 2;
      if (needsRoom || tcp.isOverdue(nowUs)) this.change(tcp, () => tcp.giveUp());
    }
  }

  private forget(gone: Tracked): void {
    this.change(gone.tcp, () => gone.tcp.end());
    this.tracked.delete(gone);
    for (const key of gone.keys) this.byKey.delete(key);
  }

  private change(tcp: TcpConnection, action: () => void): void {
    this.waitingBytes -= tcp.waitingBytes;
    action();
    this.waitingBytes += tcp.waitingBytes;
    if (tcp.blocked) this.blocked.add(tcp);
    else this.blocked.delete(tcp);
  }
}
