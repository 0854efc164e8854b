/** Writes byte streams as a pcapng file of well-formed Ethernet, IPv4 and TCP. It returns bytes and does no output. */
import type { Direction } from '#shared/protocol/message';
import type { Address } from '#shared/settings/address';
import { Block, BYTE_ORDER_MAGIC } from '../packets/pcapng';
import { Flag, IPV4_ETHERTYPE, LinkType, TCP } from '../packets/segment';

const ETHERNET_BYTES = 14;
const IP_BYTES = 20;
const TCP_BYTES = 20;
const MOST_SEGMENT_BYTES = 1460;
const MOST_COMMENT_BYTES = 4096;
const COMMENT_OPTION = 1;
const APPLICATION_OPTION = 4;

function words(...values: number[]): Buffer {
  const bytes = Buffer.alloc(values.length * 4);
  values.forEach((value, index) => void bytes.writeUInt32LE(value, index * 4));
  return bytes;
}

function padded(bytes: Buffer): Buffer[] {
  return [bytes, Buffer.alloc(-bytes.length & 3)];
}

function option(code: number, text: string): Buffer[] {
  const value = Buffer.from(text).subarray(0, MOST_COMMENT_BYTES);
  return [words(code + value.length * 2 ** 16), ...padded(value), words(0)];
}

function block(type: number, ...body: Buffer[]): Buffer {
  const lengthBytes = body.reduce((sum, part) => sum + part.length, 12);
  return Buffer.concat([words(type, lengthBytes), ...body, words(lengthBytes)], lengthBytes);
}

/** The start of a file: version 1.0, of unstated length, with one interface that counts microseconds. */
export function pcapngHeader(): Buffer {
  return Buffer.concat([
    block(
      Block.section,
      words(BYTE_ORDER_MAGIC, 1, 0xffff_ffff, 0xffff_ffff),
      ...option(APPLICATION_OPTION, 'Buttonwood'),
    ),
    block(Block.interface, words(LinkType.ethernet, 0)),
  ]);
}

function checksum(bytes: Buffer, start = 0): number {
  let sum = start;
  for (let at = 0; at < bytes.length; at += 2) sum += ((bytes[at] ?? 0) << 8) + (bytes[at + 1] ?? 0);
  while (sum > 0xffff) sum = (sum & 0xffff) + (sum >>> 16);
  return sum ^ 0xffff;
}

interface End {
  readonly ip: Buffer;
  readonly port: number;
  seq: number;
}

/** One connection's packets. Both hosts are IPv4 addresses. */
export class TcpWriter {
  private readonly senders: Readonly<Record<Direction, End>>;

  constructor(client: Address, gateway: Address) {
    const end = ({ host, port }: Address, seq: number): End => ({
      ip: Buffer.from(host.split('.').map(Number)),
      port,
      seq,
    });
    this.senders = { out: end(client, 1000), in: end(gateway, 5000) };
  }

  open(timeUs: number, comment?: string): Buffer {
    return Buffer.concat([
      this.packet('out', Flag.syn, timeUs, undefined, comment),
      this.packet('in', Flag.syn | Flag.ack, timeUs),
      this.packet('out', Flag.ack, timeUs),
    ]);
  }

  data(direction: Direction, bytes: Buffer, timeUs: number): Buffer {
    const first = this.packet(direction, Flag.push | Flag.ack, timeUs, bytes.subarray(0, MOST_SEGMENT_BYTES));
    if (bytes.length <= MOST_SEGMENT_BYTES) return first;
    return Buffer.concat([first, this.data(direction, bytes.subarray(MOST_SEGMENT_BYTES), timeUs)]);
  }

  /** An empty packet that carries a comment. */
  remark(timeUs: number, comment: string): Buffer {
    return this.packet('out', Flag.ack, timeUs, undefined, comment);
  }

  close(first: Direction, timeUs: number, comment?: string): Buffer {
    return Buffer.concat([
      this.packet(first, Flag.fin | Flag.ack, timeUs, undefined, comment),
      this.packet(opposite(first), Flag.fin | Flag.ack, timeUs),
      this.packet(first, Flag.ack, timeUs),
    ]);
  }

  private packet(direction: Direction, flags: number, timeUs: number, payload?: Buffer, comment?: string): Buffer {
    const [from, to] = [this.senders[direction], this.senders[opposite(direction)]];
    const payloadBytes = payload?.length ?? 0;
    const frame = Buffer.alloc(ETHERNET_BYTES + IP_BYTES + TCP_BYTES + payloadBytes);
    // Locally administered addresses, made from the IP addresses.
    frame.set([2, 0, ...to.ip, 2, 0, ...from.ip]);
    frame.writeUInt16BE(IPV4_ETHERTYPE, 12);

    const ip = frame.subarray(ETHERNET_BYTES, ETHERNET_BYTES + IP_BYTES);
    ip.set([0x45, 0, 0, 0, 0, 0, 0x40, 0, 64, TCP, 0, 0, ...from.ip, ...to.ip]);
    ip.writeUInt16BE(frame.length - ETHERNET_BYTES, 2);
    ip.writeUInt16BE(checksum(ip), 10);

    const tcp = frame.subarray(ETHERNET_BYTES + IP_BYTES);
    tcp.writeUInt16BE(from.port, 0);
    tcp.writeUInt16BE(to.port, 2);
    tcp.writeUInt32BE(from.seq, 4);
    tcp.writeUInt32BE(flags & Flag.ack ? to.seq : 0, 8);
    tcp.set([(TCP_BYTES / 4) << 4, flags, 0xff, 0xff], 12);
    payload?.copy(tcp, TCP_BYTES);
    tcp.writeUInt16BE(checksum(tcp, (checksum(ip.subarray(12)) ^ 0xffff) + TCP + tcp.length), 16);
    from.seq = (from.seq + payloadBytes + (flags & (Flag.syn | Flag.fin) ? 1 : 0)) >>> 0;

    const head = words(0, Math.floor(timeUs / 2 ** 32), Math.floor(timeUs % 2 ** 32), frame.length, frame.length);
    return block(Block.packet, head, ...padded(frame), ...(comment ? option(COMMENT_OPTION, comment) : []));
  }
}

function opposite(direction: Direction): Direction {
  return direction === 'out' ? 'in' : 'out';
}
