import { grouped } from '#shared/decimal';
import { MOST_BLOCK_BYTES, MOST_INTERFACES } from '../limits';
import { DamagedCapture, type Packet, type PacketFormat, u16At, u32At } from './packet-format';

export const Block = { section: 0x0a0d0d0a, interface: 1, oldPacket: 2, simplePacket: 3, packet: 6 } as const;
export const BYTE_ORDER_MAGIC = 0x1a2b3c4d;

/** Type, length, and the length again. */
const SHORTEST_BLOCK_BYTES = 12;
const PACKET_DATA_OFFSET = 28;
const TIME_RESOLUTION_OPTION = 9;
const TIME_OFFSET_OPTION = 14;
const MILLION = 1_000_000n;

interface Interface {
  readonly linkType: number;
  readonly snapBytes: number;
  ticksPerSecond: bigint;
  offsetUs: number;
}

export function pcapngFormat(head: Buffer): PacketFormat | undefined {
  // The section's type is also a run of blank lines, which text may start with.
  const isText = head.length >= 8 && !head.subarray(4, 8).includes(0);
  return head.length >= 8 && head.readUInt32BE(0) === Block.section && !isText ? new Pcapng() : undefined;
}

/** Each section has its own byte order and interfaces. Blocks that hold no packet are passed over. */
class Pcapng implements PacketFormat {
  private littleEndian = true;
  private interfaces: Interface[] = [];

  lengthAt(bytes: Buffer, at: number): number | undefined {
    if (bytes.length - at < SHORTEST_BLOCK_BYTES) return undefined;
    if (bytes.readUInt32BE(at) === Block.section) {
      this.littleEndian = bytes.readUInt32LE(at + 8) === BYTE_ORDER_MAGIC;
      if (this.u32(bytes, at + 8) !== BYTE_ORDER_MAGIC) throw new DamagedCapture('a section has no byte-order mark');
    }
    const lengthBytes = this.u32(bytes, at + 4);
    if (lengthBytes > MOST_BLOCK_BYTES) {
      throw new DamagedCapture(
        `a block claims ${grouped(lengthBytes)} bytes, and the limit is ${grouped(MOST_BLOCK_BYTES)}`,
      );
    }
    if (lengthBytes >= SHORTEST_BLOCK_BYTES && lengthBytes % 4 === 0) return lengthBytes;
    throw new DamagedCapture(`a block has the impossible length ${lengthBytes}`);
  }

  read(block: Buffer): Packet | undefined {
    if (block.length < SHORTEST_BLOCK_BYTES) return undefined;
    const lengthBytes = this.u32(block, 4);
    const whole = block.length === lengthBytes;
    if (whole && this.u32(block, lengthBytes - 4) !== lengthBytes) {
      throw new DamagedCapture('the lengths at the two ends of a block differ');
    }
    const type = this.u32(block, 0);
    if (type === Block.packet || type === Block.oldPacket) {
      if (!whole && block.length < PACKET_DATA_OFFSET) return undefined;
      return this.packet(block, type, lengthBytes - PACKET_DATA_OFFSET - 4);
    }
    if (!whole) return undefined;
    if (type === Block.section) this.interfaces = [];
    if (type === Block.interface) this.addInterface(block);
    return type === Block.simplePacket ? this.simplePacket(block) : undefined;
  }

  private packet(block: Buffer, type: number, roomBytes: number): Packet {
    const capturedBytes = roomBytes < 0 ? 0 : this.u32(block, 20);
    if (capturedBytes > roomBytes) throw new DamagedCapture('a packet is longer than its block');
    const from = this.interfaceAt(type === Block.packet ? this.u32(block, 8) : u16At(block, 8, this.littleEndian));
    return {
      linkType: from.linkType,
      timeUs: timeOf(this.u32(block, 12), this.u32(block, 16), from),
      bytes: block.subarray(PACKET_DATA_OFFSET, PACKET_DATA_OFFSET + capturedBytes),
    };
  }

  private simplePacket(block: Buffer): Packet {
    const { linkType, snapBytes } = this.interfaceAt(0);
    const capturedBytes = Math.min(this.u32(block, 8), snapBytes || MOST_BLOCK_BYTES);
    return { linkType, timeUs: undefined, bytes: block.subarray(12, -4).subarray(0, capturedBytes) };
  }

  private addInterface(block: Buffer): void {
    if (block.length < 20) throw new DamagedCapture('an interface block is too short');
    if (this.interfaces.length === MOST_INTERFACES) {
      throw new DamagedCapture(`a section has more than ${grouped(MOST_INTERFACES)} interfaces`);
    }
    const { littleEndian } = this;
    const linkType = u16At(block, 8, littleEndian);
    const added: Interface = { linkType, snapBytes: this.u32(block, 12), ticksPerSecond: MILLION, offsetUs: 0 };
    for (let at = 16; at + 8 <= block.length; ) {
      const code = u16At(block, at, littleEndian);
      const value = block.subarray(at + 4, at + 4 + u16At(block, at + 2, littleEndian));
      if (code === TIME_RESOLUTION_OPTION && value.length === 1) {
        const resolution = value.readUInt8();
        added.ticksPerSecond = (resolution & 0x80 ? 2n : 10n) ** BigInt(resolution & 0x7f);
      } else if (code === TIME_OFFSET_OPTION && value.length === 8) {
        added.offsetUs = Number(littleEndian ? value.readBigInt64LE() : value.readBigInt64BE()) * 1e6;
      }
      at += 4 + Math.ceil(value.length / 4) * 4;
    }
    this.interfaces.push(added);
  }

  private interfaceAt(index: number): Interface {
    const found = this.interfaces[index];
    if (!found) throw new DamagedCapture(`a packet names interface ${index}, which the file has not described`);
    return found;
  }

  private u32(bytes: Buffer, at: number): number {
    return u32At(bytes, at, this.littleEndian);
  }
}

function timeOf(high: number, low: number, { ticksPerSecond, offsetUs }: Interface): number | undefined {
  const sinceOffsetUs =
    ticksPerSecond === MILLION
      ? high * 2 ** 32 + low
      : Number((((BigInt(high) << 32n) | BigInt(low)) * MILLION) / ticksPerSecond);
  const timeUs = sinceOffsetUs + offsetUs;
  return Number.isSafeInteger(timeUs) && timeUs >= 0 ? timeUs : undefined;
}
