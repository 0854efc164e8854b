/** Packets with no file around them, as Wireshark and tcpdump print them in hex: headers, payload and all. */
import { DamagedCapture, type PacketFormat } from './packet-format';
import { LinkType, TCP } from './segment';

/** Room for one packet's padding and the next one's link header, whichever kind that is. */
const MOST_LINK_BYTES = 40;
const IP_HEAD_BYTES = 10;

/** Enough of a text's bytes to tell whether they are packets. */
export const BARE_HEAD_BYTES = MOST_LINK_BYTES + IP_HEAD_BYTES;

function ipLengthAt(bytes: Buffer, at: number): number | undefined {
  const isWholeIpv4 = bytes[at] === 0x45 && (bytes.readUInt16BE(at + 6) & 0xbfff) === 0 && bytes[at + 9] === TCP;
  const isIpv6 = bytes.readUInt16BE(at) >> 4 === 0x600 && bytes[at + 6] === TCP;
  const lengthBytes = isWholeIpv4 ? bytes.readUInt16BE(at + 2) : isIpv6 ? 40 + bytes.readUInt16BE(at + 4) : 0;
  return lengthBytes >= 40 ? lengthBytes : undefined;
}

function findIp(bytes: Buffer, from: number): { at: number; lengthBytes: number } | undefined {
  for (let at = from; at <= from + MOST_LINK_BYTES && at + IP_HEAD_BYTES <= bytes.length; at++) {
    const lengthBytes = ipLengthAt(bytes, at);
    if (lengthBytes) return { at, lengthBytes };
  }
  return undefined;
}

const barePackets: PacketFormat = {
  lengthAt(bytes, at) {
    const ip = findIp(bytes, at);
    if (ip) return ip.at - at + ip.lengthBytes;
    if (bytes.length - at >= BARE_HEAD_BYTES) throw new DamagedCapture('these bytes are not a TCP packet');
    return undefined;
  },
  read(record) {
    const ip = findIp(record, 0);
    return ip && { linkType: LinkType.raw, timeUs: undefined, bytes: record.subarray(ip.at) };
  },
  isPadding: (rest) => !rest.some(Boolean),
};

export function bareFormat(head: Buffer): PacketFormat | undefined {
  const at = findIp(head, 0)?.at;
  if (at === undefined) return undefined;
  // With no link header, a loopback's four bytes, or an EtherType where Ethernet or Linux puts it.
  const linked =
    at === 0 || at === 4 || [at - 2, 0].some((place) => /^(0800|86dd)$/.test(head.toString('hex', place, place + 2)));
  return linked ? barePackets : undefined;
}
