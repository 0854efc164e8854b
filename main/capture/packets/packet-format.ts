export interface Packet {
  /** A LINKTYPE_ number of the tcpdump registry. */
  readonly linkType: number;
  readonly timeUs: number | undefined;
  /** As captured, which may be less than was on the wire. */
  readonly bytes: Buffer;
}

/** Nothing past this point of the file can be trusted. */
export class DamagedCapture extends Error {}

/** A file of records that each say their own length. Both methods may throw `DamagedCapture`. */
export interface PacketFormat {
  /** The length of the record that starts here, or `undefined` until enough of it has come to tell. */
  lengthAt(bytes: Buffer, at: number): number | undefined;
  /** The packet in a record, if it holds one. The last record of a file may be shorter than it claims. */
  read(record: Buffer): Packet | undefined;
  /** Whether bytes left over at the end are only padding. */
  isPadding?(rest: Buffer): boolean;
}

export function u16At(bytes: Buffer, at: number, littleEndian: boolean): number {
  return littleEndian ? bytes.readUInt16LE(at) : bytes.readUInt16BE(at);
}

export function u32At(bytes: Buffer, at: number, littleEndian: boolean): number {
  return littleEndian ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
}
