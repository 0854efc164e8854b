/** Builds captures byte by byte from the file formats' own descriptions, sharing no code with the product's writer. */

export const START_US = Date.parse('2026-12-21T15:04:00Z') * 1000;
const FIN = 0x01;
export const [SYN, RST, ACK] = [0x02, 0x04, 0x10];

export interface Packet {
  timeUs: number;
  ip: Buffer;
}

export function int(bytes: number, value: number | bigint, order: 'be' | 'le' = 'be') {
  const buffer = Buffer.from(
    BigInt.asUintN(bytes * 8, BigInt(value))
      .toString(16)
      .padStart(bytes * 2, '0'),
    'hex',
  );
  return order === 'le' ? buffer.reverse() : buffer;
}

const hex = (text: string) => Buffer.from(text, 'hex');
const join = (...parts: Buffer[]) => Buffer.concat(parts);

type Who = 'client' | 'gateway';

/** One TCP connection, whose packets are a millisecond apart unless the clock is moved. */
export class Wire {
  readonly seq: Record<Who, number>;
  readonly clock: { us: number };
  private readonly ports: Record<Who, number>;
  private readonly ipv6: boolean;

  constructor({ port = 50_000, gatewayPort = 9400, isn = 1000, ipv6 = false, clock = { us: START_US } } = {}) {
    this.seq = { client: isn, gateway: isn + 7 };
    this.ports = { client: port, gateway: gatewayPort };
    this.ipv6 = ipv6;
    this.clock = clock;
  }

  handshake() {
    return [this.packet('client', SYN), this.packet('gateway', SYN | ACK), this.packet('client', ACK)];
  }

  out(...frames: Buffer[]) {
    return this.packet('client', ACK, join(...frames));
  }

  in(...frames: Buffer[]) {
    return this.packet('gateway', ACK, join(...frames));
  }

  close(first: Who = 'client') {
    return [this.packet(first, FIN | ACK), this.packet(first === 'client' ? 'gateway' : 'client', FIN | ACK)];
  }

  packet(from: Who, flags: number, payload: Buffer = Buffer.alloc(0)): Packet {
    const to = from === 'client' ? 'gateway' : 'client';
    const ports = join(int(2, this.ports[from]), int(2, this.ports[to]));
    const numbers = join(int(4, this.seq[from]), int(4, flags & ACK ? this.seq[to] : 0));
    // Six words of header: the last holds four no-operation options.
    const tcp = join(ports, numbers, int(1, 0x60), int(1, flags), hex('ffff0000000001010101'), payload);
    this.seq[from] += payload.length + (flags & (SYN | FIN) ? 1 : 0);
    const host = (who: Who) => hex(`${this.ipv6 ? '20010db8'.padEnd(30, '0') : '0a0000'}0${who === 'client' ? 1 : 2}`);
    const ip = this.ipv6
      ? join(hex('60000000'), int(2, tcp.length + 8), hex('3c40'), host(from), host(to), hex('0600010400000000'), tcp)
      : join(hex('4500'), int(2, tcp.length + 20), hex('0000400040060000'), host(from), host(to), tcp);
    this.clock.us += 1000;
    return { timeUs: this.clock.us, ip };
  }
}

const ethertype = (ip: Buffer) => hex(ip[0] >> 4 === 6 ? '86dd' : '0800');
const macs = hex('020000000002020000000001');
const padTo60 = (frame: Buffer) => join(frame, Buffer.alloc(Math.max(0, 60 - frame.length)));

export const links = {
  ethernet: { type: 1, wrap: (ip: Buffer) => padTo60(join(macs, ethertype(ip), ip)) },
  'ethernet with its checksum': { type: 1, wrap: (ip: Buffer) => join(macs, ethertype(ip), ip, hex('deadbeef')) },
  vlan: { type: 1, wrap: (ip: Buffer) => join(macs, hex('81000064'), ethertype(ip), ip) },
  'two vlans': { type: 1, wrap: (ip: Buffer) => join(macs, hex('88a8000a81000064'), ethertype(ip), ip) },
  'linux cooked': { type: 113, wrap: (ip: Buffer) => join(hex('0000000100060200000000010000'), ethertype(ip), ip) },
  'linux cooked 2': {
    type: 276,
    wrap: (ip: Buffer) => join(ethertype(ip), hex('000000000002000100060200000000010000'), ip),
  },
  loopback: { type: 0, wrap: (ip: Buffer) => join(int(4, ip[0] >> 4 === 6 ? 30 : 2, 'le'), ip) },
  raw: { type: 101, wrap: (ip: Buffer) => ip },
};

interface Form {
  link?: keyof typeof links;
  order?: 'be' | 'le';
  nanoseconds?: boolean;
  snapBytes?: number;
}

export function pcap(
  packets: Packet[],
  { link = 'ethernet', order = 'le', nanoseconds, snapBytes = 262_144 }: Form = {},
) {
  const u32 = (value: number) => int(4, value, order);
  const magic = u32(nanoseconds ? 0xa1b23c4d : 0xa1b2c3d4);
  const head = join(magic, int(2, 2, order), int(2, 4, order), u32(0), u32(0), u32(snapBytes), u32(links[link].type));
  const records = packets.map(({ timeUs, ip }) => {
    const frame = links[link].wrap(ip);
    const kept = frame.subarray(0, snapBytes);
    const fraction = nanoseconds ? (timeUs % 1e6) * 1000 + 999 : timeUs % 1e6;
    return join(u32(Math.floor(timeUs / 1e6)), u32(fraction), u32(kept.length), u32(frame.length), kept);
  });
  return Buffer.concat([head, ...records]);
}

/** The packets are on a second interface, and a block of a kind that readers must pass over comes before them. */
export function pcapng(packets: Packet[], { link = 'ethernet', order = 'le', nanoseconds }: Form = {}) {
  const [u16, u32] = [2, 4].map((bytes) => (value: number | bigint) => int(bytes, value, order));
  const block = (type: number, ...parts: Buffer[]) => {
    const body = join(...parts, Buffer.alloc(-join(...parts).length & 3));
    return join(u32(type), u32(body.length + 12), body, u32(body.length + 12));
  };
  const resolution = nanoseconds ? [u16(9), u16(1), hex('09000000'), u32(0)] : [];
  const records = packets.map(({ timeUs, ip }) => {
    const frame = links[link].wrap(ip);
    const ticks = nanoseconds ? BigInt(timeUs) * 1000n + 999n : BigInt(timeUs);
    return block(6, u32(1), u32(ticks >> 32n), u32(ticks), u32(frame.length), u32(frame.length), frame);
  });
  return Buffer.concat([
    block(0x0a0d0d0a, u32(0x1a2b3c4d), u16(1), u16(0), int(8, -1)),
    block(1, u16(147), u16(0), u32(0)),
    block(1, u16(links[link].type), u16(0), u32(0), ...resolution),
    block(0xbad, hex('0102030405')),
    ...records,
  ]);
}
