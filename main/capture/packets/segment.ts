/** From a link-layer frame down to the TCP segment in it. Checksums are not verified: offloading leaves them wrong. */
import type { Packet } from './packet-format';

export const LinkType = {
  loopback: 0,
  ethernet: 1,
  oldRaw: 12,
  openBsdRaw: 14,
  raw: 101,
  openBsdLoopback: 108,
  linuxCooked: 113,
  ipv4: 228,
  ipv6: 229,
  linuxCooked2: 276,
} as const;

export const Flag = { fin: 0x01, syn: 0x02, reset: 0x04, push: 0x08, ack: 0x10 } as const;
export const TCP = 6;
export const IPV4_ETHERTYPE = 0x0800;

const IPV6_ETHERTYPE = 0x86dd;
const vlanEthertypes = new Set([0x8100, 0x88a8, 0x9100]);
const knownLinkTypes = new Set<number>(Object.values(LinkType));
const Ipv6Header = { hopByHop: 0, routing: 43, fragment: 44, authentication: 51, destination: 60 } as const;
const ipv6Extensions = new Set<number>(Object.values(Ipv6Header));

export interface Segment {
  /** The source address and then the destination, a character for each byte, to serve as a key. */
  readonly hosts: string;
  readonly sourcePort: number;
  readonly destinationPort: number;
  readonly seq: number;
  readonly ack: number;
  readonly flags: number;
  readonly payload: Buffer;
  /** As sent, which is more than the payload where the capture's snapshot length cut it. */
  readonly lengthBytes: number;
  readonly timeUs: number | undefined;
}

export function isKnownLinkType(linkType: number): boolean {
  return knownLinkTypes.has(linkType);
}

export function segmentOf(packet: Packet): Segment | undefined {
  const { bytes } = packet;
  const at = ipOffset(packet);
  if (at === undefined || bytes.length < at + 40) return undefined;
  const version = bytes.readUInt8(at) >> 4;
  return version === 4 ? inIpv4(packet, at) : version === 6 ? inIpv6(packet, at) : undefined;
}

function ipOffset({ linkType, bytes }: Packet): number | undefined {
  switch (linkType) {
    case LinkType.ethernet:
      return afterTags(bytes, 12, 14);
    case LinkType.linuxCooked:
      return afterTags(bytes, 14, 16);
    case LinkType.linuxCooked2:
      return afterTags(bytes, 0, 20);
    case LinkType.loopback:
    case LinkType.openBsdLoopback:
      return 4;
    default:
      return isKnownLinkType(linkType) ? 0 : undefined;
  }
}

function afterTags(bytes: Buffer, firstTypeAt: number, firstBodyAt: number): number | undefined {
  for (let typeAt = firstTypeAt, bodyAt = firstBodyAt; bodyAt <= bytes.length; typeAt = bodyAt + 2, bodyAt += 4) {
    const ethertype = bytes.readUInt16BE(typeAt);
    if (ethertype === IPV4_ETHERTYPE || ethertype === IPV6_ETHERTYPE) return bodyAt;
    if (!vlanEthertypes.has(ethertype)) break;
  }
  return undefined;
}

function inIpv4(packet: Packet, at: number): Segment | undefined {
  const { bytes } = packet;
  const isLaterFragment = (bytes.readUInt16BE(at + 6) & 0x1fff) !== 0;
  if (bytes[at + 9] !== TCP || isLaterFragment) return undefined;
  // A card that segments for its host is handed packets with no length.
  const end = at + (bytes.readUInt16BE(at + 2) || bytes.length - at);
  return inTcp(packet, bytes.toString('latin1', at + 12, at + 20), at + (bytes.readUInt8(at) & 0x0f) * 4, end);
}

function inIpv6(packet: Packet, start: number): Segment | undefined {
  const { bytes } = packet;
  let header = bytes.readUInt8(start + 6);
  let at = start + 40;
  const end = at + (bytes.readUInt16BE(start + 4) || bytes.length - at);
  while (ipv6Extensions.has(header) && at + 8 <= bytes.length) {
    if (header === Ipv6Header.fragment && bytes.readUInt16BE(at + 2) >> 3 !== 0) return undefined;
    const units = bytes.readUInt8(at + 1);
    const lengthBytes = header === Ipv6Header.authentication ? (units + 2) * 4 : (units + 1) * 8;
    header = bytes.readUInt8(at);
    at += lengthBytes;
  }
  return header === TCP ? inTcp(packet, bytes.toString('latin1', start + 8, start + 40), at, end) : undefined;
}

function inTcp({ bytes, timeUs }: Packet, hosts: string, at: number, end: number): Segment | undefined {
  if (bytes.length < at + 20) return undefined;
  const payloadAt = at + (bytes.readUInt8(at + 12) >> 4) * 4;
  if (payloadAt < at + 20 || payloadAt > end) return undefined;
  return {
    hosts,
    sourcePort: bytes.readUInt16BE(at),
    destinationPort: bytes.readUInt16BE(at + 2),
    seq: bytes.readUInt32BE(at + 4),
    ack: bytes.readUInt32BE(at + 8),
    flags: bytes.readUInt8(at + 13),
    payload: bytes.subarray(payloadAt, end),
    lengthBytes: end - payloadAt,
    timeUs,
  };
}

/** One half of `Segment.hosts` as people write it. */
export function hostName(key: string): string {
  const bytes = Buffer.from(key, 'latin1');
  if (bytes.length === 4) return bytes.join('.');
  const groups = bytes.toString('hex').replace(/.{4}(?!$)/g, '$&:');
  return new URL(`tcp://[${groups}]`).hostname.slice(1, -1);
}
