import { grouped } from '#shared/decimal';
import { MOST_PACKET_BYTES } from '../limits';
import { DamagedCapture, type Packet, type PacketFormat, u32At } from './packet-format';

const FILE_HEADER_BYTES = 24;
const RECORD_HEADER_BYTES = 16;
const MICROSECOND_MAGIC = 0xa1b2c3d4;
const NANOSECOND_MAGIC = 0xa1b23c4d;

/** The classic format, if the file starts as one. */
export function pcapFormat(head: Buffer): PacketFormat | undefined {
  for (const littleEndian of [true, false]) {
    const magic = head.length < 4 ? 0 : u32At(head, 0, littleEndian);
    if (magic === MICROSECOND_MAGIC) return new Pcap(littleEndian, 1);
    if (magic === NANOSECOND_MAGIC) return new Pcap(littleEndian, 1000);
  }
  return undefined;
}

class Pcap implements PacketFormat {
  private linkType: number | undefined;

  constructor(
    private readonly littleEndian: boolean,
    private readonly ticksPerUs: number,
  ) {}

  lengthAt(bytes: Buffer, at: number): number | undefined {
    if (this.linkType === undefined) return FILE_HEADER_BYTES;
    if (bytes.length - at < RECORD_HEADER_BYTES) return undefined;
    const capturedBytes = u32At(bytes, at + 8, this.littleEndian);
    if (capturedBytes <= MOST_PACKET_BYTES) return RECORD_HEADER_BYTES + capturedBytes;
    throw new DamagedCapture(
      `a packet claims ${grouped(capturedBytes)} bytes, and the limit is ${grouped(MOST_PACKET_BYTES)}`,
    );
  }

  read(record: Buffer): Packet | undefined {
    const { linkType, littleEndian } = this;
    if (linkType === undefined) {
      // The upper half of the word says whether frames keep their checksum.
      if (record.length === FILE_HEADER_BYTES) this.linkType = u32At(record, 20, littleEndian) & 0xffff;
      return undefined;
    }
    if (record.length < RECORD_HEADER_BYTES) return undefined;
    const timeUs = u32At(record, 0, littleEndian) * 1e6 + Math.floor(u32At(record, 4, littleEndian) / this.ticksPerUs);
    return { linkType, timeUs, bytes: record.subarray(RECORD_HEADER_BYTES) };
  }
}
